// How alike neighbouring range cells are, and one click to a spacing of the training cells that escapes it.

import { button, fill, h } from '../../ui/dom.js';

/** @import { CellCorrelation, Spacing } from '../../generated/recordings.js' */

/** @param {(spacing: Spacing) => unknown} space */
export function correlationView(space) {
  const element = h('div', { hidden: true, 'data-correlation': true });
  return {
    element,
    /** @param {CellCorrelation} [found] */
    show(found) {
      element.hidden = !found;
      if (!found) return;
      const { neighbours, warning, remedy } = found;
      element.className = warning ? 'message warning recording-doubt' : 'hint';
      fill(
        element,
        h('p', {}, warning ?? `The correlation between neighbouring range cells is ${neighbours.toFixed(2)}.`),
        remedy && button(`Use stride ${remedy.stride} and guard ${remedy.guard}`, () => space(remedy)),
      );
    },
  };
}
