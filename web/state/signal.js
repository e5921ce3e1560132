/**
 * A value that others can follow.
 * @template Value
 * @typedef {object} Signal
 * @property {() => Value} get
 * @property {(value: Value) => void} set
 * @property {(listener: (value: Value) => void) => void} subscribe The listener is called now, and after each change.
 */

/**
 * @template Value
 * @param {Value} value
 * @returns {Signal<Value>}
 */
export function createSignal(value) {
  /** @type {((value: Value) => void)[]} */
  const listeners = [];
  return {
    get: () => value,
    set(next) {
      if (next === value) return;
      value = next;
      for (const listener of listeners) listener(value);
    },
    subscribe(listener) {
      listeners.push(listener);
      listener(value);
    },
  };
}
