// Recent work: the last state of each study that the user has edited, kept in this browser.
// Opening a link, a file or an example starts a new entry, and so destroys nothing.

import { load, save } from './storage.js';

/** @typedef {{ link: string, title: string, time: number }} Work */

const MAX_ENTRIES = 40;

/** @returns {Work[]} newest first */
export function recentWork() {
  const stored = load('recent');
  if (!Array.isArray(stored)) return [];
  return stored.filter((work) => typeof work?.link === 'string' && typeof work.title === 'string');
}

/**
 * Stores a piece of work in place of its earlier state. If another tab has moved that state on, both are kept.
 * @param {Work} work
 * @param {string | undefined} earlier the link of that state
 * @returns whether the browser took it
 */
export function keepWork(work, earlier) {
  const others = recentWork().filter(({ link }) => link !== earlier && link !== work.link);
  return save('recent', [work, ...others].slice(0, MAX_ENTRIES));
}

export function forgetWork() {
  save('recent', []);
}
