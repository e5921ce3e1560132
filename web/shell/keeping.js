// Keeps the address, the stored work and the notices in step with the study.

import { autosave } from '../state/autosave.js';
import { messageOf } from '../ui/errors.js';
import { formatProbability } from '../ui/format.js';
import { dismissNotices, notify } from '../ui/notices.js';

const REFUSAL =
  'This browser will not store your work. It is safe in the page’s address: copy the link or save a file to keep it.';

/** @param {import('../generated/core.js').Study} study */
const titleOf = ({ name, n, k, pfa }) => `${name || 'Untitled'} (N = ${n}, K = ${k}, Pfa = ${formatProbability(pfa)})`;

/**
 * @param {import('../state/store.js').Store} store
 * @param {import('../state/address.js').Address} address
 */
export function keepStudy(store, address) {
  address.follow(store, (problem) => notify(messageOf(problem), { tone: 'error' }));
  // A general notice is about the study as it was. One with a topic of its own lasts until another study comes.
  store.subscribe((_, cause) =>
    dismissNotices((topic) => (cause === 'edit' ? topic === 'general' : topic !== 'storage')),
  );
  if (address.params.get('mode') !== 'embed')
    autosave(store, titleOf, () => notify(REFUSAL, { tone: 'error', topic: 'storage' }));
}
