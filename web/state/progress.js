// How far the user has come in the lessons. A task is named as in the address: "plane.5".
//
// Solved tasks are kept in this browser. Attempts are kept in this tab, so that a lecture starts with a clean sheet.

import { studyFromLink, studyToLink } from '../generated/core.js';
import { load, save } from './storage.js';

/** @import { Study } from '../generated/core.js' */

function storedAttempts() {
  /** @type {Map<string, Study>} */
  const attempts = new Map();
  for (const [task, link] of Object.entries(load('attempts', 'sessionStorage') ?? {})) {
    try {
      attempts.set(task, studyFromLink(link));
    } catch {
      // A damaged entry leaves its task at the start.
    }
  }
  return attempts;
}

function storedSolved() {
  const stored = load('solved');
  return Array.isArray(stored) ? stored : [];
}

/** @param {boolean} isStored false for a page that must store nothing */
export function createProgress(isStored) {
  const attempts = isStored ? storedAttempts() : new Map();
  /** @type {Set<string>} Those of this visit, which count even if the browser will not store them. */
  const solved = new Set();

  addEventListener('pagehide', () => {
    const links = [...attempts].map(([task, study]) => [task, studyToLink(study)]);
    if (isStored) save('attempts', Object.fromEntries(links), 'sessionStorage');
  });

  return {
    /** @type {Map<string, Study>} The user's last edit of each task. */
    attempts,
    /** @param {string} task */
    isSolved: (task) => solved.has(task) || storedSolved().includes(task),
    /** @param {string} task */
    markSolved(task) {
      if (solved.has(task)) return;
      solved.add(task);
      if (isStored) save('solved', [...new Set([...storedSolved(), task])]);
    },
  };
}
