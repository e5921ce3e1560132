// Text that is on screen but not in force: half typed, or refused. No result beside it may pass as current.

import { createSignal } from '../state/signal.js';

/** Text in one of these concerns only the results inside it. Any other concerns the whole page. */
const SELF_CONTAINED = '.menu, dialog, [role=tabpanel]';

/** Whether such text concerns the whole page. */
export const hasUnappliedText = createSignal(false);

/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Input */

/** The characters of such text that a message quotes. */
const QUOTED_LENGTH = 40;

/** @type {Set<Input>} */
const inputs = new Set();
/** @type {Element[]} */
let marked = [];

const onScreen = () => [...inputs].filter((input) => input.getClientRects().length > 0);

/** Sets `data-unapplied` on each part of the page that such text concerns. */
function markParts() {
  const parts = onScreen().map((input) => input.closest(SELF_CONTAINED) ?? document.body);
  for (const part of [...marked, ...parts]) part.toggleAttribute('data-unapplied', parts.includes(part));
  marked = parts;
  hasUnappliedText.set(parts.includes(document.body));
}

// It tells when a box is hidden or removed, with its panel or its row. What follows may resize other things.
const observer = new ResizeObserver(() => requestAnimationFrame(markParts));

/**
 * @param {Input} input
 * @param {boolean} isUnapplied
 */
export function setUnapplied(input, isUnapplied) {
  if (isUnapplied === inputs.has(input)) return;
  if (isUnapplied) {
    inputs.add(input);
    observer.observe(input);
  } else {
    inputs.delete(input);
    observer.unobserve(input);
  }
  markParts();
}

/** A clause that names such text and its box, if there is any on screen. */
export function unappliedText() {
  const [input] = onScreen();
  if (!input) return undefined;
  const text = input.value.length > QUOTED_LENGTH ? `${input.value.slice(0, QUOTED_LENGTH)}…` : input.value;
  return `“${text}” in the box “${input.ariaLabel ?? input.labels?.[0]?.textContent}” is not applied`;
}

/** Refuses to run or export anything while there is such text. */
export function requireApplied() {
  const clause = unappliedText();
  if (clause)
    throw new Error(
      `${clause}, so the result would be for the old value and not for the text that you typed. Correct that text, or press Esc in its box.`,
    );
}
