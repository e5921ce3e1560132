// Showing what went wrong, next to where it went wrong.

import { CRASHED } from '../platform/bridge.js';
import { h, setHidden } from './dom.js';

/**
 * An error as a sentence.
 * @param {unknown} error
 */
export function messageOf(error) {
  // A panic on the main thread, of which the browser says only "unreachable".
  if (error instanceof WebAssembly.RuntimeError) return CRASHED;
  const text = error instanceof Error ? error.message : String(error);
  // A message may open with the path of a field, such as "fit.snr_db", whose case must stay.
  const sentence = text.replace(/^[a-z](?=[a-z]*[ ,])/, (letter) => letter.toUpperCase());
  return /[.?!]$/.test(sentence) ? sentence : `${sentence}.`;
}

/** A place for an error, hidden while there is none. */
export function errorBox() {
  const element = h('p', { class: 'message error', role: 'alert', hidden: true });
  const clear = () => {
    setHidden(element, true);
    element.textContent = '';
  };
  /** @param {unknown} error */
  const show = (error) => {
    element.hidden = false;
    element.textContent = messageOf(error);
  };
  return {
    element,
    show,
    clear,
    /**
     * Runs an action, and shows its error if it has one.
     * @param {() => unknown} action
     */
    async attempt(action) {
      try {
        await action();
        clear();
      } catch (error) {
        show(error);
      }
    },
  };
}

export const NOT_LOADED =
  'This part of the page could not be loaded. Check the connection and reload: the address holds your study.';
