// The URL fragment: the study in `s`, and beside it the parameters of panels and modes.

/** Browsers refuse more than about three changes of the address in a second. */
const WRITE_INTERVAL_MS = 350;

/** @typedef {ReturnType<typeof createAddress>} Address */

function readFragment() {
  const extras = new URLSearchParams(location.hash.slice(1));
  const study = extras.get('s');
  extras.delete('s');
  return { link: study === null ? null : `s=${study}`, extras };
}

/**
 * This page's URL with another fragment.
 * @param {string} fragment
 */
export function urlWith(fragment) {
  return `${location.href.split('#')[0]}#${fragment}`;
}

export function createAddress() {
  let { link, extras } = readFragment();
  /** @type {Set<() => void>} */
  const listeners = new Set();
  /** @type {(() => string) | undefined} */
  let currentLink;
  let timer = 0;
  let waiting = false;
  let draggedAt = -Infinity;

  const fragment = () => [currentLink?.() ?? link, extras.toString()].filter(Boolean).join('&');

  const writeNow = () => history.replaceState(null, '', urlWith(fragment()));

  function write() {
    // A change of address costs the browser about a frame, which a drag cannot spare.
    waiting = timer !== 0 || performance.now() - draggedAt < WRITE_INTERVAL_MS;
    if (timer !== 0) return;
    if (!waiting) writeNow();
    timer = window.setTimeout(() => {
      timer = 0;
      if (waiting) write();
    }, WRITE_INTERVAL_MS);
  }

  addEventListener('pointermove', ({ buttons, timeStamp }) => buttons && (draggedAt = timeStamp), { capture: true });
  // The end of a drag does not wait its turn: a reload may follow at once.
  addEventListener('pointerup', () => {
    draggedAt = -Infinity;
    if (waiting) writeNow();
  });

  addEventListener('hashchange', ({ newURL }) => {
    // A delayed write may have come between the navigation and this event.
    history.replaceState(null, '', newURL);
    ({ link, extras } = readFragment());
    for (const listener of [...listeners]) listener();
    write();
  });

  return {
    /** The study part of the fragment that the user arrived with, if it had one. */
    arrivedWith: () => link,
    /**
     * Brings the address up to date, now or in a moment.
     * @param {() => string} source gives the study's link when it is needed
     */
    showStudy(source) {
      currentLink = source;
      write();
    },
    /** The full URL of what is on the screen. */
    url: () => urlWith(fragment()),
    params: {
      /** @param {string} name */
      get: (name) => extras.get(name),
      /** @param {Record<string, string | null>} changes null removes a parameter */
      set(changes) {
        for (const [name, value] of Object.entries(changes)) {
          if (value === null) extras.delete(name);
          else extras.set(name, value);
        }
        write();
      },
      /** @param {() => void} listener called when the user navigates to another fragment */
      subscribe(listener) {
        listeners.add(listener);
        return () => listeners.delete(listener);
      },
    },
  };
}
