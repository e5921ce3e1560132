// Keeps each edit in the list of recent work.

import { studyToLink } from '../generated/core.js';
import { formatProbability } from '../ui/format.js';
import { keepWork, workId } from './recent.js';

/** @import { Study } from '../generated/core.js' */

const SAVE_DELAY_MS = 400;

/**
 * @param {import('./store.js').Store} store
 * @param {() => void} onRefused called the first time that the browser refuses to store
 */
export function autosave(store, onRefused) {
  let id = '';
  /** @type {Study | undefined} */
  let unsaved;
  let timer = 0;
  let warned = false;

  function flush() {
    clearTimeout(timer);
    if (!unsaved) return;
    const { name, n, k, pfa } = unsaved;
    const title = `${name || 'Untitled'} (N = ${n}, K = ${k}, Pfa = ${formatProbability(pfa)})`;
    const kept = keepWork({ id, link: studyToLink(unsaved), title, time: Date.now() });
    unsaved = undefined;
    if (!kept && !warned) onRefused();
    warned ||= !kept;
  }

  store.subscribe((study, cause) => {
    if (cause === 'open') {
      flush();
      id = workId(studyToLink(study));
    } else {
      unsaved = study;
      clearTimeout(timer);
      timer = window.setTimeout(flush, SAVE_DELAY_MS);
    }
  });
  addEventListener('pagehide', flush);
  document.addEventListener('visibilitychange', flush);
}
