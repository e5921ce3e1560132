import { isCancelled } from '../platform/bridge.js';

/**
 * A handler for a failed worker call. The core's refusal goes to `show`, in the view that asked;
 * a crash or a cancellation is passed on, to be tried again.
 * @param {(error: unknown) => void} show
 */
export function onRefusal(show) {
  return (/** @type {{ kind?: string }} */ error) => {
    if (isCancelled(error) || error.kind === 'crash') throw error;
    show(error);
  };
}
