// Building elements. Strings only ever become text nodes, so a user's text stays text.

import { explain } from './explain.js';
import { rich } from './math.js';

/** @typedef {Node | string | null | undefined | false} Leaf */
/** @typedef {Leaf | Leaf[]} Child */

/**
 * An element with attributes and children. An `on…` function is a listener, and an
 * attribute or child that is `false`, `null` or `undefined` is left out.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, unknown>} [attributes]
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') {
      element.addEventListener(name.slice(2), /** @type {EventListener} */ (value));
    } else if (value !== false && value !== null && value !== undefined) {
      element.setAttribute(name, value === true ? '' : String(value));
    }
  }
  fill(element, ...children);
  return element;
}

/**
 * Replaces an element's children.
 * @param {Element} element
 * @param {Child[]} children
 */
export function fill(element, ...children) {
  element.replaceChildren(...children.flat().flatMap((child) => (child ? [child] : [])));
}

/**
 * Sets those attributes that differ. Setting one to its own value would still cost a pass over the styles.
 * @param {Element} element
 * @param {Record<string, string>} attributes
 */
export function setAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes))
    if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}

/**
 * Unlike setting `hidden`, this costs no pass over the styles if nothing changes.
 * @type {(element: Element, isHidden: boolean) => void}
 */
export const setHidden = (element, isHidden) => void element.toggleAttribute('hidden', isHidden);

/**
 * Like `fill`, for content that changes many times a second: nodes of the same kind stay, and take the new text and
 * attributes. A button is always new, since its listener may be.
 * @param {Element} element
 * @param {Child[]} children
 */
export function refill(element, ...children) {
  const [known, wanted] = [[...element.childNodes], [...h('div', {}, ...children).childNodes]];
  /** @type {(node: Node) => string} */
  const kindOf = (node) => `${node.nodeName} ${node instanceof Element && [node.className, node.getAttributeNames()]}`;
  known.slice(wanted.length).forEach((node) => node.remove());
  wanted.forEach((next, index) => {
    const node = known.at(index);
    if (!node) element.append(next);
    else if (kindOf(node) !== kindOf(next) || node.nodeName === 'BUTTON') node.replaceWith(next);
    else if (node instanceof Element && next instanceof Element) {
      setAttributes(node, Object.fromEntries([...next.attributes].map(({ name, value }) => [name, value])));
      refill(node, [...next.childNodes]);
    } else if (node.nodeValue !== next.nodeValue) node.nodeValue = next.nodeValue;
  });
}

/**
 * @param {Child} label
 * @param {(event: MouseEvent) => unknown} onclick
 * @param {{ help?: string } & Record<string, unknown>} [options] `help` is a one-line explanation; the rest are attributes
 */
export function button(label, onclick, { help, ...attributes } = {}) {
  const element = h('button', { type: 'button', onclick, ...attributes }, label);
  return help ? explain(element, help) : element;
}

/** @typedef {(...children: Child[]) => HTMLElement} Block One of the layouts in styles/blocks.css. */

/** @type {Block} */
export const stack = (...children) => h('div', { class: 'stack' }, ...children);
/** @type {Block} */
export const row = (...children) => h('div', { class: 'row' }, ...children);
/** @type {Block} */
export const fieldGrid = (...children) => h('div', { class: 'fields' }, ...children);
/** @type {Block} */
export const columnGrid = (...children) => h('div', { class: 'columns' }, ...children);

/** @param {string} text in which `$…$` is typeset */
export const hint = (text) => h('p', { class: 'hint' }, rich(text));

/** @param {string | undefined} text without any, there is no warning */
export const warning = (text) => text && h('p', { class: 'message warning' }, text);

/**
 * Content that stays folded until it is asked for.
 * @param {Child} summary
 * @param {Child[]} children
 */
export function disclosure(summary, ...children) {
  return h('details', {}, h('summary', {}, summary), stack(...children));
}

let idCount = 0;

/** An id that no other element has. */
export function uniqueId() {
  idCount += 1;
  return `id-${idCount}`;
}

/**
 * The element of index.html with this id.
 * @param {string} id
 */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no element "${id}".`);
  return element;
}

/**
 * Grows or shrinks a list of components to `count`, keeping those that stay, and their focus.
 * @template {{ element: Element }} Item
 * @param {Element} parent
 * @param {Item[]} items changed in place
 * @param {number} count
 * @param {(index: number) => Item} create
 */
export function resizeList(parent, items, count, create) {
  for (const item of items.splice(count)) item.element.remove();
  while (items.length < count) {
    const item = create(items.length);
    items.push(item);
    parent.append(item.element);
  }
}
