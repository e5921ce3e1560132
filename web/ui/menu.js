import { button, h, uniqueId } from './dom.js';

const MARGIN_PX = 8;

/**
 * A button that opens a small sheet of controls. A click on a button inside closes it.
 * @param {string} label
 * @param {Record<string, unknown>} options as for `button`
 * @param {import('./dom.js').Child[]} items
 */
export function menu(label, options, ...items) {
  const sheet = h('div', { class: 'menu', id: uniqueId(), popover: 'auto' }, ...items);
  const place = () => {
    const anchor = opener.getBoundingClientRect();
    const room = document.documentElement.clientWidth - sheet.offsetWidth - MARGIN_PX;
    const top = Math.min(anchor.bottom + 4, innerHeight - sheet.offsetHeight - MARGIN_PX);
    sheet.style.left = `${scrollX + Math.max(MARGIN_PX, Math.min(anchor.right - sheet.offsetWidth, room))}px`;
    sheet.style.top = `${scrollY + Math.max(MARGIN_PX, top)}px`;
  };
  const opener = button(label, () => requestAnimationFrame(place), { ...options, popovertarget: sheet.id });
  opener.classList.add('menu-button');
  sheet.addEventListener('click', ({ target }) => {
    if (target instanceof Element && target.closest('button')) sheet.hidePopover();
  });
  return h('div', {}, opener, sheet);
}
