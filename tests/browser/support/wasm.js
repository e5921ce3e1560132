// Tests of the wasm and its bridge, without the app around them.
import { test as base } from './app.js';
import { serveHarness } from './harness/serve.js';

export { expect } from './app.js';

/** `page` has the bridge's exports as globals, and `call(name, ...args)` runs an export in a worker. */
export const test = base.extend({
  harness: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's dependencies from this pattern.
    async ({}, use) => {
      const server = await serveHarness();
      await use(server.url);
      server.close();
    },
    { scope: 'worker' },
  ],
  page: async ({ page, harness }, use) => {
    await page.goto(harness);
    await use(page);
  },
  call: async ({ page }, use) => {
    const worker = await page.evaluateHandle(() => globalThis.createWorker('core'));
    await use((...args) => worker.evaluate((bridge, list) => bridge.call(...list), args));
  },
});
