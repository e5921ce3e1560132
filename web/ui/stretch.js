// In a zoom or a pan, the data area of the last painting is stretched to the axes of the moment.
// It is a layer of its own, which the browser moves without drawing it again.

import { h } from './dom.js';

/** @import { Painting } from '../platform/painting.js' */

/** It stays this far inside the border of the axes. */
const INSET_PX = 1.5;

/** @param {HTMLElement} layers what lies over the figure's canvas */
export function stretchLayer(layers) {
  const canvas = h('canvas');
  const element = h('div', { class: 'stretched' }, canvas);
  /** @type {ImageBitmap | undefined} */
  let copied;

  return {
    /**
     * @param {Painting} painting
     * @param {number} ratio its pixels to one CSS pixel
     * @param {(x: number, y: number) => Float64Array} toPixel where data lie now
     */
    show({ image, frame: { left, top, width, height, x, y } }, ratio, toPixel) {
      const box = {
        left: left + INSET_PX,
        top: top + INSET_PX,
        width: width - 2 * INSET_PX,
        height: height - 2 * INSET_PX,
      };
      if (copied !== image) {
        copied = image;
        const size = { width: Math.floor(box.width * ratio), height: Math.floor(box.height * ratio) };
        if (canvas.width !== size.width || canvas.height !== size.height) Object.assign(canvas, size);
        canvas.getContext('2d')?.drawImage(image, -Math.round(box.left * ratio), -Math.round(box.top * ratio));
        for (const [name, pixels] of Object.entries(box)) element.style.setProperty(name, `${pixels}px`);
      }
      const [[x0, y0], [x1, y1]] = [toPixel(x.min, y.max), toPixel(x.max, y.min)];
      const [across, down] = [(x1 - x0) / width, (y1 - y0) / height];
      const by = [x0 + across * INSET_PX - box.left, y0 + down * INSET_PX - box.top];
      canvas.style.transform = `matrix(${across}, 0, 0, ${down}, ${by})`;
      if (!element.isConnected) layers.prepend(element);
    },
    hide: () => element.remove(),
    isShown: () => element.isConnected,
  };
}
