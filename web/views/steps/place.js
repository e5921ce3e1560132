// The link of a step: fragment parameters that name it, and the study that it opens.

import { urlWith } from '../../state/address.js';
import { h } from '../../ui/dom.js';

/** @import { App } from '../../app.js' */
/** @import { Step, Study } from '../../generated/core.js' */

/**
 * A real link to a place in a dock panel, which a plain click follows without leaving the present mode.
 * @param {string} text
 * @param {Record<string, string>} params
 * @param {() => void} follow
 */
export function placeLink(text, params, follow) {
  /** @param {MouseEvent} event */
  function onclick(event) {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    follow();
  }
  return h('a', { href: placeUrl(params), onclick }, text);
}

/** @param {Record<string, string>} params */
export function placeUrl(params) {
  return urlWith(new URLSearchParams(params).toString());
}

/** @type {Step['panel']} The tab that the last step opened. It takes room from the plots, so the next step closes it. */
let openedTab;

/**
 * Puts a step's study on the plots. The address then records that this was done, so that
 * a reload or a copied link keeps what the user has changed since.
 * @param {App} app
 * @param {Step} step
 * @param {string} key names the step among all lessons and experiments
 * @param {Study} [study] to show in place of the step's own
 */
export function begin(app, step, key, study = step.study) {
  if (study) app.open(study, { isOfStep: true });
  app.params.set({ begun: key });
  if (step.panel) app.show(step.panel);
  else if (openedTab && app.params.get('panel') === openedTab) app.arrange({ panel: null });
  openedTab = step.panel;
}

/**
 * Begins a step that a link names, unless the link also holds work on it.
 * @param {App} app
 * @param {Step} step
 * @param {string} key
 */
export function resume(app, step, key) {
  if (app.params.get('begun') === key) return;
  // Or Back would come to the same link, which would begin the step again.
  app.params.stay();
  begin(app, step, key);
}

/**
 * Renders a dock panel now, when a link or the dock brings the user back to it, and when another study ends its step.
 * @param {App} app
 * @param {HTMLElement} element
 * @param {string} dock the panel's name
 * @param {() => void} render
 */
export function followPlace(app, element, dock, render) {
  const renderIfOpen = () => app.params.get('dock') === dock && render();
  app.params.subscribe(renderIfOpen);
  new MutationObserver(renderIfOpen).observe(element, { attributeFilter: ['hidden'] });
  const isInStep = () => app.params.get('lesson') !== null || app.params.get('experiment') !== null;
  app.store.subscribe((_, cause) => cause === 'open' && !isInStep() && element.querySelector('.step') && render());
  render();
}
