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
    await handle(page, 'Point 3').hover();
    await expect.poll(() => page.evaluate(() => window.calls)).toContain('stagePainted');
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
  await block(page, 'stagePainted', 'stage');
  const isInkedAt = (height, reach = 0) =>
    lifted(page).evaluate(
      (canvas, [left, top, width, height]) => {
        const box = canvas.getBoundingClientRect();
        const { data } = canvas.getContext('2d').getImageData(left - box.left, top - box.top, width, height);
        return data.some((value) => value > 0);
      },
      [x - reach, height, 2 * reach + 1, reach + 1],
    );
  expect([await isInkedAt(y - 150), await isInkedAt(y - 130, 40)]).toEqual([false, false]);
  await page.mouse.move(x, y - 150, { steps: 10 });
  await expect.poll(() => isInkedAt(y - 150)).toBe(true);
  // Below the handle there is only the curve.
  expect(await isInkedAt(y - 130, 40)).toBe(true);
  await page.mouse.move(x, 2);
  await expect(handle(page, 'Point 3')).toHaveAttribute('data-beyond', /↑/);
  await page.mouse.move(x, y - 60);
  await page.mouse.up();
  // It can be taken again at once.
  await expect.poll(async () => Math.round(y - (await centreOf(handle(page, 'Point 3'))).y)).toBe(60);
  await unblock(page);
  await settled(page);
  await expect.poll(async () => Math.round(y - (await centreOf(handle(page, 'Point 3'))).y)).toBe(60);
  await page.keyboard.press('Control+z');
  expect((await savedStudy(page)).boundary.points).toEqual(DOUBLE_WELL.boundary.points);
});

test('in a drag the mesa plot comes painted with its design, unless the theme has changed since', async ({ page }) => {
  const corner = () =>
    figure(page, 'mesa')
      .locator('.plot > canvas')
      .evaluate((canvas) => canvas.getContext('2d').getImageData(0, 0, 1, 1).data[0]);
  const heldCalls = () => page.evaluate(() => window.held.length);
  await openApp(page);
  const { x, y } = await centreOf(handle(page, 'Point 3'));
  await page.mouse.move(x, y);
  await expect.poll(() => page.evaluate(() => window.calls)).toContain('stagePainted');
  await pull(page, handle(page, 'Point 3'), 0, -10);
  await settled(page);
  const before = await pixels(page, 'mesa');
  await page.evaluate(() => {
    window.ordered = [];
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      if (message.name === 'paint') window.ordered.push(...message.args[0].map(({ figure }) => figure));
      post.call(this, message);
    };
  });
  await page.mouse.move(x, y - 100);
  await expect.poll(() => pixels(page, 'mesa')).not.toBe(before);
  await settled(page);
  expect(await page.evaluate(() => window.ordered)).not.toContain('mesa');

  await block(page, 'stagePainted');
  await page.mouse.move(x, y - 50);
  await expect.poll(heldCalls).toBe(1);
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect.poll(corner).toBeLessThan(100);
  await page.evaluate(() => {
    window.corners = [];
    document.querySelector('[data-figure=mesa]').addEventListener('drawn', ({ target }) => {
      window.corners.push(target.querySelector('canvas').getContext('2d').getImageData(0, 0, 1, 1).data[0]);
    });
  });
  await unblock(page);
  await settled(page);
  const corners = await page.evaluate(() => window.corners);
  expect(corners.length).toBeGreaterThan(0);
  expect(Math.max(...corners)).toBeLessThan(100);
});

test('the curve follows the hand before the painter has answered, and the legend is painted when it does', async ({
  page,
}) => {
  await openApp(page);
  const before = await pixels(page, 'plane');
  await block(page, 'paint');
  await pull(page, handle(page, 'Point 3'), 0, -60);
  await expect(lifted(page)).toHaveCount(1);
  expect(await pixels(page, 'plane')).toBe(before);
  await unblock(page);
  await expect.poll(() => pixels(page, 'plane')).not.toBe(before);
  await page.mouse.up();
  await expect(lifted(page)).toHaveCount(0);
});

test('where drafts are slow, the verdict fades while the hand moves, and comes when it rests', async ({ page }) => {
  await openApp(page);
  const [{ x, y }, drawn] = [await centreOf(handle(page, 'Point 3')), await verdictPfa(page, 'drawn')];
  const heldCalls = () => page.evaluate(() => window.held.length);
  const answerLate = () =>
    page.evaluate(() => new Promise((done) => setTimeout(() => done(window.held.shift()()), 100)));
  await page.mouse.move(x, y);
  await expect.poll(() => page.evaluate(() => window.calls)).toContain('stagePainted');
  await block(page, 'stagePainted');
  await page.mouse.down();
  await page.mouse.move(x, y - 10);
  const before = await look(page);
  // The hand is always a step ahead, and never rests.
  for (let step = 1; step <= 12; step += 1) {
    await expect.poll(heldCalls, { intervals: [5] }).toBe(1);
    await page.mouse.move(x, y - 10 - 5 * step);
    await answerLate();
  }
  expect(await page.locator('#verdict').textContent()).toBe(before.verdict);
  await expect(page.locator('#verdict')).toHaveAttribute('data-late');
  expect(await pixels(page, 'mesa')).not.toBe(before.mesa);

  await unblock(page);
  await settled(page);
  await expect(page.locator('#verdict')).not.toHaveAttribute('data-late');
  expect(await verdictPfa(page, 'drawn')).toBeLessThan(drawn);
});

test('the readings follow the pointer, stay inside the plot, and go with it', async ({ page }) => {
  await openApp(page);
  const card = figure(page, 'mesa').locator('.readings');
  const plot = await figure(page, 'mesa').locator('.plot').boundingBox();
  const texts = new Set();
  for (const [across, down] of [
    [0.15, 0.2],
    [0.9, 0.2],
    [0.9, 0.85],
    [0.15, 0.85],
  ]) {
    await page.mouse.move(plot.x + across * plot.width, plot.y + down * plot.height);
    await expect(card).toBeVisible();
    await expect.poll(async () => texts.has(await card.textContent())).toBe(false);
    texts.add(await card.textContent());
    const { x, y, width, height } = await card.boundingBox();
    const margins = [x - plot.x, y - plot.y, plot.x + plot.width - x - width, plot.y + plot.height - y - height];
    expect(Math.min(...margins)).toBeGreaterThan(-1);
  }
  await page.mouse.move(1, 1);
  await expect(card).toBeHidden();
});

test('a zoom stretches the last painting until the next one comes', async ({ page }) => {
  await openApp(page);
  const { x, y } = await centreOf(figure(page, 'plane').locator('.plot'));
  await page.mouse.move(x, y);
  await expect.poll(() => paintings(page)).toBeGreaterThan(0);
  await drag(page, handle(page, 'Point 3'), 0, 0);
  const [before, start] = [await pixels(page, 'plane'), await centreOf(handle(page, 'Point 1'))];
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
  expect(await centreOf(handle(page, 'Point 1'))).not.toEqual(start);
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
  const workForDrags = () => page.evaluate(() => window.calls.filter((name) => /paint/i.test(name)));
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
