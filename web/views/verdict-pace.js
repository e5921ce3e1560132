// How often the verdict is written while the study keeps changing.

/** Figures that changed more often than this could not be read. */
const READING_MS = 200;
/** Nor may writing them take more than this share of the time. The browser then needs as long again to lay them out. */
const WRITING_SHARE = 0.015;
/** Yet a verdict that comes with every result is never older than this. */
const LONGEST_MS = 1000;
/** Where drafts take longer than this they bring none, since each would hold the plots back. It comes when the hand rests. */
const SLOW_DRAFT_MS = 40;

export function createPace() {
  let [turnAt, waitMs, meanDraftMs] = [-Infinity, READING_MS, SLOW_DRAFT_MS];
  const restart = () => void (turnAt = performance.now());
  return {
    restart,
    /** @type {(isDraft: boolean) => boolean} Whether the next result's verdict is to be written. If so, the wait begins again. */
    takeTurn(isDraft) {
      const isDue = performance.now() - turnAt >= waitMs && !(isDraft && meanDraftMs > SLOW_DRAFT_MS);
      if (isDue) restart();
      return isDue;
    },
    /** @param {number} ms */
    draftTook: (ms) => void (meanDraftMs += 0.25 * (ms - meanDraftMs)),
    /** @param {() => void} write */
    timed(write) {
      const start = performance.now();
      write();
      waitMs = Math.min(Math.max((performance.now() - start) / WRITING_SHARE, READING_MS), LONGEST_MS);
    },
  };
}
