// Where the picture's dwell comes from: the study's simulated scene, unless a recording has been offered.

import { createWorker } from '../../platform/bridge.js';
import { createSignal } from '../../state/signal.js';

/** @import { Study } from '../../generated/core.js' */
/** @import { PictureView } from '../../generated/recordings.js' */

/**
 * @typedef {object} Source
 * @property {import('../../platform/bridge.js').WasmWorker<'recordings'>['call']} call into the worker that holds the dwell
 * @property {(study: Study, isDraft: boolean, wantsDots: boolean, progress: (share: number) => void) => Promise<PictureView>} view
 * @property {() => void} stop ends the work that is under way
 * @property {HTMLElement} [controls] what stands under the picture in the place of the scene's own controls
 */

const worker = createWorker('recordings');

/** @type {Source} */
export const SCENE = {
  call: worker.call,
  view: (...args) => worker.call('scenePicture', ...args),
  stop: worker.cancel,
};

/** Another source makes the picture afresh. */
export const pictureSource = createSignal(SCENE);

/** The picture that is on show, and whether the work on it has ended. */
export const shownPicture = createSignal(
  /** @type {{ view: PictureView, isFinal: boolean } | undefined} */ (undefined),
);
