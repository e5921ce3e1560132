/** @import { Chart } from '../../generated/core.js' */
/** @import { FigureView } from '../../ui/figure.js' */

const afterFrame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

/**
 * Draws one chart a frame: all at once, they would hold up the page.
 * @param {[FigureView, Chart][]} pairs
 */
export async function showInTurn(...pairs) {
  for (const [figure, chart] of pairs) {
    await afterFrame();
    figure.show(chart);
  }
}
