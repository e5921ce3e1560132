// Starts the page: load the core, find the study, and mount each part.

import { createApp } from './app.js';
import { prepareThread } from './platform/bridge.js';
import { fontFile } from './platform/font-file.js';
import { addFont } from './platform/font.js';
import { loadCore } from './platform/wasm.js';
import { dockButton } from './shell/dock.js';
import { keepStudy } from './shell/keeping.js';
import { firstStudy, openArrivals } from './shell/opening.js';
import { mountSetup } from './shell/setup.js';
import { mountToolbar } from './shell/toolbar.js';
import { mountWelcome } from './shell/welcome.js';
import { createAddress } from './state/address.js';
import { createStore } from './state/store.js';
import { byId } from './ui/dom.js';
import { errorBox } from './ui/errors.js';
import { mountPlotChoice } from './views/plot-choice.js';
import { mountReport } from './views/report/report.js';
import { mountStage } from './views/stage.js';

async function start() {
  // platform/support.js has said why.
  if (document.body.dataset.state === 'unsupported') return;
  prepareThread();
  await Promise.all([loadCore(), fontFile.then(addFont)]);
  const address = createAddress();
  const store = createStore(await firstStudy(address));
  const app = createApp(store, address);
  byId('loading').remove();
  byId('workspace').hidden = false;
  mountToolbar(app, address);
  mountSetup(app);
  mountReport(app, mountStage(app, dockButton(app, 'curve', { label: 'Edit curve' })));
  mountPlotChoice(app);
  mountWelcome();
  app.arrange();
  keepStudy(store, address);
  openArrivals(app, address);
}

start().catch((problem) => {
  const error = errorBox();
  error.show(problem);
  document.body.dataset.state = 'failed';
  document.getElementById('loading')?.remove();
  byId('workspace').before(error.element);
});
