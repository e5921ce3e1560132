// Latest wins: however fast the study changes, one computation runs and one waits.

/**
 * Returns a function that asks for `task` to run. Requests made while it runs become one more run.
 * @param {() => Promise<void>} task must not reject
 * @param {(busy: boolean) => void} onBusy
 */
export function latestWins(task, onBusy) {
  let running = false;
  let wanted = false;
  return async () => {
    wanted = true;
    if (running) return;
    running = true;
    onBusy(true);
    while (wanted) {
      wanted = false;
      await task();
    }
    running = false;
    onBusy(false);
  };
}
