// Work that is done once a frame, however often it is asked for.

/** @type {Set<() => void>[]} */
const [moves, drawings] = [new Set(), new Set()];
let request = 0;

function runFrame() {
  // A drawing that a move asks for joins this frame.
  for (const tasks of [moves, drawings]) {
    for (const task of tasks) {
      tasks.delete(task);
      try {
        task();
      } catch (error) {
        reportError(error);
      }
    }
  }
  request = 0;
}

/** @type {(tasks: Set<() => void>) => (task: () => void) => void} */
const addTo = (tasks) => (task) => {
  tasks.add(task);
  request ||= requestAnimationFrame(runFrame);
};

/** Runs a task in the next frame, after those that were asked for earlier. */
export const inNextFrame = addTo(drawings);

/** Runs a task that follows the pointer at the start of the next frame. */
export const firstInNextFrame = addTo(moves);
