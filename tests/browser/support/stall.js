// Workers that take as long as a test likes, as on a very slow machine.
import { expect } from './app.js';

/** Holds every worker that the page has in a request that is not answered. Gives a function that lets them go on. */
export async function stallWorkers(page, { thenDie = false } = {}) {
  const [workers, requests] = [page.workers(), []];
  await page.route('**/stall/*', (route) => void requests.push(route));
  function stall([url, thenDie]) {
    setTimeout(() => {
      const request = new XMLHttpRequest();
      request.open('GET', url, false);
      request.send();
      if (thenDie) self.close();
    });
  }
  for (const [index, worker] of workers.entries())
    await worker.evaluate(stall, [new URL(`stall/${index}`, page.url()).href, thenDie]);
  await expect.poll(() => requests.length).toBe(workers.length);
  return () => Promise.all(requests.map((route) => route.fulfill()));
}
