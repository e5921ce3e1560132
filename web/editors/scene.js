// Edits of the simulated scene's targets.

/** @import { SceneTarget, Study } from '../generated/core.js' */

/** @type {(target: SceneTarget, index: number) => string} */
export const describeTarget = ({ cell, frequency, input_snr_db }, index) =>
  `Target ${index + 1}: cell ${cell}, frequency ${frequency}, input SNR ${input_snr_db} dB`;

/**
 * Adds a target as strong as the last one. Without a place, it goes into the middle of the longest stretch of empty cells.
 * @param {Study} study
 * @param {{ cell: number, frequency: number }} [place]
 */
export function addTarget({ picture: { targets, cells } }, place) {
  const ends = [0, ...targets.map(({ cell }) => cell), cells + 1].sort((a, b) => a - b);
  const [[from, to]] = ends
    .slice(1)
    .map((end, index) => [ends[index], end])
    .sort((a, b) => b[1] - b[0] - (a[1] - a[0]));
  const middle = { cell: Math.max(1, Math.floor((from + to) / 2)), frequency: 0.25 };
  targets.push({ input_snr_db: targets.at(-1)?.input_snr_db ?? 20, ...(place ?? middle) });
}
