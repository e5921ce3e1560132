// What was assumed in reading a file: the warnings, and the question of which axis is which.

import { button, fill, h, row, stack, uniqueId } from '../../ui/dom.js';
import { createFigure } from '../../ui/figure.js';

/** @import { Candidate, Doubt, Reading, Role } from '../../generated/recordings.js' */

/**
 * @typedef {object} Remedies
 * @property {(axes: Role[]) => unknown} chooseAxes
 * @property {(name: string) => unknown} chooseVariable
 * @property {() => unknown} removeMean
 */

/** @type {(doubt: Doubt, remedies: Remedies) => HTMLElement} */
function doubtMessage({ message, remedy }, { chooseVariable, removeMean }) {
  return h(
    'div',
    { class: 'message warning recording-doubt' },
    h('p', {}, message),
    remedy?.change === 'variable' && button(`Read “${remedy.name}” instead`, () => chooseVariable(remedy.name)),
    remedy?.change === 'remove-mean' && button('Subtract it', removeMean),
  );
}

/** @type {(candidate: Candidate, index: number, remedies: Remedies) => { figure: ReturnType<typeof createFigure>, card: HTMLElement, mark: (axes: Role[] | undefined, isAsked: boolean) => void }} */
function candidateCard({ axes, label, power }, index, { chooseAxes }) {
  const figure = createFigure({ name: `reading-${index + 1}`, title: label });
  figure.show(power);
  const choose = button('This one', () => chooseAxes(axes), { 'aria-label': `This one: ${label}` });
  const state = h('span', { class: 'hint' });
  return {
    figure,
    card: stack(figure.element, row(choose, state)),
    mark(used, isAsked) {
      const isUsed = JSON.stringify(used) === JSON.stringify(axes);
      choose.ariaPressed = String(isUsed && !isAsked);
      state.textContent = isUsed ? (isAsked ? 'In use until you choose' : 'In use') : '';
    },
  };
}

/** @param {Remedies} remedies */
export function doubtsView(remedies) {
  /** @type {ReturnType<typeof candidateCard>[]} */
  let cards = [];
  /** @type {{ reading: Partial<Reading>, subject: string } | undefined} */
  let shown;
  const [warnings, pictures] = [stack(), h('div', { class: 'recording-candidates' })];
  const heading = h('h3', { id: uniqueId() }, 'Which reading is right?');
  const advice = 'Clutter makes streaks that run along the pulses. Each picture shows the first pulses and cells.';
  const question = h(
    'div',
    { class: 'stack', role: 'group', 'aria-labelledby': heading.id },
    row(heading, h('span', { class: 'hint' }, advice)),
    pictures,
  );
  const element = h('div', { class: 'stack', hidden: true, 'data-doubts': true }, warnings, question);

  return {
    element,
    /**
     * The pictures stay after an answer, so that another can be tried, until the subject changes.
     * @param {Partial<Reading>} reading
     * @param {string} subject names the file's description and the variable
     */
    show(reading, subject) {
      if (reading === shown?.reading) return;
      const { doubts = [], candidates = [], layout } = reading;
      if (candidates.length > 0 || subject !== shown?.subject) {
        for (const { figure } of cards) figure.clear();
        cards = candidates.map((candidate, index) => candidateCard(candidate, index, remedies));
        fill(pictures, ...cards.map(({ card }) => card));
      }
      shown = { reading, subject };
      for (const { mark } of cards) mark(layout?.axes, candidates.length > 0);
      fill(warnings, ...doubts.map((doubt) => doubtMessage(doubt, remedies)));
      warnings.hidden = doubts.length === 0;
      question.hidden = cards.length === 0;
      element.hidden = warnings.hidden && question.hidden;
    },
  };
}
