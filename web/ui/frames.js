// Work that is done once a frame, however often it is asked for, and how well the frames keep up.

/** Once a frame has taken this long, its other drawings wait for the next. A slow machine then draws one plot a frame. */
const BUDGET_MS = 10;
/** Frames that take longer than this on average are slow. */
const SLOW_FRAME_MS = 18;
/** For each further millisecond, results come this much further apart, up to a limit. */
const SPACING = { perMs: 35, mostMs: 110 };
/** After a longer gap between two frames with work, nothing was going on. */
const REST_MS = 100;
/** A browser puts input and frames before other tasks, such as a worker's reply. Once those have waited this long, frames wait. */
const LONGEST_QUEUE_MS = 25;

/** @type {Set<() => void>} */
const moves = new Set();
/** @type {Set<() => void>} In the order in which they were asked for, so that one that waited goes first. */
const drawings = new Set();
let isScheduled = false;
/** Since when a task has been in the browser's queue. */
let queuedAt = Infinity;
let [isAwaiting, isGivingWay] = [false, false];
let [frameAt, meanFrameMs] = [0, SLOW_FRAME_MS];

/**
 * @param {Set<() => void>} tasks
 * @param {number} deadline after which no further one is begun
 */
function run(tasks, deadline) {
  for (const task of tasks) {
    tasks.delete(task);
    try {
      task();
    } catch (error) {
      reportError(error);
    }
    if (performance.now() > deadline) return;
  }
}

/** @param {number} time */
function runFrame(time) {
  const deadline = performance.now() + BUDGET_MS;
  if (time - frameAt < REST_MS) meanFrameMs += 0.1 * (time - frameAt - meanFrameMs);
  frameAt = time;
  // A drawing that a move asks for joins this frame.
  const asked = new Set(moves);
  moves.clear();
  run(asked, Infinity);
  run(drawings, deadline);
  isScheduled = false;
  isGivingWay = performance.now() - queuedAt > LONGEST_QUEUE_MS;
  if (isAwaiting && queuedAt === Infinity) {
    queuedAt = performance.now();
    setTimeout(onTurn);
  }
  schedule();
}

function onTurn() {
  [queuedAt, isGivingWay] = [Infinity, false];
  schedule();
}

function schedule() {
  if (isScheduled || isGivingWay || moves.size + drawings.size === 0) return;
  isScheduled = true;
  requestAnimationFrame(runFrame);
}

/** @param {() => void} drawing */
export function inNextFrame(drawing) {
  drawings.add(drawing);
  schedule();
}

/** @param {() => void} task runs once, after every drawing that has been asked for by now */
export function afterDrawings(task) {
  drawings.delete(task);
  inNextFrame(task);
}

/** @param {() => void} move runs before the drawings, however long the frame takes */
export function firstInNextFrame(move) {
  moves.add(move);
  schedule();
}

/** @param {boolean} isAwaited whether a reply is on its way that frames must not hold up */
export function awaitReply(isAwaited) {
  isAwaiting = isAwaited;
}

export const isReplyAwaited = () => isAwaiting;

/** How long a gesture waits between results, in ms. Each costs a slow page about a frame, which the hand needs more. */
export const spacing = () => Math.min(Math.max(SPACING.perMs * (meanFrameMs - SLOW_FRAME_MS), 0), SPACING.mostMs);

/** @type {(ms: number) => Promise<void>} */
export const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
