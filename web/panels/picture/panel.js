// The settings of the range–Doppler picture and of its simulated scene, and the list of its detections.

import { hasArray } from '../../editors/bands.js';
import { dopplerReader } from '../../editors/doppler-units.js';
import { listEditor } from '../../editors/list-editor.js';
import { addTarget } from '../../editors/scene.js';
import { shownWhen, studyFields } from '../../editors/study-fields.js';
import { latestWins } from '../../state/latest.js';
import { button, disclosure, fieldGrid, h, hint, row, setHidden, stack } from '../../ui/dom.js';
import { SCENE, pictureSource, shownPicture } from '../../views/picture/source.js';
import { isPicture } from '../../views/side.js';
import { exportableTable, replaceKeepingPlace } from '../../views/study-table.js';

/** @import { Store } from '../../state/store.js' */

/** The list shows this many rows. Its exports have all of them. */
const LISTED = 200;

/** @param {Store} store */
function targetList(store) {
  const isAngle = (/** @type {import('../../generated/core.js').Study} */ study) =>
    hasArray(study) && study.picture.along === 'angle';
  const list = listEditor(store, {
    noun: 'Target',
    rows: ({ picture }) => picture.targets,
    columns: [
      { label: 'Cell', help: 'The target’s range cell, from 1.', path: 'cell' },
      {
        label: 'Frequency',
        help: 'Its Doppler or, in a picture of angle, its spatial frequency: −0.5 to 0.5. A Doppler may be followed by Hz or m/s.',
        path: 'frequency',
        parse: dopplerReader(store, 'per_cycle', isAngle),
      },
      { label: 'Input SNR (dB)', help: 'The power of one sample over the thermal noise.', path: 'input_snr_db' },
    ],
    add: (study) => addTarget(study),
  });
  shownPicture.subscribe((shown) =>
    list.querySelectorAll('td.note').forEach((note, index) => {
      const db = shown?.view.snr_db[index];
      const text = typeof db === 'number' ? `Its SNR in this clutter is ${db.toFixed(1)} dB.` : '';
      if (note.textContent !== text) note.textContent = text;
    }),
  );
  return list;
}

/** The tables of the picture that is on show, while `element` can be seen. */
function results() {
  const [list, many] = [stack(), stack()];
  const element = stack(list, many);
  const update = latestWins(
    async () => {
      const shown = shownPicture.get();
      element.ariaBusy = String(shown?.isFinal === false);
      if (shown?.isFinal === false || element.getClientRects().length === 0) return;
      // A worker that has been stopped has no list.
      const table =
        shown &&
        (await pictureSource
          .get()
          .call('pictureList')
          .catch(() => undefined));
      replaceKeepingPlace(list, table ? exportableTable(table, 'detections', LISTED) : []);
      replaceKeepingPlace(many, shown?.view.many ? exportableTable(shown.view.many, 'counts') : []);
    },
    () => {},
  );
  shownPicture.subscribe(update);
  let wasSeen = false;
  new ResizeObserver(([{ contentRect }]) => {
    if (contentRect.width > 0 && !wasSeen) update();
    wasSeen = contentRect.width > 0;
  }).observe(element);
  return element;
}

/** @type {import('../../shell/panels.js').Mount} */
export function mount(element, { store, show }) {
  const { number, select } = studyFields(store, 'picture.');
  const firstRange = number(
    'first_cell_m',
    'Range of cell 1 (m)',
    'Where the recording’s first cell lies. By default that is one cell length away.',
    'not given',
  );
  pictureSource.subscribe((source) => setHidden(firstRange, source === SCENE));
  const along = select(
    'along',
    'Filters along',
    'In the other direction they all look where the scenario’s filter does, or the recording’s steering vector.',
    {
      doppler: 'Doppler',
      angle: 'Angle',
    },
  );
  const showAlong = () => setHidden(along, pictureSource.get() === SCENE && !hasArray(store.get()));
  for (const state of [store, pictureSource]) state.subscribe(showAlong);
  const bank = fieldGrid(
    number(
      'filters',
      'Filters',
      'The filters are evenly spaced over all frequencies. More of them lie closer together.',
      'one a bin',
    ),
    along,
    number(
      'cell_m',
      'Cell length (m)',
      'The length of a range cell. It lets range be read in kilometres.',
      'not given',
    ),
    firstRange,
  );
  const scene = stack(
    h('h3', {}, 'Targets'),
    targetList(store),
    disclosure(
      'Cells, clutter edge and dwells',
      fieldGrid(
        number('cells', 'Range cells', 'The cells in the picture. More are simulated at each end, for training.'),
        number(
          'guard',
          'Guard cells',
          'The cells left out on each side between the cell under test and its $K$ training cells.',
        ),
        number('edge_cell', 'Clutter edge at cell', 'From this cell on the clutter has another power.', 'none'),
        shownWhen(
          store,
          ({ picture }) => typeof picture.edge_cell === 'number',
          number('edge_db', 'Rise at the edge (dB)', 'How much stronger the clutter is beyond the edge.'),
        ),
        number('dwell', 'Dwell shown', 'Each dwell has its own clutter and noise. Play counts this up.'),
        number('dwells', 'Dwells to count', 'The means are taken over the dwells from 1 up to this one.'),
      ),
      row(
        button('Clutter and jammers…', () => show('scenario'), { help: 'The scene has those of the scenario.' }),
        button('Spiky clutter…', () => show('lab'), {
          help: 'The scene has the texture and the seed of the simulation.',
        }),
      ),
    ),
  );
  pictureSource.subscribe((source) => setHidden(scene, source !== SCENE));
  const offer = row(
    hint('The picture is not in view.'),
    button('Show it', () => store.update(({ view }) => (view.figure = 'picture'))),
  );
  element.append(
    shownWhen(store, (study) => !isPicture(study), offer),
    bank,
    scene,
    results(),
  );
}
