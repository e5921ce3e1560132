// Recent work: the last state of each study that the user has edited, kept in this browser.
// Opening a link, a file or an example starts a new entry, and so destroys nothing.

import { load, save } from './storage.js';

/** @typedef {{ id: string, link: string, title: string, time: number }} Work */

const MAX_ENTRIES = 40;

/** @returns {Work[]} newest first */
export function recentWork() {
  const stored = load('recent');
  if (!Array.isArray(stored)) return [];
  return stored.filter((work) => typeof work?.link === 'string' && typeof work.title === 'string');
}

/**
 * Stores a piece of work in place of its earlier state.
 * @param {Work} work
 * @returns whether the browser took it
 */
export function keepWork(work) {
  const others = recentWork().filter(({ id, link }) => id !== work.id && link !== work.link);
  return save('recent', [work, ...others].slice(0, MAX_ENTRIES));
}

export function forgetWork() {
  save('recent', []);
}

/**
 * The entry that edits of the study behind `link` go to: its own if it has one, else a new one.
 * @param {string} link
 */
export function workId(link) {
  return recentWork().find((work) => work.link === link)?.id ?? crypto.getRandomValues(new Uint32Array(2)).join('-');
}
