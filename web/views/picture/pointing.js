// Pointing at a cell of the picture marks its dot in the plane, and pointing at a dot marks its cell.

import { latestWins } from '../../state/latest.js';
import { fill, h } from '../../ui/dom.js';
import { clamp, pixelSize } from '../handles.js';
import { SCENE, pictureSource, shownPicture } from './source.js';

/** @import { PointedCell } from '../../generated/recordings.js' */
/** @import { FigureView } from '../../ui/figure.js' */

/** How far from the pointer a dot may lie, and how far in range a cell. */
const REACH_PX = { dot: 14, cell: 3 };

/**
 * Rings over a figure, one in each of its panels.
 * @param {FigureView} figure
 */
function ringsOver(figure) {
  const layer = h('div', { class: 'overlay', 'aria-hidden': 'true' });
  figure.plot.append(layer);
  return (/** @type {number[] | undefined} */ place) => {
    const frame = figure.frame();
    if (!place || !frame) return fill(layer);
    const [left, top] = figure.toPixel(clamp(place[0], frame.x), clamp(place[1], frame.y));
    const ring = (/** @type {number[]} */ [right, down]) => {
      const element = h('span', { class: 'pointed' });
      element.style.translate = `${left + right}px ${top + down}px`;
      return element;
    };
    fill(layer, (frame.panels?.length ? frame.panels : [[0, 0]]).map(ring));
  };
}

/**
 * @param {FigureView} plane
 * @param {FigureView} picture
 * @param {() => boolean} isShown
 */
export function mountPointing(plane, picture, isShown) {
  const element = h('p', { class: 'hint picture-key' });
  const [inPlane, inPicture] = [plane, picture].map(ringsOver);
  /** @type {PointedCell | undefined} */
  let shown;
  /** @type {(() => Promise<PointedCell | undefined>) | undefined} */
  let find;

  /** @param {PointedCell} [cell] */
  function show(cell) {
    shown = cell;
    inPlane(cell?.in_plane);
    inPicture(cell?.in_picture);
    const key = [
      [h('span', { class: 'detection' }, '■'), ' Detection. '],
      pictureSource.get() === SCENE && [h('span', { class: 'target' }, '◇'), ' Target. '],
      'Point at a cell to find its dot in the plane.',
    ].flat();
    fill(element, cell ? cell.text : key);
  }

  const lookUp = latestWins(
    // A worker that has been stopped has nothing to point at.
    async () => show(await find?.().catch(() => undefined)),
    () => {},
  );

  for (const figure of [plane, picture]) {
    /** @param {PointerEvent} event */
    function point(event) {
      const place =
        isShown() && shownPicture.get() && !plane.isDragged() && !picture.isDragged() && figure.locate(event);
      const top = plane.frame()?.y.max ?? Infinity;
      if (!place && !shown) return;
      find = undefined;
      if (place && place.inside) {
        const [{ x, y }, { call }] = [place, pictureSource.get()];
        const [across, up] = pixelSize(figure, x, y);
        find =
          figure === plane
            ? () => call('cellInPlane', x, y, REACH_PX.dot * across, REACH_PX.dot * up, top)
            : () => call('cellInPicture', x, y, REACH_PX.cell * up);
      }
      lookUp();
    }
    figure.plot.addEventListener('pointermove', point);
    // A finger leaves at once, and its mark stays to be found in the other plot.
    figure.plot.addEventListener('pointerdown', point);
    figure.plot.addEventListener('pointerleave', ({ pointerType }) => pointerType === 'touch' || forget());
    figure.element.addEventListener('drawn', () => shown && show(shown));
  }

  function forget() {
    find = undefined;
    show();
  }

  show();
  return { element, forget };
}
