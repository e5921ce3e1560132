// Browser storage that may be full, blocked or damaged. The page works without it.

const PREFIX = 'cfar-plane.';

/**
 * @param {string} key
 * @returns {unknown} null if nothing can be read
 */
export function load(key) {
  try {
    return JSON.parse(localStorage.getItem(PREFIX + key) ?? 'null');
  } catch {
    return null;
  }
}

/**
 * @param {string} key
 * @param {unknown} value
 * @returns whether it was stored
 */
export function save(key, value) {
  try {
    localStorage.setItem(PREFIX + key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
