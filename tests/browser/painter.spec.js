// Gestures: the worker that paints for them, and the layers that follow the hand between its paintings.
import { expect, openApp, settled, test } from './support/app.js';
import {
  centreOf,
  DOUBLE_WELL,
  drag,
  figure,
  handle,
  openStudy,
  pixels,
  pull,
  savedStudy,
  verdictPfa,
} from './support/page.js';

/** Lists the calls to workers, and holds back those whose name is `blocked`. */
function tapWorkers() {
  const post = Worker.prototype.postMessage;
  Object.assign(window, { calls: [], blocked: [], held: [] });
  Worker.prototype.postMessage = function (message, ...rest) {
    window.calls.push(message.name);
    if (window.blocked.includes(message.name)) window.held.push(() => post.call(this, message, ...rest));
    else post.call(this, message, ...rest);
  };
}

const block = (page, ...names) => page.evaluate((blocked) => void (window.blocked = blocked), names);
const unblock = (page) =>
  page.evaluate(() => {
    window.blocked = [];
    window.held.splice(0).forEach((send) => send());
  });
const paintings = (page) => page.evaluate(() => window.calls.filter((name) => name === 'paint').length);
const lifted = (page) => page.locator('.lifted');
const look = async (page) => ({
  verdict: await page.locator('#verdict').textContent(),
  plane: await pixels(page, 'plane'),
  mesa: await pixels(page, 'mesa'),
});

test.beforeEach(({ page }) => page.addInitScript(tapWorkers));

for (const [n, k, pfa] of [
  [16, 32, 1e-4],
  [20, 22, 1e-8],
]) {
  test(`after a drag at N = ${n}, K = ${k}, the link gives the sender’s verdict and pixels`, async ({
    page,
    context,
  }) => {
    // This keeps the plots' height from depending on the verdicts that came before.
    const steady = () =>
      addEventListener('DOMContentLoaded', () => (document.querySelector('#verdict-room').style.height = '11rem'));
    await context.addInitScript(steady);
    await openApp(page);
    for (const [name, value] of Object.entries({ 'False alarms': pfa, 'Vector length': n, 'Training vectors': k })) {
      await page.getByRole('textbox', { name }).fill(String(value));
      await page.keyboard.press('Enter');
    }
    await settled(page);
    await pull(page, handle(page, 'Point 3'), 5, -30, 20);
    await expect(lifted(page)).toHaveCount(1);
    await page.mouse.up();
    await expect(lifted(page)).toHaveCount(0);
    await settled(page);

    // Nobody points at the other page, so it draws for itself.
    const other = await context.newPage();
    await openApp(other, await page.evaluate(() => location.hash));
    await expect.poll(() => look(other)).toEqual(await look(page));
  });
}

test('the drawn curve follows the hand while a design is under way, and the last place is the one kept', async ({
  page,
}) => {
  await openApp(page);
  const { x, y } = await centreOf(handle(page, 'Point 3'));
  await pull(page, handle(page, 'Point 3'), 0, -10);
  await expect(lifted(page)).toHaveCount(1);
  await block(page, 'stageDraft', 'stage');
  const isInkedAt = (height) =>
    lifted(page).evaluate(
      (canvas, [left, top]) => {
        const box = canvas.getBoundingClientRect();
        return canvas.getContext('2d').getImageData(left - box.left, top - box.top, 1, 1).data[3] > 0;
      },
      [x, height],
    );
  expect(await isInkedAt(y - 150)).toBe(false);
  await page.mouse.move(x, y - 150, { steps: 10 });
  await expect.poll(() => isInkedAt(y - 150)).toBe(true);
  await page.mouse.move(x, y - 60);
  await page.mouse.up();
  await unblock(page);
  await settled(page);
  await expect.poll(async () => Math.round(y - (await centreOf(handle(page, 'Point 3'))).y)).toBe(60);
  await page.keyboard.press('Control+z');
  expect((await savedStudy(page)).boundary.points).toEqual(DOUBLE_WELL.boundary.points);
});

test('a zoom stretches the last painting until the next one comes', async ({ page }) => {
  await openApp(page);
  const { x, y } = await centreOf(figure(page, 'plane').locator('.plot'));
  await page.mouse.move(x, y);
  await expect.poll(() => paintings(page)).toBeGreaterThan(0);
  await drag(page, handle(page, 'Point 3'), 0, 0);
  const before = await pixels(page, 'plane');
  await block(page, 'paint');
  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -20);
  const magnification = await page.waitForFunction(() => {
    const layer = document.querySelector('.stretched > canvas');
    return layer && new DOMMatrix(layer.style.transform).a;
  });
  await unblock(page);
  expect(await magnification.jsonValue()).toBeCloseTo(Math.exp(0.2), 2);
  await expect(page.locator('.stretched')).toHaveCount(0);
  expect(await pixels(page, 'plane')).not.toBe(before);
});

for (const [cause, breakIt] of Object.entries({
  'is missing': () => delete window.OffscreenCanvas,
  'never answers': () => (window.blocked = ['paint']),
})) {
  test(`if the painter ${cause}, the page draws for itself`, async ({ page }) => {
    await page.addInitScript(breakIt);
    await openApp(page);
    const [before, drawn] = [await look(page), await verdictPfa(page, 'drawn')];
    await drag(page, handle(page, 'Point 3'), 0, -40);
    expect(await verdictPfa(page, 'drawn')).toBeLessThan(drawn);
    for (const name of ['plane', 'mesa']) await expect.poll(() => pixels(page, name)).not.toBe(before[name]);
  });
}

test('a page that nobody points at, and an embed that nobody presses, do no work for a drag', async ({ page }) => {
  const workForDrags = () => page.evaluate(() => window.calls.filter((name) => /paint|Draft/.test(name)));
  await openApp(page);
  expect(await workForDrags()).toEqual([]);
  await page.goto('about:blank');
  await openStudy(page, {}, '&mode=embed');
  await handle(page, 'Point 3').hover();
  await settled(page);
  expect(await workForDrags()).toEqual([]);
  await page.mouse.down();
  await expect.poll(() => paintings(page)).toBeGreaterThan(0);
});
