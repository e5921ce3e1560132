// The boxes for N, K and Pfa, and on request p and q. The default SNRs follow them all, and the drawing all but Pfa.

import { hasSubspaces } from '../editors/subspaces.js';
import { parseNumber, rescaled, validate } from '../generated/core.js';
import { h, setHidden } from '../ui/dom.js';
import { bind, numberField } from '../ui/fields.js';
import { formatProbability } from '../ui/format.js';
import { rich } from '../ui/math.js';
import { notify } from '../ui/notices.js';
import { SYMBOLS } from '../ui/symbols.js';
import { estimatesOfferer } from './few-training.js';

/** @import { Study } from '../generated/core.js' */
/** @import { Store } from '../state/store.js' */
/** @typedef {ReturnType<typeof problemOf>} Problem */

/** @param {Study} study */
const problemOf = ({ n, k, signal_rank = 1, interference_rank = 0, pfa }) => ({
  n,
  k,
  signal_rank,
  interference_rank,
  pfa,
});

/** @type {(one: Problem, other: Problem) => boolean} */
const isSameSize = (one, other) => JSON.stringify({ ...one, pfa: 0 }) === JSON.stringify({ ...other, pfa: 0 });

/** @type {(study: Study, problem: Problem, pfaKeepsDrawing: boolean) => Study} */
const movedTo = (study, { n, k, pfa, signal_rank, interference_rank }, pfaKeepsDrawing) =>
  rescaled(study, n, k, pfa, signal_rank, interference_rank, pfaKeepsDrawing);

/** @type {HTMLElement[]} The fields for p and q. */
let ranks = [];

/** Shows the boxes for p and q, and goes to the first. */
export function askForRanks() {
  for (const rank of ranks) rank.hidden = false;
  // A menu that closes takes the focus back.
  requestAnimationFrame(() => ranks[0].querySelector('input')?.focus());
}

/** @param {Study} study whose drawing has a meaning only at its size */
const drawingOf = (study) => JSON.stringify([study.boundary, { ...problemOf(study), pfa: 0 }]);

/**
 * Names the field at fault, even if N or K is no whole number.
 * @param {Problem} problem
 */
const check = (problem) => validate(/** @type {Study} */ ({ version: 2, ...problem, method: 'requirements' }));

/**
 * The function that takes the study to another problem, and says what became of the drawing.
 * @param {Store} store
 */
function problemChanger(store) {
  /** The study in which the user last shaped the drawing. Each move starts from it, so that no rounding builds up. */
  let origin = store.get();
  /** The drawing that the study should have if the user has not touched it since. */
  let expected = drawingOf(origin);
  let withdraw = () => {};

  store.subscribe((study, cause) => {
    if (cause !== 'open' && drawingOf(study) === expected) return;
    origin = study;
    expected = drawingOf(study);
    withdraw();
  });

  /**
   * @param {Study} study
   * @param {Study['boundary']} boundary
   */
  function put(study, boundary) {
    expected = drawingOf({ ...study, boundary });
    store.update((draft) => Object.assign(draft, study, { boundary }));
  }

  return (/** @type {Problem} */ problem) => {
    check(problem);
    const study = movedTo(store.get(), problem, true);
    const follows = !isSameSize(problem, problemOf(origin));
    const isHome = !follows && problem.pfa === origin.pfa;
    const moved = isHome ? origin.boundary : movedTo(origin, problem, false).boundary;
    const kept = movedTo(origin, { ...problemOf(origin), pfa: problem.pfa }, true).boundary;
    put(study, follows ? moved : kept);
    withdraw();
    if (JSON.stringify(moved) === JSON.stringify(kept) || study.method === 'requirements') return;
    const [text, label, other] = follows
      ? ['The drawing has moved with the data.', 'Keep the old drawing', kept]
      : [`The curve was drawn for Pfa = ${formatProbability(origin.pfa)}.`, 'Rescale it', moved];
    const run = () => {
      put(store.get(), other);
      origin = store.get();
    };
    withdraw = notify(text, { topic: 'rescale', action: { label, run } });
  };
}

/** @param {import('../app.js').App} app */
export function problemFields(app) {
  const { store } = app;
  const change = problemChanger(store);
  /** @type {Map<keyof Problem, HTMLInputElement>} */
  const boxes = new Map();
  const waiting = h('p', { class: 'hint', role: 'status', hidden: true });
  store.subscribe(() => setHidden(waiting, true));

  /**
   * @param {keyof Problem} key
   * @param {number} value
   */
  function enter(key, value) {
    const problem = problemOf(store.get());
    const typed = { ...problem };
    try {
      // With what the other boxes hold: an N that was held back becomes right once K is raised too.
      boxes.forEach((box, name) => (typed[name] = parseNumber(box.value)));
      return change(typed);
    } catch {
      // This box's own value may yet be right.
    }
    const leastK = value - problem.interference_rank;
    const isAheadOfK = key === 'n' && leastK > problem.k;
    if (!isAheadOfK) return change({ ...problem, [key]: value });
    // Typing N before K is the usual order, and no mistake. An N past its own limits is one.
    check({ ...problem, n: value, k: value });
    waiting.textContent = `Now set K to at least ${leastK}.`;
    waiting.hidden = false;
  }

  /**
   * @param {keyof Problem} key
   * @param {string} words
   */
  const field = (key, words) => {
    const [symbol, help] = SYMBOLS[key];
    const label = h('span', {}, h('span', { class: 'long' }, `${words} `), rich(symbol));
    const onChange = (/** @type {number} */ value) => {
      waiting.hidden = key === 'n' || waiting.hidden;
      try {
        enter(key, value);
      } finally {
        offer?.(value);
      }
    };
    const control = numberField({ label, help, onChange });
    const offer = key === 'k' ? estimatesOfferer(app, () => control.set(store.get().k, 'open')) : undefined;
    boxes.set(key, control.input);
    control.input.setAttribute('aria-label', `${words} ${symbol.replace(/[$_]/g, '')}`);
    return bind(store, control, (study) => problemOf(study)[key]);
  };
  const sizes = [field('n', 'Vector length'), field('k', 'Training vectors')];
  ranks = [field('signal_rank', 'Signal rank'), field('interference_rank', 'Interference rank')];
  store.subscribe((study, cause) => {
    // Once they are there, they stay until another study is opened.
    if (cause === 'open' || hasSubspaces(study)) for (const rank of ranks) setHidden(rank, !hasSubspaces(study));
  });
  return [...sizes, ...ranks, waiting, field('pfa', 'False alarms')];
}
