// The header: examples, undo, the study's menu, the view's menu and the link.

import { studyToJson } from '../generated/core.js';
import { chooseTheme, chosenTheme } from '../ui/appearance.js';
import { button, byId, h, row } from '../ui/dom.js';
import { selectField } from '../ui/fields.js';
import { chooseFile, copyText, download } from '../ui/files.js';
import { lengthWarning, notifyKept, oldValueWarning } from '../ui/keeping-notice.js';
import { menu } from '../ui/menu.js';
import { attempt } from '../ui/notices.js';
import { PAPER } from '../ui/symbols.js';
import { printReport } from '../views/report/report.js';
import { dockButton } from './dock.js';
import { examples, openFile } from './opening.js';
import { presentationParts } from './presentation.js';
import { askForRanks } from './problem.js';

/** @import { App } from '../app.js' */

const QR_HELP = 'The link as a code that a class can scan.';

const dialogs = () => import('./dialogs.js');

/**
 * @param {App} app
 * @param {import('../generated/core.js').Study} study
 */
function openExample(app, study) {
  app.open(study);
  // Other estimates of the covariance appear only in a run.
  if (study.lab.calibration.estimates) app.show('lab');
}

/** @param {App} app */
function historyButtons({ store }) {
  const undo = button('Undo', store.undo, { class: 'history', help: 'Take back the last change (Ctrl+Z).' });
  const redo = button('Redo', store.redo, {
    class: 'history redo desk-only',
    help: 'Make that change again (Ctrl+Shift+Z).',
  });
  store.select(store.canUndo, (can) => (undo.disabled = !can));
  store.select(store.canRedo, (can) => (redo.disabled = !can));
  addEventListener('keydown', (event) => {
    const key = event.key.toLowerCase();
    const typing = event.target instanceof Element && event.target.matches('textarea, input[type=text]');
    if (typing || !(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return;
    event.preventDefault();
    if (key === 'y' || event.shiftKey) store.redo();
    else store.undo();
  });
  return [undo, redo];
}

/**
 * @param {App} app
 * @param {() => string} url
 */
function studyMenu(app, url) {
  const save = () => {
    const study = app.store.get();
    const stem = study.name
      .replace(/[^\p{L}\p{N}]+/gu, '-')
      .replace(/^-|-$/g, '')
      .slice(0, 60);
    download(`${stem || 'study'}.json`, studyToJson(study), 'application/json');
    notifyKept('The study is saved.', oldValueWarning());
  };
  /**
   * @param {string} label
   * @param {string} help
   * @param {(module: Awaited<ReturnType<typeof dialogs>>) => unknown} open
   */
  const dialogItem = (label, help, open) => button(label, () => attempt(async () => open(await dialogs())), { help });
  return menu(
    'Study',
    { class: 'desk-only', help: 'Save, open, name and share this study.' },
    button('Open a file…', () => chooseFile('.json,.txt', (file) => openFile(app, file)), {
      help: 'Open a study saved as JSON. You can also drop it on the page.',
    }),
    button('Save as a file', save, { help: 'The whole study as JSON, which the command line reads too.' }),
    button('Print a report…', printReport, {
      help: 'One or two pages on this design, for paper or a PDF. Printing the page gives the same.',
    }),
    dialogItem('Recent work…', 'Studies that you have edited in this browser.', (open) => open.recentDialog(app)),
    dialogItem('Name and notes…', 'Words that travel with the link and the file.', (open) => open.notesDialog(app)),
    button('Subspace ranks p and q', askForRanks, {
      help: 'Let the target lie in a subspace, or add known interference. The two ranks appear beside $N$ and $K$.',
    }),
    h('hr'),
    dialogItem('QR code…', QR_HELP, (open) => open.qrDialog(url())),
    dialogItem('Embed in a page…', 'HTML for an iframe that shows these plots on a course page.', (open) =>
      open.embedDialog(app.link()),
    ),
  );
}

/** @param {HTMLElement} present the button that starts presentation mode */
function viewMenu(present) {
  return menu(
    'View',
    { help: 'Colours and presentation mode.' },
    selectField({
      label: 'Colours',
      help: 'Light or dark. Exported figures are always on white.',
      value: chosenTheme(),
      options: [
        ['auto', 'As the system'],
        ['light', 'Light'],
        ['dark', 'Dark'],
      ],
      onChange: chooseTheme,
    }).element,
    present,
  );
}

/**
 * @param {App} app
 * @param {import('../state/address.js').Address} address
 */
export function mountToolbar(app, address) {
  const copyLink = () =>
    attempt(async () => {
      const url = address.url();
      await copyText(url).then(
        () => notifyKept('Link copied.', oldValueWarning(), lengthWarning(url)),
        async () => (await dialogs()).linkDialog(url),
      );
    });

  const name = h('span', { id: 'study-name' });
  app.store.select(
    (study) => study.name,
    (text) => {
      name.textContent = text;
      document.title = text ? `${text} · CFAR Plane` : 'CFAR Plane';
    },
  );

  const showQrCode = async () => (await dialogs()).qrDialog(address.url().replace('&mode=present', ''));
  const presentation = presentationParts(app);
  byId('toolbar').append(
    row(
      menu(
        'Examples',
        { help: 'Finished studies to start from.' },
        examples().map(({ label, about, study }) =>
          button([label, h('span', { class: 'hint' }, about)], () => openExample(app, study), {
            'aria-label': label,
            'aria-description': about,
          }),
        ),
      ),
      studyMenu(app, address.url),
      historyButtons(app),
    ),
    h('div', { id: 'subject' }, name, presentation.problem),
    row(
      dockButton(app, 'lessons'),
      dockButton(app, 'gallery', {
        label: [h('span', { class: 'wide-only' }, 'Reproduce the '), 'paper'],
        'aria-label': PAPER,
      }),
      button('Help', () => attempt(async () => (await import('./help.js')).helpDialog(app)), {
        class: 'desk-only',
        help: 'The symbols, and how to work the plots.',
      }),
      viewMenu(presentation.start),
      button('QR code', () => attempt(showQrCode), { class: 'present-only', help: QR_HELP }),
      presentation.controls,
      presentation.end,
      button('Copy link', copyLink, {
        class: 'primary desk-only',
        help: 'The link holds the whole study. Nothing is sent to a server.',
      }),
    ),
  );
}
