// What every browser test starts from.
import { test as base, expect } from '@playwright/test';

export { expect };

/** Also fails on an uncaught error, a breach of the content security policy or a request to another origin. */
export const test = base.extend({
  context: async ({ context }, use) => {
    const faults = [];
    context.on('weberror', (error) => faults.push(`Uncaught: ${error.error().stack}`));
    context.on('console', (message) => {
      if (/Content.Security.Policy/i.test(message.text())) faults.push(message.text());
    });
    context.on('request', (request) => {
      const { protocol, hostname } = new URL(request.url());
      if (/^(http|ws)s?:$/.test(protocol) && hostname !== 'localhost') faults.push(`Request to ${request.url()}`);
    });
    await use(context);
    expect(faults).toEqual([]);
  },
});

/** Waits until the plane, the mesa plot and the verdict show the current study. */
export async function settled(page) {
  await expect(page.locator('body')).toHaveAttribute('data-state', 'ready');
}

/** Opens the app, at a fragment such as `#s=…` if one is given, and waits for its results. */
export async function openApp(page, fragment = '') {
  await page.goto(`./${fragment}`);
  await settled(page);
}
