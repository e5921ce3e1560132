import { readdirSync, readFileSync } from 'node:fs';
import { test, expect, openApp, settled } from './support/app.js';
import { copiedBy, embedUrl, press, visit } from './support/page.js';
import { expectInSight } from './support/sight.js';

const dock = (page) => page.locator('#dock');
const read = (path) => readFileSync(new URL(`../../web/panels/${path}`, import.meta.url));
const chooseLesson = async (page, buffer) => {
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Open a lesson file' }).click();
  await (await chooser).setFiles({ name: 'lesson.json', mimeType: 'application/json', buffer });
};

test('a lesson drives the plots step by step, and its sliders move its numbers', async ({ page }) => {
  await openApp(page);
  await page.getByRole('button', { name: 'Lessons', exact: true }).click();
  await page.getByRole('link', { name: 'What the plane is' }).click();
  await expect(dock(page).locator('.readouts')).toContainText('1.00 × 10⁻⁴');
  await dock(page).getByRole('button', { name: 'Next', exact: true }).click();
  await expect(page.getByRole('heading', { name: 'A target lifts the dot' })).toBeFocused();
  await expect(page).toHaveURL(/lesson=plane&step=2/);
  await dock(page).getByRole('slider', { name: 'SNR' }).fill('15');
  await expect(dock(page).locator('.readouts')).toContainText('0.797');
});

test('a task is met by moving points, and the work survives a reload', async ({ page }) => {
  await openApp(page, '#dock=lessons&lesson=selective&step=4');
  await expect(dock(page).locator('.badge')).toHaveText(['met', 'not met']);
  await settled(page);
  for (const index of [0, 1]) {
    await page.locator('[data-figure="plane"] .handle').nth(index).focus();
    for (let press = 0; press < 4; press += 1) await page.keyboard.press('Shift+ArrowUp');
  }
  await expect(dock(page).getByRole('status')).toHaveText('Done: every goal is met.');
  // The address is written a moment after the last change.
  await page.waitForTimeout(800);
  await page.reload();
  await expect(dock(page).getByRole('status')).toHaveText('Done: every goal is met.');
  await page.getByRole('button', { name: 'Start over' }).click();
  await expect(dock(page).locator('.badge')).toHaveText(['met', 'not met']);
});

test('a link to a step that is not there says so', async ({ page }) => {
  await openApp(page, '#dock=lessons&lesson=plane&step=99');
  await expect(dock(page).getByRole('alert')).toContainText('not here');
});

test('a lesson opens from a file, whose text stays text, and a fault in it is named', async ({ page }) => {
  const lesson = JSON.parse(read('lessons/data/6-training.json'));
  lesson.steps[0].title = '<img src=x>';
  await openApp(page, '#dock=lessons');
  await chooseLesson(page, Buffer.from(JSON.stringify({ ...lesson, study: { ...lesson.study, k: 2 } })));
  await expect(page.getByText(/in step 1/i)).toBeVisible();
  await chooseLesson(page, Buffer.from(`\ufeff${JSON.stringify(lesson)}`, 'utf16le'));
  await expect(page.getByRole('heading', { name: '<img src=x>' })).toBeVisible();
  await expect(dock(page).locator('.readouts')).toContainText('15.85 dB');
});

test('each experiment of the gallery has a link that opens it with its numbers', async ({ page }) => {
  await openApp(page, '#dock=gallery');
  const { steps } = JSON.parse(read('gallery/experiments.json'));
  await expect(dock(page).getByRole('link')).toHaveCount(steps.length);
  await expect(dock(page).locator('.thumbnails > img')).toHaveCount(2 * steps.length);
  const links = await dock(page)
    .getByRole('link')
    .evaluateAll((all) => all.map((link) => link.href));
  for (const [index, { title, measures }] of steps.entries()) {
    await page.goto(links[index]);
    await expect(page.getByRole('heading', { name: title, exact: true })).toBeVisible();
    await expect(dock(page).locator('.readouts strong')).toHaveText(measures.map(() => /\d/));
  }
  await page.goto('./#dock=gallery&experiment=amf-rob-abi');
  await expect(dock(page).locator('.readouts strong')).toHaveText(['0.99', '0.37', '0.97', /0\.3\d/]);
});

/** A lesson of one task, which K from 41 to 56 meets. */
function ownLesson(solution = { k: 50 }) {
  const { study, steps } = JSON.parse(read('lessons/data/6-training.json'));
  const last = steps.at(-1);
  return { title: 'Week 3', summary: 'Ours.', study, steps: [{ ...last, task: { ...last.task, solution } }] };
}

test('a lesson from a file travels in its links and its embed, and a reload loses nothing', async ({
  page,
  browser,
}) => {
  const slider = (page) => dock(page).getByRole('slider');
  await openApp(page, '#dock=lessons');
  await chooseLesson(page, Buffer.from(JSON.stringify(ownLesson())));
  const start = await copiedBy(page, 'Copy its link');
  await expect(page.locator('#notices')).not.toContainText('may cut it');
  await slider(page).fill('52');
  await expect(dock(page).getByRole('status')).toHaveText('Done: every goal is met.');
  const embed = await embedUrl(page);
  await page.reload();
  await expect(slider(page)).toHaveValue('52');
  await press(page, 'All lessons');
  await page.reload();
  await expect(dock(page).getByRole('listitem').filter({ hasText: 'Solved' })).toHaveText([/Week 3/]);
  await page.getByRole('link', { name: 'Week 3' }).click();
  await expect(slider(page)).toHaveValue('52');
  await expect(dock(page).getByRole('alert')).toHaveCount(0);

  const other = await browser.newPage();
  await visit(other, embed);
  await expect(slider(other)).toHaveValue('52');
  expect(await other.evaluate(() => localStorage.length)).toBe(0);
  await visit(other, start);
  await expect(slider(other)).toHaveValue('20');
  await other.goto(start.slice(0, -40));
  await expect(dock(other).getByRole('alert')).toContainText('cut short or damaged');
  await other.close();

  await press(page, 'All lessons');
  await chooseLesson(page, read('lessons/data/7-zones.json'));
  await copiedBy(page, 'Copy its link');
  await expect(page.locator('#notices')).toContainText('chat or mail may cut it');
});

test('a lesson beside the site opens by name, and a solution that misses its task is named', async ({
  page,
  baseURL,
}) => {
  await page.route(`${baseURL}course/week3.json`, (route) => route.fulfill({ json: ownLesson({ k: 60 }) }));
  await openApp(page, '#dock=lessons&lesson=course/week3');
  await expect(dock(page).getByRole('alert')).toHaveText(
    'The solution of step 1 does not meet its task. “Training vectors” is 60, and must be at most 56.',
  );
  await expect(dock(page).getByRole('slider')).toHaveValue('20');
  await page.goto('./#dock=lessons&lesson=week4');
  await expect(dock(page).getByRole('alert')).toContainText('The host answers 404 for week4.json');
});

const STEPS = readdirSync(new URL('../../web/panels/lessons/data', import.meta.url))
  .sort((a, b) => parseInt(a) - parseInt(b))
  .flatMap((file) => JSON.parse(read(`lessons/data/${file}`)).steps);

test('each step shows a whole plot, and each plot that it names, on a phone either way up and on a projector', async ({
  page,
}) => {
  test.slow();
  const SCREENS = {
    '': [
      [390, 844],
      [844, 390],
    ],
    present: [[1280, 720]],
  };
  for (const [mode, sizes] of Object.entries(SCREENS)) {
    await page.goto('about:blank');
    await openApp(page, `#dock=lessons&lesson=plane&step=1&mode=${mode}`);
    for (const [index, { text }] of STEPS.entries()) {
      for (const [width, height] of sizes) {
        await page.setViewportSize({ width, height });
        await expectInSight(page.locator('#plots .plot:visible').first(), page.locator('.step h3'));
        const titles = await page
          .locator('#plot-switch > button, #plots h2, #plots .figure-head select')
          .filter({ visible: true })
          .evaluateAll((all) => all.map((each) => (each.selectedOptions?.[0] ?? each).textContent));
        for (const [, name] of text.join(' ').matchAll(/(?:plot|[Tt]he) “(.+?)”/g))
          expect(titles, `step ${index + 1}`).toContain(name);
      }
      expect(text.join(' ')).not.toMatch(/other plot|verdict|menu|Press /);
      await page.keyboard.press('PageDown');
    }
  }
});
