// The page and its workers: it never waits for them, shows nothing old as current, and outlives them.
import { readFileSync } from 'node:fs';
import { expect, openApp, settled, test } from './support/app.js';
import {
  buttonNamed,
  DOUBLE_WELL,
  drag,
  enter,
  figure,
  handle,
  openStudy,
  pixels,
  verdictPfa,
} from './support/page.js';
import { stallWorkers } from './support/stall.js';

test('while the workers are silent the results are marked as old, and are not exported', async ({ page }) => {
  await openApp(page);
  const drawn = await verdictPfa(page, 'drawn');
  const resume = await stallWorkers(page);
  await handle(page, 'Point 3').press('ArrowUp');
  for (const part of [figure(page, 'plane'), figure(page, 'mesa'), page.locator('#verdict')]) {
    await expect(part).toHaveAttribute('aria-busy', 'true');
    await expect(part).toHaveAttribute('data-late');
  }
  await expect(figure(page, 'mesa').getByText('Updating…')).toBeVisible();
  await buttonNamed(figure(page, 'mesa'), 'Export').click();
  await buttonNamed(figure(page, 'mesa'), 'SVG').click();
  await expect(page.locator('#notices')).toContainText('being updated');
  await resume();
  expect(await verdictPfa(page, 'drawn')).toBeLessThan(drawn);
  await expect(page.locator('[aria-busy="true"], [data-late]')).toHaveCount(0);
});

test('a worker that dies in a design is replaced, and the design is done', async ({ page }) => {
  await openApp(page);
  const drawn = await verdictPfa(page, 'drawn');
  const resume = await stallWorkers(page, { thenDie: true });
  await handle(page, 'Point 3').press('ArrowUp');
  await resume();
  expect(await verdictPfa(page, 'drawn')).toBeLessThan(drawn);
  expect((await verdictPfa(page, 'designed')) / 1e-4).toBeCloseTo(1, 6);
});

test('workers that fall silent are replaced at the next edits, and the plots follow', async ({ page }) => {
  await openStudy(page, { method: 'shift' });
  await drag(page, handle(page, 'Point 4'), 0, 10);
  const [drawn, mesa] = [await verdictPfa(page, 'drawn'), await pixels(page, 'mesa')];
  await stallWorkers(page);
  await handle(page, 'Point 3').press('ArrowUp');
  await drag(page, handle(page, 'Point 3'), 0, -30);
  expect(await verdictPfa(page, 'drawn')).toBeLessThan(drawn);
  expect(await pixels(page, 'mesa')).not.toBe(mesa);
});

test('a large size shows a first plot that is marked as updating, and then the final one', async ({ page }) => {
  await openStudy(page, { n: 64, k: 128, method: 'shift', boundary: { kind: 'named', name: 'amf' } });
  const marks = await figure(page, 'mesa').evaluateHandle((mesa) => {
    const seen = [];
    // Each plot comes with its caption.
    new MutationObserver(() => seen.push(mesa.ariaBusy)).observe(mesa.querySelector('canvas'), {
      attributeFilter: ['aria-label'],
    });
    return seen;
  });
  await enter(page.getByRole('textbox', { name: 'Training vectors' }), '1024');
  await expect.poll(() => marks.jsonValue()).toEqual(['true', 'false']);
});

test('a thousand edits do not grow memory', async ({ page, context }) => {
  await page.addInitScript(() => {
    const instantiate = WebAssembly.instantiate;
    WebAssembly.instantiate = async (...args) => (window.core = await instantiate(...args));
  });
  await openStudy(page, { method: 'shift' });
  const devtools = await context.newCDPSession(page);

  async function memoryAfter(edits) {
    await page.evaluate(async (count) => {
      const handles = document.querySelectorAll('.handle');
      for (let edit = 0; edit < count; edit += 1) {
        // Each handle in turn, so that each edit is a step of undo.
        const point = handles[edit % handles.length];
        point.focus();
        point.dispatchEvent(new KeyboardEvent('keydown', { key: edit % 2 ? 'ArrowUp' : 'ArrowDown' }));
        if (edit % 4 === 0) await new Promise(requestAnimationFrame);
      }
    }, edits);
    await settled(page);
    await devtools.send('HeapProfiler.collectGarbage');
    return {
      heap: (await devtools.send('Runtime.getHeapUsage')).usedSize,
      nodes: (await devtools.send('Memory.getDOMCounters')).nodes,
      wasm: await page.evaluate(() => window.core.exports.memory.buffer.byteLength),
    };
  }

  const before = await memoryAfter(300);
  const after = await memoryAfter(1000);
  await expect(buttonNamed(page, 'Undo')).toBeEnabled();
  expect(after.heap - before.heap).toBeLessThan(500_000);
  expect(after.nodes - before.nodes).toBeLessThan(100);
  expect(after.wasm - before.wasm).toBeLessThan(500_000);
});

test('nor does the work that they give a worker', async () => {
  // A worker's memory cannot be read from outside, so its module runs here.
  const core = await import('../../web/generated/core.js');
  const { memory } = core.initSync({ module: readFileSync('web/generated/core_bg.wasm') });
  const requests = ['plane', 'mesa'].map((name) => ({ figure: name, options: {} }));
  let edit = 0;
  const memoryAfter = (edits) => {
    for (const last = edit + edits; edit < last; edit += 1) {
      const points = DOUBLE_WELL.boundary.points.with(2, [0.5, 0.55 + edit * 1e-4]);
      core.stage({ ...DOUBLE_WELL, method: 'shift', boundary: { kind: 'points', points } }, requests);
    }
    return memory.buffer.byteLength;
  };
  const before = memoryAfter(200);
  expect(memoryAfter(1000) - before).toBeLessThan(500_000);
});
