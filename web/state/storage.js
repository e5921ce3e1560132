// Browser storage that may be full, blocked or damaged. The page works without it.

/** @typedef {'localStorage' | 'sessionStorage'} Area */

const PREFIX = 'cfar-plane.';

/**
 * @param {Area} area
 * @param {string} key
 * @returns {unknown} null if nothing can be read
 */
export function load(area, key) {
  try {
    return JSON.parse(window[area].getItem(PREFIX + key) ?? 'null');
  } catch {
    return null;
  }
}

/**
 * @param {Area} area
 * @param {string} key
 * @param {unknown} value
 * @returns whether it was stored
 */
export function save(area, key, value) {
  try {
    window[area].setItem(PREFIX + key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
