// Finding one's way: the browser's Back and Forward, the keys of a clicker, and what is kept on the way.
import { expect, openApp, settled, test } from './support/app.js';
import { box, buttonNamed, DOUBLE_WELL, drag, enter, handle, openStudy, press, verdictPfa } from './support/page.js';

const dock = (page) => page.locator('#dock');
const heading = (page) => dock(page).locator('.step h3:visible');
const entries = (page) => page.evaluate(() => history.length);
const DONE = 'Done: every goal is met.';

test('opening is a step in the history, and an edit is not', async ({ page }) => {
  await openApp(page);
  const before = await entries(page);
  await drag(page, handle(page, 'Point 3'), 15, -25);
  const drawn = await verdictPfa(page, 'drawn');
  expect(await entries(page)).toBe(before);

  await press(page, 'Examples', 'AMF–ROB, N = 4, K = 8');
  await press(page, 'Lessons');
  await page.getByRole('link', { name: 'What the plane is' }).click();
  await buttonNamed(dock(page), 'Next').click();
  await expect(heading(page)).toHaveText('A target lifts the dot');
  expect(await entries(page)).toBe(before + 4);

  await page.goBack();
  await expect(heading(page)).toHaveText('One look, one dot');
  await page.goBack();
  await expect(page.getByRole('link', { name: 'What the plane is' })).toBeVisible();
  await expect(box(page, 'Vector length N')).toHaveValue('4');
  await page.goBack();
  await page.goBack();
  await expect(box(page, 'Vector length N')).toHaveValue('16');
  expect(await verdictPfa(page, 'drawn')).toBe(drawn);

  await page.evaluate(() => history.go(4));
  await expect(heading(page)).toHaveText('A target lifts the dot');
  expect(await entries(page)).toBe(before + 4);
});

test('going back over a panel takes no edit back', async ({ page }) => {
  await openApp(page);
  await press(page, 'Edit curve');
  await expect(dock(page).getByRole('textbox').first()).toBeVisible();
  await settled(page);
  await drag(page, handle(page, 'Point 3'), 0, -25);
  const drawn = await verdictPfa(page, 'drawn');
  await page.goBack();
  await expect(dock(page)).toBeHidden();
  expect(await verdictPfa(page, 'drawn')).toBe(drawn);
  await page.reload();
  expect(await verdictPfa(page, 'drawn')).toBe(drawn);
});

test('a change of view keeps Redo, and Back brings a study’s own undo history', async ({ page }) => {
  const [k, view] = [box(page, 'Training vectors K'), page.getByRole('combobox', { name: 'View', exact: true })];
  await openStudy(page, { boundary: { kind: 'named', name: 'ace' } });
  for (const value of ['40', '48']) await enter(k, value);
  await press(page, 'Undo', 'Undo');
  await view.selectOption('pd');
  await press(page, 'Redo', 'Redo');
  await expect(k).toHaveValue('48');
  await expect(view).toHaveValue('pd');

  await press(page, 'Examples', 'AMF–ROB, N = 4, K = 8');
  await page.goBack();
  await expect(k).toHaveValue('48');
  await press(page, 'Undo');
  await expect(k).toHaveValue('40');

  await page.reload();
  await settled(page);
  await page.goForward();
  await expect(k).toHaveValue('8');
  await expect(buttonNamed(page, 'Undo')).toBeDisabled();
});

test('a link to a lesson is one step, even if it opens a tab', async ({ page, baseURL }) => {
  const steps = [{ title: 'Run it', text: [], panel: 'lab' }];
  const json = { title: 'Week 1', summary: '', study: DOUBLE_WELL, steps };
  await page.route(`${baseURL}week1.json`, (route) => route.fulfill({ json }));
  await openApp(page, '#dock=lessons&lesson=week1&step=1');
  await expect(heading(page)).toHaveText('Run it');
  await expect(buttonNamed(page, 'Run')).toBeVisible();
  await page.goBack();
  await expect(page).toHaveURL('about:blank');
});

test('an example ends the step of a lesson, and Back returns to it', async ({ page }) => {
  await openApp(page, '#dock=lessons&lesson=plane&step=5');
  await expect(heading(page)).toContainText('Task');
  await press(page, 'Examples', 'AMF–ROB, N = 4, K = 8');
  await expect(page.getByRole('link', { name: 'What the plane is' })).toBeVisible();
  await page.goBack();
  await expect(heading(page)).toContainText('Task');
  await expect(box(page, 'Vector length N')).toHaveValue('16');
});

test('the arrow keys and a clicker step through the lessons and the gallery', async ({ page }) => {
  await openApp(page, '#dock=lessons&lesson=plane&step=4&mode=present');
  await expect(heading(page)).toHaveText('Any curve is a detector');
  for (const [key, place] of [
    ['PageDown', 'plane&step=5'],
    ['ArrowRight', 'clutter&step=1'],
    ['PageUp', 'plane&step=5'],
    ['ArrowLeft', 'plane&step=4'],
  ]) {
    await page.keyboard.press(key);
    await expect(page).toHaveURL(new RegExp(`lesson=${place}&mode=present`));
  }
  await page.goto('./#dock=gallery&experiment=shift');
  await expect(page).toHaveURL(/begun=shift/);
  await page.keyboard.press('PageDown');
  await expect(page).toHaveURL(/experiment=double-well-design/);
  await page.keyboard.press('ArrowLeft');
  await expect(page).toHaveURL(/experiment=shift/);
});

test('fields, sliders, handles and dialogs keep their keys', async ({ page }) => {
  await openApp(page, '#dock=lessons&lesson=plane&step=3');
  const slider = dock(page).getByRole('slider', { name: 'SNR' });
  await slider.press('ArrowRight');
  await expect(slider).toHaveValue('17.5');
  await slider.press('PageDown');
  await expect(slider).toHaveValue('15');
  await box(page, 'Vector length N').press('ArrowLeft');
  await press(page, 'Help');
  await expect(page.getByRole('dialog')).toBeVisible();
  await page.keyboard.press('PageDown');
  await page.keyboard.press('Escape');
  await expect(heading(page)).toHaveText('Mismatch pulls it left');

  // A slider that was set with the mouse leaves the clicker alone, and so does a handle.
  await slider.click();
  await page.keyboard.press('PageDown');
  await expect(heading(page)).toHaveText('Any curve is a detector');
  await handle(page, 'Point 3').press('ArrowRight');
  await expect(handle(page, 'Point 3')).toHaveAccessibleName(/β 0\.51/);
  await page.keyboard.press('PageDown');
  await expect(heading(page)).toContainText('Task');
});

test('an attempt survives Back and Next, and only one’s own solution is ticked', async ({ page }) => {
  await openApp(page, '#dock=lessons&lesson=training&step=4');
  const [slider, status] = [dock(page).getByRole('slider'), dock(page).getByRole('status')];
  const ticked = dock(page).getByRole('listitem').filter({ hasText: 'Solved' });
  const backAndNext = async () => {
    await buttonNamed(dock(page), 'Back').click();
    await expect(slider).toHaveValue('24');
    await page.reload();
    await buttonNamed(dock(page), 'Next').click();
  };
  await slider.fill('30');
  await dock(page).getByText('Hint', { exact: true }).click();
  await press(page, 'Show a solution');
  await expect(status).toHaveText(DONE);
  await slider.fill('51');
  await press(page, 'Undo', 'Undo', 'Redo');
  await page.reload();
  await slider.fill('52');
  await expect(dock(page).locator('.readouts')).toContainText('52');
  await expect(status).toHaveText(DONE);
  await backAndNext();
  await expect(slider).toHaveValue('30');
  await press(page, 'All lessons');
  await expect(dock(page).getByRole('link')).toHaveCount(10);
  await expect(ticked).toHaveCount(0);

  await page.goBack();
  await slider.fill('50');
  await expect(status).toHaveText(DONE);
  await press(page, 'Start over');
  await backAndNext();
  await expect(slider).toHaveValue('20');
  await press(page, 'All lessons');
  await expect(ticked).toHaveText([/too little training data/]);
});

for (const [state, changes] of Object.entries({
  'hidden curves': { view: { show_drawn: false, show_designed: false } },
  'a named detector': { boundary: { kind: 'named', name: 'kelly' }, view: { show_drawn: false, show_designed: false } },
  'a design from zones': {
    version: 2,
    boundary: undefined,
    method: 'requirements',
    zones: [{ snr_db: [-20, 60], cos2: [0, 0.5], at_most: 0.05 }],
  },
})) {
  test(`one button leads from ${state} to points that can be dragged`, async ({ page }) => {
    await openStudy(page, changes);
    await expect(handle(page, 'Point 1')).toBeHidden();
    await press(page, 'Draw a curve');
    await expect(handle(page, 'Point 1')).toBeVisible();
    await expect(buttonNamed(page, 'Draw a curve')).toHaveAttribute('aria-pressed', 'true');
    expect((await verdictPfa(page, 'designed')) / 1e-4).toBeCloseTo(1, 6);
  });
}

test('the verdict offers the designed detector that a closed lesson has left hidden', async ({ page }) => {
  await openApp(page, '#dock=lessons&lesson=plane&step=1');
  await expect(heading(page)).toBeVisible();
  await press(page, 'Close', 'Show the designed detector');
  expect((await verdictPfa(page, 'designed')) / 1e-4).toBeCloseTo(1, 6);
  await press(page, 'Curves to show');
  await expect(page.getByRole('checkbox', { name: 'Designed' })).toBeChecked();
});

test('entries of recent work differ in words and in picture, even with one name', async ({ page }) => {
  for (const down of [20, -30]) {
    await page.goto('about:blank');
    await openStudy(page, DOUBLE_WELL);
    await drag(page, handle(page, 'Point 2'), 0, down);
  }
  await page.reload();
  await press(page, 'Study', 'Recent work…');
  const listed = page.getByRole('dialog').getByRole('button', { name: /^Untitled/ });
  await expect(listed).toHaveText([/Optimal · points at heights 1.3, 1\.\d+,.*open now/, /heights 1.3, 0\.\d+,/]);
  const sketches = await listed.locator('path').evaluateAll((all) => all.map((path) => path.getAttribute('d')));
  expect(new Set(sketches).size).toBe(2);
});
