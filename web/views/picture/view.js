// The range–Doppler picture beside the plane. A worker of its own makes it, so that it never holds up a drag.

import { Picture } from '../../generated/core.js';
import { isCancelled, survivingCrash } from '../../platform/bridge.js';
import { PATIENCE_MS } from '../../state/follow.js';
import { latestWins } from '../../state/latest.js';
import { fill, h, refill, setHidden } from '../../ui/dom.js';
import { withProgress } from '../../ui/progress.js';
import { isPicture } from '../side.js';
import { mountPointing } from './pointing.js';
import { sceneControls } from './scene-controls.js';
import { SCENE, pictureSource, shownPicture } from './source.js';
import './picture.css';

/** @import { Study, Table } from '../../generated/core.js' */

/**
 * Few enough rows and columns to be rewritten in every frame, on any screen.
 * @param {Table} table
 */
function briefTable({ title, columns, rows }) {
  const line = (/** @type {Table['rows'][number]} */ [name, ...cells]) =>
    h(
      'tr',
      {},
      h('th', { scope: 'row' }, name.text),
      cells.map(({ text }) => h('td', {}, text)),
    );
  const heads = columns.map((column) => h('th', { scope: 'col' }, column));
  return [h('caption', {}, title), h('thead', {}, h('tr', {}, heads)), h('tbody', {}, rows.map(line))];
}

/**
 * @param {import('../../app.js').App} app
 * @param {ReturnType<typeof import('../plane.js').createPlane>} plane
 * @param {ReturnType<typeof import('../side.js').createSide>} side
 * @param {(isBusy: boolean) => void} onBusy
 * @returns a function that asks for the picture of a study, with its design or with a draft
 */
export function mountPicture(app, plane, side, onBusy) {
  const { store } = app;
  /** @type {{ study: Study, isDraft: boolean }} */
  let wanted = { study: store.get(), isDraft: false };
  /** @type {import('./source.js').Source | undefined} The source of the plane's dots. */
  let dotsFrom;
  let [timer, isRunning] = [0, false];

  // The counts stand under the plane, and under the picture while that is alone.
  const tables = [plane, side].map(() => h('table', { class: 'picture-counts' }));
  const pointing = mountPointing(plane.figure, side.figure, () => isPicture(store.get()));
  const [ofScene, controls] = [sceneControls(app, side.figure), h('div', { class: 'picture-controls' })];
  plane.element.lastElementChild?.append(tables[0]);
  side.element.lastElementChild?.prepend(pointing.element, tables[1]);
  side.controls.prepend(controls);

  /** @type {(asked: typeof wanted, tell: (share: number) => void) => Promise<void>} */
  async function make(asked, tell) {
    const [{ study, isDraft }, source] = [asked, pictureSource.get()];
    for (let [share, isFirst] = [0, true]; share < 1 && asked === wanted; isFirst = false) {
      const view = await source.view(study, isDraft, dotsFrom !== source, tell);
      if (!isPicture(store.get()) || source !== pictureSource.get()) return void (dotsFrom = undefined);
      if (view.dots) {
        plane.setDots(new Picture(view.dots));
        pointing.forget();
        dotsFrom = source;
      }
      if (isFirst) side.present(study, !isDraft, () => side.figure.show(view.chart));
      tables.forEach((table) => refill(table, briefTable(view.brief)));
      tell((share = view.share));
      shownPicture.set({ view, isFinal: !isDraft && share === 1 });
    }
  }

  async function run() {
    const asked = wanted;
    clearTimeout(timer);
    if (!isPicture(asked.study)) return;
    isRunning = true;
    const shownBefore = shownPicture.get();
    await survivingCrash(() =>
      withProgress('Making the picture…', pictureSource.get().stop, (tell) => make(asked, tell)),
    ).catch((error) => {
      if (asked !== wanted) return;
      const shown = shownPicture.get();
      // Counts that are stopped early stay, and say how many dwells they cover.
      if (isCancelled(error) && shown && shown !== shownBefore) return shownPicture.set({ ...shown, isFinal: true });
      side.fail(error, asked.study);
      withdraw();
    });
    isRunning = false;
  }

  function withdraw() {
    dotsFrom = undefined;
    if (shownPicture.get()) plane.setDots();
    pointing.forget();
    tables.forEach((table) => fill(table));
    shownPicture.set(undefined);
  }

  const rerun = latestWins(run, onBusy);

  /** @type {(study: Study, isDraft: boolean) => void} */
  function request(study, isDraft) {
    wanted = { study, isDraft };
    clearTimeout(timer);
    // Ending a recording's worker would lose its samples.
    if (isRunning) timer = window.setTimeout(SCENE.stop, PATIENCE_MS);
    rerun();
  }

  store.select(isPicture, (is) => {
    for (const element of [...tables, controls, pointing.element]) setHidden(element, !is);
    if (is) return;
    withdraw();
    request(store.get(), false);
  });
  pictureSource.subscribe((source) => {
    const own = source.controls ?? ofScene;
    if (own.parentElement !== controls) fill(controls, own);
    request(store.get(), false);
  });
  return request;
}
