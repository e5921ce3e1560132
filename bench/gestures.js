// The frame rate of a zoom, of a zone's drag and of a parameter's slider, on the built site.
import { centreOf, figure, fragmentOf } from '../tests/browser/support/page.js';
import { reference } from '../tests/browser/support/reference.js';
import { STOPS, STUDY } from './drag.js';
import { describeTasks } from './measure.js';
import { dragThrough, moveHand, reachFor, smoothness, visit } from './page.js';

/** In the Input domain of the DevTools protocol. */
const CONTROL_KEY = 2;

const scaled = (across, up) => STOPS.map(([right, down]) => [right + across * down, up * down]);

/** Each has a link, and a function that finds the control and returns the gesture. */
const GESTURES = {
  Zoom: {
    link: fragmentOf(STUDY),
    async prepare(page, session) {
      const place = await centreOf(figure(page, 'plane').locator('.plot > canvas'));
      await reachFor(session, place);
      let last = 0;
      return () =>
        moveHand(STOPS, ([, down]) => {
          const wheel = { type: 'mouseWheel', ...place, deltaX: 0, deltaY: down - last, modifiers: CONTROL_KEY };
          last = down;
          return session.send('Input.dispatchMouseEvent', wheel);
        });
    },
  },
  Zone: {
    link: fragmentOf({ ...reference('zones').find(({ name }) => name === 'stop-band').study, view: STUDY.view }),
    async prepare(page, session) {
      await page.locator('.zone > .middle').focus();
      const edge = await centreOf(page.locator('.zone > .top'));
      await reachFor(session, edge);
      return () => dragThrough(session, edge, scaled(0, 0.6));
    },
  },
  Parameter: {
    link: `${fragmentOf({
      ...STUDY,
      method: 'shift',
      boundary: { kind: 'statistic', statistic: '(1+s1)/(1+s1-s2)^(2*gamma)', parameters: { gamma: 0.75 } },
    })}&dock=curve`,
    async prepare(page, session) {
      const slider = await centreOf(page.locator('#dock').getByRole('slider').first());
      await reachFor(session, slider);
      // The browser moves a slider itself, in every frame, whether or not the page has asked for one.
      await page.evaluate(function next() {
        requestAnimationFrame(next);
      });
      return () => dragThrough(session, slider, scaled(0.4, 0));
    },
  },
};

async function measure(bench, url, { link, prepare }, rate) {
  const { page, session } = await visit(bench.browser, url + link, rate);
  const gesture = await prepare(page, session);
  await page.evaluate(() => {
    globalThis.studies = new Set();
    addEventListener('drawn', ({ detail }) => globalThis.studies.add(detail.designedFor), true);
  });
  const smooth = await smoothness(page, gesture);
  const results = await page.evaluate(() => globalThis.studies.size);
  await page.close();
  return { ...smooth, results };
}

export default async function run(bench) {
  for (const [name, gesture] of Object.entries(GESTURES)) {
    for (const rate of [1, 4]) {
      const [{ runs, median }] = await bench.onEachSite((url) => measure(bench, url, gesture, rate), 1);
      const report = (label, value) => bench.report(`${name}${rate > 1 ? `, ${rate}× slower` : ''}: ${label}`, value);
      report('frames a second', median('rate').toFixed(1));
      report('tasks over 50 ms, in all runs', describeTasks(runs.flatMap(({ longTasks }) => longTasks)));
      report('new results drawn', median('results'));
    }
  }
}
