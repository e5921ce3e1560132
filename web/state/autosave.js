// Keeps each edit in the list of recent work.

import { inputsOf, studyToLink } from '../generated/core.js';
import { keepWork, recentWork } from './recent.js';

/** @import { Study } from '../generated/core.js' */

const SAVE_DELAY_MS = 400;

/**
 * @param {import('./store.js').Store} store
 * @param {(study: Study) => string} titleOf
 * @param {() => void} onRefused called the first time that the browser refuses to store
 */
export function autosave(store, titleOf, onRefused) {
  /** @type {Study | undefined} The study as it was opened or last stored. A fork is neither, until it is stored. */
  let saved = store.get();
  /** @type {Study | undefined} */
  let unsaved;
  let timer = 0;
  let warned = false;

  function flush() {
    clearTimeout(timer);
    if (!unsaved) return;
    const [study, earlier] = [unsaved, saved && studyToLink(saved)];
    unsaved = undefined;
    // Looking around a lesson or an example is no work of one's own, and must not push any out of the list.
    const isOnlyALook = saved && inputsOf(study, 'work') === inputsOf(saved, 'work');
    if (isOnlyALook && !recentWork().some(({ link }) => link === earlier)) return;
    if (keepWork({ link: studyToLink(study), title: titleOf(study), time: Date.now() }, earlier)) saved = study;
    else if (!warned) {
      warned = true;
      onRefused();
    }
  }

  store.subscribe((study, cause) => {
    if (cause !== 'edit') {
      flush();
      saved = cause === 'open' ? study : undefined;
    }
    if (cause === 'open') return;
    unsaved = study;
    clearTimeout(timer);
    timer = window.setTimeout(flush, SAVE_DELAY_MS);
  });
  addEventListener('pagehide', flush);
  document.addEventListener('visibilitychange', flush);
}
