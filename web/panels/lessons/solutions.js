// Checks that the solutions of a lesson meet their tasks, as the tests do for the built-in ones.

import { createWorker } from '../../platform/bridge.js';
import { h } from '../../ui/dom.js';
import { messageOf } from '../../ui/errors.js';
import { rich } from '../../ui/math.js';

/** @import { Checked, Lesson } from '../../generated/core.js' */

/** @param {Checked} checked */
function reason({ problem, rows }) {
  const missed = rows.filter(({ met }) => met === false);
  if (problem) return messageOf(problem.replace(/:[^:]*start over$/, ''));
  return rich(missed.map(({ label, text, limit }) => `“${label}” is ${text}, and must be ${limit}.`).join(' '));
}

/**
 * An element that stays hidden unless a solution fails.
 * @param {Lesson} lesson
 */
export function solutionFaults({ steps }) {
  const element = h('div', { class: 'message warning', role: 'alert', hidden: true });
  // Its own worker: a simulated measure takes seconds, and the open step must not wait for it.
  const worker = createWorker('core');
  const checks = steps.map(async (step, index) => {
    if (!step.task) return;
    const fault = await worker
      .call('checkStep', step.task.solution, step)
      .then((checked) => !checked.done && reason(checked), messageOf);
    if (!fault) return;
    element.append(h('p', {}, `The solution of step ${index + 1} does not meet its task. `, fault));
    element.hidden = false;
  });
  Promise.all(checks).then(worker.cancel);
  return element;
}
