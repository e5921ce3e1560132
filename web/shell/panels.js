// The panels, each of which loads when it is first opened.

import { hint, stack } from '../ui/dom.js';
import { NOT_LOADED, errorBox } from '../ui/errors.js';
import { PAPER } from '../ui/symbols.js';

/** @import { App } from '../app.js' */
/** @typedef {(element: HTMLElement, app: App) => void} Mount What each `panels/…/panel.js` exports, to fill its element. */

const modules = /** @type {Record<string, () => Promise<{ mount: Mount }>>} */ (
  import.meta.glob('../panels/*/panel.js')
);

/** Panels of the dock, which edit the study or teach with it. */
export const DOCK_PANELS = [
  { id: 'curve', title: 'Curve', help: 'Type or paste points, write a formula, or build on named detectors.' },
  { id: 'method', title: 'Method options', help: 'Choose the design method, and what it aims for.' },
  { id: 'scenario', title: 'Scenario', help: 'The kind of target, the filter, the clutter and the units.' },
  { id: 'picture', title: 'Scene and detections', help: 'The filters and the targets of the range–Doppler picture.' },
  { id: 'lessons', title: 'Lessons', help: 'Short guided lessons that drive the plots.' },
  {
    id: 'gallery',
    title: PAPER,
    help: 'The methods, measures and experiments of the paper that this page is built on.',
  },
];

/** Panels of the workbench, which the tabs at the foot of the page open. */
export const WORKBENCH_PANELS = [
  { id: 'compare', title: 'Pin and compare', help: 'Pin designs, and set them beside the named detectors.' },
  { id: 'lab', title: 'Simulation', help: 'Check the detectors by Monte Carlo, and break their assumptions.' },
  { id: 'recordings', title: 'Recordings', help: 'Run the detectors on recorded radar data.' },
  { id: 'export', title: 'Export detector', help: 'Take the detector away as a table or as code.' },
];

/**
 * An element that a panel fills the first time `load` is called.
 * @param {string} id
 * @param {App} app
 */
export function lazyPanel(id, app) {
  const element = stack();
  const error = errorBox();
  let started = false;

  async function start() {
    element.replaceChildren(hint('Loading…'));
    const module = await modules[`../panels/${id}/panel.js`]?.().catch(() => undefined);
    element.replaceChildren();
    if (!module) throw new Error(NOT_LOADED);
    module.mount(element, app);
  }

  return {
    element,
    async load() {
      if (started) return;
      started = true;
      await error.attempt(start);
      if (!error.element.hidden) element.prepend(error.element);
    },
  };
}
