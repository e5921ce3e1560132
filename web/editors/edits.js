// Edits that several controls share.

import { survivingCrash } from '../platform/bridge.js';

/** @import { Detector, Drawing, Method, Study } from '../generated/core.js' */

/**
 * Sets the method, and shows what it works from: the requirements or the drawing.
 * @param {Study} study
 * @param {Method} method
 */
export function setMethod(study, method) {
  if ((method === 'requirements') !== (study.method === 'requirements'))
    study.view.show_drawn = method !== 'requirements';
  study.method = method;
  if (method === 'requirements') study.view.figure = 'mesa';
  else study.boundary ??= { kind: 'named', name: 'kelly' };
}

/**
 * Sets the curve. One of another kind stays in the study, so that a look at this kind loses nothing.
 * @param {Study} study
 * @param {Drawing | null} drawing
 */
export function replaceCurve(study, drawing) {
  const { boundary, view } = study;
  const curves = (view.earlier_curves ?? []).filter(({ kind }) => kind !== boundary?.kind).concat(boundary ?? []);
  view.earlier_curves = curves.filter(({ kind }) => kind !== drawing?.kind);
  study.boundary = drawing;
}

/**
 * Makes a known detector the study's own, in place of any design. The limits stay, and are judged on it.
 * @param {Study} study
 * @param {Detector} detector
 */
export function useDetector(study, detector) {
  replaceCurve(study, detector);
  setMethod(study, 'shift');
}

/**
 * An edit that a worker must first work out. It is refused if the study changes meanwhile.
 * @template Result
 * @param {import('../state/store.js').Store} store
 * @param {(study: Study) => Promise<Result>} work
 * @param {(draft: Study, result: Result) => unknown} edit
 */
export async function editAfter(store, work, edit) {
  const before = store.get();
  const result = await survivingCrash(() => work(before));
  if (store.get() !== before) throw new Error('The study changed while this was being worked out. Try again.');
  store.update((draft) => edit(draft, result));
}

/** The kinds of curve that are detectors already, and that the method `shift` leaves exactly as they are. */
const DETECTOR_KINDS = ['named', 'statistic', 'two-stage', 'fixed'];

/** @param {Study} study */
export const isDetector = ({ boundary }) => DETECTOR_KINDS.includes(boundary?.kind ?? '');
