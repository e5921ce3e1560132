// npm run pictures: draws the home-screen icons from web/icon.svg, and from the built site a link's
// preview and the pictures of the manual.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { serve } from '../bin/server.js';
import { chromiumOptions } from './lib/browsers.js';
import { main, root } from './lib/process.js';

const icon = readFileSync(join(root, 'web/icon.svg'), 'utf8');
const [, colour] = icon.match(/fill="(#\w+)"/);

async function draw(page, name, [width, height], body) {
  await page.setViewportSize({ width, height });
  await page.setContent(`<body style="margin: 0; height: 100vh; background: ${colour}">${body}</body>`);
  await page.screenshot({ path: join(root, 'web/pictures', name) });
}

/** Waits until the page has caught up, and its slow results have come too. */
async function settled(page) {
  await page.waitForTimeout(3000);
  await page.waitForSelector('body[data-state=ready]');
}

/** The opening study's two plots, as data URLs. */
async function plots(browser, url) {
  const page = await browser.newPage({ viewport: { width: 1200, height: 800 }, deviceScaleFactor: 2 });
  await page.goto(url);
  await settled(page);
  return page.locator('#plots canvas').evaluateAll((all) => all.map((canvas) => canvas.toDataURL()));
}

/** Follows docs/tutorial.md, and takes its pictures. They are WebP, which is far smaller than PNG. */
async function tutorial(browser, url) {
  const viewport = { width: 1440, height: 810 };
  const page = await browser.newPage({ viewport });
  const session = await page.context().newCDPSession(page);
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  async function take(name) {
    await page.mouse.move(0, 0);
    await page.evaluate('document.activeElement.blur()');
    await settled(page);
    const { data } = await session.send('Page.captureScreenshot', { format: 'webp', quality: 85 });
    writeFileSync(join(root, `docs/pictures/${name}.webp`), data, 'base64');
  }
  await page.goto(url);
  await take('first-screen');
  for (const point of [1, 2]) {
    const handle = page.getByRole('button', { name: `Point ${point}:` });
    const { x, y } = await handle.boundingBox();
    await handle.hover();
    await page.mouse.down();
    await page.mouse.move(x + 12, y + 115 / point, { steps: 4 });
    await page.mouse.up();
  }
  await take('robust');
  await press('Undo');
  await press('Undo');
  await press('Set limits');
  await press('Start from this example');
  await take('stop-zone');
  await page.goto('about:blank');
  await page.goto(url);
  await press('Examples');
  await press('Radar picture, N = 16, K = 48');
  await take('radar-picture');
}

await main(async () => {
  const browser = await chromium.launch(chromiumOptions());
  const page = await browser.newPage();
  // A launcher may cut an icon to a circle of 80% of its width.
  for (const size of [180, 192, 512])
    await draw(page, `icon-${size}.png`, [size, size], `<div style="padding: 12%; display: grid">${icon}</div>`);

  const server = await serve(join(root, 'dist'));
  await tutorial(browser, server.url);
  const images = (await plots(browser, server.url)).map(
    (url) => `<img src="${url}" style="width: 50%; object-fit: contain">`,
  );
  await draw(
    page,
    'preview.png',
    [1200, 630],
    `<div style="display: flex; align-items: center; gap: 20px; height: 130px; padding: 0 30px; color: white; font: 34px sans-serif">
      <div style="width: 84px; display: grid">${icon}</div>
      <b style="font-size: 54px">CFAR Plane</b> Draw an adaptive radar detector
    </div>
    <div style="display: flex; height: 470px; padding: 15px; background: white">${images.join('')}</div>`,
  );
  await browser.close();
  server.close();
});
