// What the pointer does on the mesa plot: it places the mismatched cluster, and places and moves limits.

import {
  addRequirement,
  describeMargin,
  describeRequirement,
  followOutcomes,
  mesaPlace,
  outcomes,
} from '../editors/requirements.js';
import { attempt } from '../ui/notices.js';
import { withPendingEdit } from '../ui/pending-edit.js';
import { MESA_GRAIN_PX, mountHandles, snapped } from './handles.js';

/**
 * @param {import('../app.js').App} app
 * @param {import('../ui/figure.js').FigureView} figure
 * @param {(pointer: MouseEvent) => boolean} selectZone selects the zone or the band under a pointer, and says whether there is one
 */
export function mountMesaEditing(app, figure, selectZone) {
  const { store } = app;
  const isMesa = () => store.get().view.figure === 'mesa';

  function marks() {
    return (isMesa() ? withPendingEdit(store).requirements : []).map((requirement, index) => {
      const outcome = outcomes(app).requirements.at(index);
      const state = outcome ? `. ${outcome.met ? 'Met' : 'Missed'}: ${describeMargin(outcome)}` : '';
      return {
        x: requirement.snr_db,
        y: requirement.cos2,
        label: `Requirement ${index + 1}: ${describeRequirement(requirement)}${state}`,
        class: outcome ? `limit ${outcome.met ? 'good' : 'bad'}` : 'limit',
      };
    });
  }

  const updateHandles = mountHandles(store, figure, {
    noun: 'requirement',
    marks,
    grain: MESA_GRAIN_PX,
    move: (study, index, snr, cos2) => Object.assign(study.requirements[index] ?? {}, mesaPlace(snr, cos2)),
    addAfter: (index) =>
      store.update(({ requirements }) => {
        const { snr_db, cos2 } = requirements[index];
        requirements.push({ ...requirements[index], ...mesaPlace(Math.round(snr_db - 2), cos2) });
      }),
    remove: (index) => store.update((study) => study.requirements.splice(index, 1)),
  });
  followOutcomes(app, updateHandles);
  store.select(
    (study) => isMesa() || study.view.figure === 'picture',
    (is) => figure.plot.classList.toggle('clickable', is),
  );

  figure.canvas.addEventListener('click', (event) => {
    const at = figure.locate(event);
    if (!at?.inside) return;
    const isLimiting = store.get().method === 'requirements' && !event.shiftKey;
    if ((isLimiting && selectZone(event)) || !isMesa()) return;
    const place = mesaPlace(...snapped(figure, at.x, at.y, MESA_GRAIN_PX));
    attempt(() =>
      store.update((study) => (isLimiting ? addRequirement(study, place) : Object.assign(study.view, place))),
    );
  });
}
