// What the user must know about a file or a link that has just been handed over. Keeping work is never refused.

import { notify } from './notices.js';
import { unappliedText } from './unapplied.js';

/** Chat and mail programs cut links near this many characters. */
const LONGEST_SAFE_LINK = 2000;

/**
 * A warning about a link that is too long for mail.
 * @param {string} url
 */
export function lengthWarning(url) {
  if (url.length <= LONGEST_SAFE_LINK) return undefined;
  const remedy = url.includes('&lesson=own.')
    ? 'Send the lesson’s file, or put it beside a hosted site as NAME.json and link to #dock=lessons&lesson=NAME.'
    : 'A saved file is safer.';
  return `It is long (${url.length} characters), and chat or mail may cut it. ${remedy}`;
}

/** A warning that the study lacks what a box shows. */
export function oldValueWarning() {
  const clause = unappliedText();
  return clause && `It holds the old value, since ${clause}.`;
}

/**
 * @param {string} done
 * @param {(string | undefined)[]} warnings
 */
export function notifyKept(done, ...warnings) {
  notify([done, ...warnings].filter(Boolean).join(' '), { tone: warnings.some(Boolean) ? 'warning' : undefined });
}
