// The report, which is what the page prints. The browser waits for nothing before it prints, so the report is written
// in one go from the results that are at hand. Only those of the current study count, and it names any that are still to come.

import { boundFor } from '../../editors/requirements.js';
import { byId, fill, h, hint, warning } from '../../ui/dom.js';
import { messageOf } from '../../ui/errors.js';
import { formatCount } from '../../ui/format.js';
import { rich } from '../../ui/math.js';
import { withProgress } from '../../ui/progress.js';
import { studyTable } from '../../ui/table.js';
import { unappliedText } from '../../ui/unapplied.js';
import { decisionRule } from '../decision-rule.js';
import { designFigures, drawingFigure, hasBound } from '../verdict.js';
import { faithSentence, limitSentence, limitsMet, methodSentence } from '../wording.js';
import { limitsTable, problemList } from './problem.js';

/** @import { App } from '../../app.js' */
/** @import { Study } from '../../generated/core.js' */
/** @import { Child } from '../../ui/dom.js' */
/** @import { FigureView } from '../../ui/figure.js' */
/** @typedef {ReturnType<typeof import('../stage.js').mountStage>} Stage */

/** A longer link would take more than a fifth of a page. */
const LONGEST_PRINTED_LINK = 4000;
/** Up to this many pieces stand in one table. */
const ONE_TABLE = 4;

/** @param {string} what */
const pending = (what) => h('p', { class: 'message pending' }, `${what} is still being computed.`);

/** @type {(title: string, ...content: Child[]) => HTMLElement | false} */
const section = (title, ...content) =>
  content.flat().some(Boolean) && h('section', { class: title.toLowerCase() }, h('h2', {}, title), ...content);

/** @param {import('../../generated/core.js').Picture} picture */
function vectorImage(picture) {
  // An image would load too late. The page has the figure's font, and its policy forbids the style that holds it.
  const text = picture.svg({ double_column: false, greyscale: false }).replace(/<style>.*<\/style>/, '');
  return new DOMParser().parseFromString(text, 'image/svg+xml').documentElement;
}

/**
 * What a figure's place on the stage shows: its chart, or else a table or an error.
 * @param {FigureView} figure
 */
function printed({ element, picture }) {
  if (element.ariaBusy === 'true') return pending('This figure');
  const chart = picture();
  if (!chart) return element.querySelector('.side-table:not([hidden]) table, .error:not([hidden])')?.cloneNode(true);
  const doubts = element.parentElement?.querySelector('.figure-warnings')?.textContent;
  return h('figure', {}, vectorImage(chart), h('figcaption', {}, chart.caption()), warning(doubts ?? undefined));
}

/**
 * @param {App} app
 * @param {Study} study
 */
function result(app, study) {
  const verdict = app.verdict.get();
  if (!verdict) return [pending('The design')];
  if (verdict.outcome === 'failed') return [warning(`No design. ${messageOf(verdict.message)}`)];
  const { report, warnings } = verdict;
  const bound = boundFor(app, study);
  const conflict = bound?.report?.conflict ?? report.conflict;
  const isFromLimits = report.method === 'requirements';
  // A calibration has moved the method's curve, and its warning says how.
  const isAsDesigned = !report.calibration && !conflict;
  const drawn = !verdict.is_own_detector && report.desired;
  const words = [!isFromLimits && limitsMet(report), methodSentence(study, verdict), verdict.summary];
  return [
    conflict && warning(messageOf(conflict.message)),
    ...warnings.map(({ message }) => warning(message)),
    h('dl', { class: 'merits' }, designFigures(study, verdict), drawn && drawingFigure(drawn.pfa)),
    isAsDesigned && h('p', {}, rich(words.filter(Boolean).join(' '))),
    !bound && hasBound(study)
      ? pending('The best that can be done')
      : isAsDesigned &&
        h('p', {}, isFromLimits ? limitSentence(report, bound) : rich(faithSentence(study, report, bound))),
  ];
}

/** @param {string} url */
function link(url) {
  // Chromium takes a link that differs from the page's address only in its fragment for a place in the PDF, and drops it.
  const href = url.replace('#', `${location.search ? '&' : '?'}report#`);
  if (url.length <= LONGEST_PRINTED_LINK)
    return [hint('This address holds the whole study.'), h('a', { href, class: 'address' }, url)];
  const excuse = `. The link has ${formatCount(url.length)} characters, too many for paper. It works from the PDF.`;
  return h('p', {}, h('a', { href }, 'Open this study'), excuse);
}

/**
 * @param {App} app
 * @param {Stage} stage
 */
function content(app, { figures, comparison }) {
  const [study, verdict, compared] = [app.store.get(), app.verdict.get(), comparison.get()];
  const report = verdict?.outcome === 'designed' ? verdict.report : undefined;
  // The table of detectors has a section of its own.
  const shown = study.view.figure === 'comparison' ? figures.slice(0, 1) : figures;
  const tables = (report?.detector.segments?.length ?? 0) > ONE_TABLE ? 2 : 1;
  return [
    section('Problem', problemList(study)),
    section('Result', result(app, study)),
    section('Limits', limitsTable(study, report)),
    section('Figures', h('div', {}, shown.map(printed))),
    section(
      'Comparison',
      !compared ? pending('This table') : typeof compared === 'string' ? warning(compared) : studyTable(compared),
    ),
    section('Decision rule', report ? decisionRule(study, report, tables) : !verdict && pending('The rule')),
    section('Link', link(app.link())),
  ];
}

/** @param {() => void} listener called whenever the page becomes busy or ready */
function followState(listener) {
  const observer = new MutationObserver(listener);
  observer.observe(document.body, { attributeFilter: ['data-state'] });
  return observer;
}

/**
 * @param {App} app
 * @param {Stage} stage
 */
export function mountReport(app, stage) {
  const [sheet, paper] = [byId('report'), matchMedia('print')];

  function write() {
    const [sections, unapplied] = [content(app, stage), unappliedText()];
    const isUnfinished = sections.some((part) => part && part.querySelector('.pending'));
    fill(
      sheet,
      hint(`CFAR Plane: detector report, ${new Date().toLocaleDateString('en-GB', { dateStyle: 'long' })}`),
      h('h1', {}, app.store.get().name || 'Untitled study'),
      isUnfinished && warning('This report is incomplete: some results are still being computed. Print it again soon.'),
      unapplied && warning(`This report is for the old value, since ${unapplied}.`),
      sections,
    );
  }

  addEventListener('beforeprint', write);
  // A browser may also lay the page out for paper without that event, and keep it so while the results change.
  paper.addEventListener('change', () => paper.matches && !sheet.firstChild && write());
  const renew = () => (paper.matches ? write() : sheet.firstChild && fill(sheet));
  app.store.subscribe(renew);
  followState(renew);
}

/** Opens the browser's print dialog, once every result has come. */
export async function printReport() {
  /** @type {(isWanted: boolean) => void} */
  let end;
  const wait = new Promise((resolve) => (end = resolve));
  const check = () => document.body.dataset.state === 'ready' && end(true);
  const observer = followState(check);
  check();
  const isWanted = await withProgress(
    'Waiting to print…',
    () => end(false),
    () => wait,
  );
  observer.disconnect();
  if (isWanted) print();
}
