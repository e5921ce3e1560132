// The main job in Firefox, from a host and from disk.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import puppeteer from 'puppeteer-core';
import { firefoxOptions } from '../../scripts/lib/browsers.js';
import { expect, openApp, test } from './support/app.js';
import { DIST, dragPoint } from './support/site.js';

const verdict = () => document.querySelector('#verdict').textContent;
const mesaImage = () => document.querySelector('figure[data-figure=mesa] .plot > canvas').toDataURL();

for (const place of ['a host', 'disk']) {
  test(`in Firefox, from ${place}, a drag changes the design, and Chromium gets the same from its link`, async ({
    page,
    baseURL,
  }) => {
    const browser = await puppeteer.launch({
      ...firefoxOptions(),
      defaultViewport: page.viewportSize(),
      timeout: 90_000,
    });
    try {
      const firefox = await browser.newPage();
      const errors = [];
      firefox.on('pageerror', (error) => errors.push(error.message));
      firefox.on('console', (message) => message.text().includes('painter') && errors.push(message.text()));
      const settled = () => expect.poll(() => firefox.evaluate(() => document.body.dataset.state)).toBe('ready');

      await firefox.goto(place === 'disk' ? pathToFileURL(join(DIST, 'cfar-plane.html')).href : baseURL);
      await settled();
      const [firstVerdict, firstMesa] = [await firefox.evaluate(verdict), await firefox.evaluate(mesaImage)];
      await dragPoint(firefox);
      await expect.poll(() => firefox.evaluate(verdict)).not.toBe(firstVerdict);
      await settled();
      expect(await firefox.evaluate(mesaImage)).not.toBe(firstMesa);

      // The address and the bound both follow a moment after the design.
      await expect(async () => {
        await openApp(page, await firefox.evaluate(() => location.hash));
        expect(await page.evaluate(verdict)).toBe(await firefox.evaluate(verdict));
      }).toPass({ timeout: 30_000 });
      expect(errors).toEqual([]);
    } finally {
      await browser.close();
    }
  });
}
