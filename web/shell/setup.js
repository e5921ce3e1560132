// The bar above the plots: N, K, Pfa and the method.

import { setMethod } from '../editors/edits.js';
import { shownWhen } from '../editors/study-fields.js';
import { byId, h } from '../ui/dom.js';
import { bind, selectField } from '../ui/fields.js';
import { METHODS } from '../ui/symbols.js';
import { dockButton } from './dock.js';
import { problemFields } from './problem.js';

/** @import { App } from '../app.js' */
/** @import { Method } from '../generated/core.js' */

/** @param {App} app */
function methodField(app) {
  const field = selectField({
    label: 'Method',
    help: 'How the detector is made to meet $P_fa$. Options says what each method does.',
    options: Object.entries(METHODS).map(([method, { title }]) => [method, title]),
    onChange(method) {
      app.store.update((study) => setMethod(study, /** @type {Method} */ (method)));
      if (method === 'requirements' && app.params.get('dock') === null) app.arrange({ dock: 'method' });
    },
  });
  return bind(app.store, field, (study) => study.method);
}

/** @param {App} app */
export function mountSetup(app) {
  const link = h('a', { class: 'embed-only', target: '_blank', rel: 'noopener', href: '#' }, 'Full page');
  for (const type of ['pointerenter', 'focus', 'click']) link.addEventListener(type, () => (link.href = app.link()));
  const notes = h('p');
  app.store.select(
    (study) => study.notes,
    (text) => (notes.textContent = text),
  );
  byId('setup').append(
    ...problemFields(app.store),
    methodField(app),
    dockButton(app, 'method', { label: 'Options' }),
    link,
    shownWhen(
      app.store,
      (study) => study.notes !== '',
      h('details', { id: 'study-notes' }, h('summary', {}, 'Notes'), notes),
    ),
  );
}
