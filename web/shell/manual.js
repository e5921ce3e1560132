// Links into the manual, and to the paper.

import address from 'virtual:manual';
import { h } from '../ui/dom.js';

/** @import { App } from '../app.js' */

const PAPER =
  'https://arxiv.org/search/?searchtype=title&query=Design+of+Customized+Adaptive+Radar+Detectors+in+the+CFAR+Feature+Plane';

/** @type {Record<string, [page: string, title: string]>} The how-to page for each panel, mode and kind of work. */
const HOW_TO = {
  curve: ['draw', 'Draw a detector'],
  limits: ['design-from-limits', 'Design from limits'],
  scenario: ['design-for-a-radar', 'Design for a radar’s requirement'],
  subspaces: ['subspaces', 'Use subspaces'],
  estimates: ['few-training-vectors', 'Detect with few training vectors'],
  picture: ['picture', 'See the radar picture'],
  plots: ['plots', 'Read and adjust the plots'],
  compare: ['compare', 'Compare detectors'],
  lab: ['simulate', 'Check by simulation'],
  recordings: ['recordings', 'Run on a recording'],
  calibration: ['calibrate', 'Calibrate a threshold'],
  export: ['export', 'Export figures and code'],
  lessons: ['teach', 'Teach'],
  gallery: ['reproduce-the-paper', 'Reproduce the paper'],
};

/** @type {(href: string, text: string) => HTMLElement} */
const link = (href, text) => h('a', { href, target: '_blank' }, text);

/** @type {(page: string, text: string) => HTMLElement} */
export const manualLink = (page, text) => link(`${address}#${page}`, text);

/** @param {string} text */
export const paperLink = (text) => link(PAPER, text);

/**
 * Links to the pages about what is open, the most particular first.
 * @param {App} app
 */
export function linksForWhatIsOpen({ params, store }) {
  const { method, lab, calibration, bands, signal_rank = 1, interference_rank = 0, view } = store.get();
  const panel = params.get('panel');
  const isCalibrating = calibration || panel === 'recordings' || (panel === 'lab' && lab.experiment === 'calibration');
  const topics = [
    panel,
    isCalibrating && 'calibration',
    isCalibrating && lab.calibration.estimates?.length && 'estimates',
    params.get('dock'),
    view.figure === 'picture' && 'picture',
    bands.length > 0 && 'scenario',
    signal_rank + interference_rank > 1 && 'subspaces',
    method.startsWith('paper') && 'gallery',
    method === 'requirements' ? 'limits' : 'curve',
    'plots',
  ];
  const pages = Object.entries(HOW_TO);
  return [...new Set(topics)].flatMap((topic) =>
    pages.filter(([name]) => name === topic).map(([, [page, title]]) => manualLink(`how-to/${page}`, title)),
  );
}
