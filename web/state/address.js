// The URL fragment: the study in `s`, and beside it the parameters of panels and modes.
//
// Opening something adds an entry to the browser's history, and an edit rewrites the current entry. Each entry names
// the opening that its study came from, so that going back over a mere change of panel takes no edit back, and so that
// going back to another study brings that study's own undo history.

import { studyFromLink, studyToLink } from '../generated/core.js';

/** @import { Bookmark, Store } from './store.js' */

/** Browsers refuse more than about three changes of the address in a second. */
const WRITE_INTERVAL_MS = 350;

/** The parameters that say where the user is. A change of one is a step in the history. */
const PLACES = ['dock', 'panel', 'mode', 'lesson', 'step', 'experiment'];

/** @type {Record<string, string>} The panels that have steps, each with the parameter that is set while one is open. */
const STEPPED = { lessons: 'lesson', gallery: 'experiment' };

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

const newOpening = () => Math.random();

export function createAddress() {
  let { link, extras } = readFragment();
  /** @type {number} */
  let opening = history.state?.opening ?? newOpening();
  /** @type {Map<number, Bookmark>} Each earlier opening's study, as the user left it. */
  const left = new Map();
  /** @type {(() => void)[]} */
  const listeners = [];
  /** @type {Store | undefined} */
  let store;
  let timer = 0;
  let waiting = false;
  let draggedAt = -Infinity;
  /** Whether the changes that are being made have their entry already. */
  let hasEntry = false;

  const studyLink = () => (store ? studyToLink(store.get()) : link);
  const fragment = (params = extras) => [studyLink(), params.toString()].filter(Boolean).join('&');

  /** @param {'replaceState' | 'pushState'} method */
  function writeNow(method = 'replaceState') {
    try {
      history[method]({ opening }, '', urlWith(fragment()));
    } catch {
      // Safari throws after a hundred changes in quick succession. The next write catches up.
    }
  }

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

  /** Gives the current entry all the changes that the running handler makes. */
  function stay() {
    if (hasEntry) return;
    hasEntry = true;
    queueMicrotask(() => {
      hasEntry = false;
      writeNow();
    });
  }

  /** Gives them a new entry. An embedded page shares its history with the page around it, and adds none. */
  function step() {
    if (!hasEntry && extras.get('mode') !== 'embed') {
      writeNow();
      writeNow('pushState');
    }
    stay();
  }

  /** @param {number} next */
  function turnTo(next) {
    if (store) left.set(opening, store.bookmark());
    opening = next;
  }

  /**
   * Shows the study of the entry that the user has come to.
   * @param {Store} store
   * @param {number | undefined} known the entry's opening; a link to this page comes with none
   */
  function arrive(store, known) {
    if (known === opening) return;
    turnTo(known ?? newOpening());
    const bookmark = left.get(opening);
    if (bookmark) store.restore(bookmark);
    else if (link === null) return;
    else if (known === undefined) store.replace(studyFromLink(link));
    // The entry is from before a reload, which ended its undo history.
    else store.restore({ text: JSON.stringify(studyFromLink(link)), past: [], future: [] });
  }

  addEventListener('pointermove', ({ buttons, timeStamp }) => buttons && (draggedAt = timeStamp), { capture: true });
  // The end of a drag, and what a button has done, do not wait their turn: a reload may follow at once.
  for (const type of ['pointerup', 'click'])
    addEventListener(type, () => {
      draggedAt = -Infinity;
      if (waiting) writeNow();
    });

  return {
    /** The link of the study that the user arrived at, if the fragment had one. */
    arrivedWith: () => link,
    /**
     * Keeps the address in step with the study, and the study with Back, Forward and links to this page.
     * @param {Store} followed
     * @param {(problem: unknown) => void} onDamaged told of a link that cannot be opened
     */
    follow(followed, onDamaged) {
      store = followed;
      followed.subscribe(write);
      addEventListener('popstate', ({ state }) => {
        ({ link, extras } = readFragment());
        stay();
        try {
          arrive(followed, state?.opening);
        } catch (problem) {
          onDamaged(problem);
        }
        for (const listener of [...listeners]) listener();
      });
    },
    /** To be called just before another study takes the place of this one. */
    leaveStudy() {
      step();
      turnTo(newOpening());
    },
    /** The full URL of what is on the screen. */
    url: () => urlWith(fragment()),
    /** The URL of the study and of the step that is open, without any other panel or mode. */
    contentUrl() {
      const isInStep = extras.has(STEPPED[extras.get('dock') ?? '']);
      const kept = [...extras].filter(([name]) => isInStep && name !== 'panel' && name !== 'mode');
      return urlWith(fragment(new URLSearchParams(kept)));
    },
    params: {
      /** @param {string} name */
      get: (name) => extras.get(name),
      /** @param {Record<string, string | null>} changes null removes a parameter */
      set(changes) {
        if (PLACES.some((name) => name in changes && changes[name] !== extras.get(name))) step();
        for (const [name, value] of Object.entries(changes)) {
          if (value === null) extras.delete(name);
          else extras.set(name, value);
        }
        write();
      },
      /** Makes what the caller opens next part of the place that the user has come to, and no further step. */
      stay,
      /** @param {() => void} listener called when the user navigates to another fragment */
      subscribe: (listener) => void listeners.push(listener),
    },
  };
}
