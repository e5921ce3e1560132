// Choosing the variable of a file, and what each of its axes means.

import { fill, h, stack } from '../../ui/dom.js';
import { selectField } from '../../ui/fields.js';
import { wholeField } from './whole-field.js';

/** @import { Choice, Layout, Role, Variable } from '../../generated/recordings.js' */

/** @type {{ text: string, start: Role }[]} */
const ROLES = [
  { text: 'Pulses', start: { role: 'pulses' } },
  { text: 'Range cells', start: { role: 'cells' } },
  { text: 'Array channels', start: { role: 'channels' } },
  { text: 'One index', start: { role: 'fixed', index: 1 } },
  { text: 'I and Q', start: { role: 'iq', i: 1, q: 2 } },
  { text: 'Cells as I, Q pairs', start: { role: 'cell-pairs' } },
  { text: 'Cells, pulse by pulse', start: { role: 'folded', pulses: 16 } },
];

/** @type {Record<string, { label: string, help: string }>} */
const DETAILS = {
  index: { label: 'Index', help: 'The one index of this axis that is used, from 1.' },
  i: { label: 'Index of I', help: 'Where on this axis the in-phase part is, from 1.' },
  q: { label: 'Index of Q', help: 'Where on this axis the quadrature part is, from 1.' },
  pulses: { label: 'Pulses', help: 'How many pulses this axis holds, each with all its range cells.' },
};

/**
 * @param {string} label
 * @param {Role} role
 * @param {(role: Role) => void} onChange
 */
function axisField(label, role, onChange) {
  const details = h('div', { class: 'recording-choices' });
  /** @param {Role} next */
  const set = (next) => onChange((role = next));
  /** @param {[key: string, value: unknown]} detail */
  const detailField = ([key, value]) =>
    DETAILS[key] &&
    wholeField({ ...DETAILS[key], value: Number(value), onChange: (next) => set({ ...role, [key]: next }) });
  const showDetails = () => fill(details, Object.entries(role).map(detailField));
  showDetails();
  const select = selectField({
    label,
    help: 'What runs along this axis of the variable. The first choice shown is a guess.',
    value: role.role,
    options: ROLES.map(({ text, start }) => [start.role, text]),
    onChange(name) {
      set(ROLES.find(({ start }) => start.role === name)?.start ?? role);
      showDetails();
    },
  });
  return stack(select.element, details);
}

/**
 * It shows the layout in use, and keeps apart what the user chose: the rest stays a guess.
 * @param {Variable[]} variables the likeliest first
 * @param {Layout | undefined} start what is chosen at first, if it fits one of them
 * @param {() => void} onChange
 */
export function layoutForm(variables, start, onChange) {
  const fits = variables.some(({ name, lengths }) => name === start?.variable && lengths.length === start.axes.length);
  /** @type {Choice} */
  let choice = fits ? { ...start } : {};
  /** @type {Layout | undefined} */
  let shown;
  const choices = h('div', { class: 'recording-choices' });
  const note = h('p', { class: 'hint' });

  /** @param {Partial<Layout>} change */
  function update(change) {
    shown &&= { ...shown, ...change };
    choice = { ...choice, ...change };
    onChange();
  }

  /** @type {(variable: Variable, layout: Layout) => HTMLElement | null} */
  function quadratureField({ name, lengths }, layout) {
    const others = variables.filter(
      (other) => !other.complex && other.name !== name && `${other.lengths}` === `${lengths}`,
    );
    if (others.length === 0) return null;
    return selectField({
      label: 'Q part',
      help: 'The variable with the quadrature part, if it is stored apart from I.',
      value: layout.quadrature ?? '',
      options: [['', 'Automatic'], ...others.map((other) => [other.name, other.name])],
      onChange: (other) => update({ quadrature: other || undefined }),
    }).element;
  }

  /** @param {Layout | undefined} layout */
  function show(layout) {
    const variable = variables.find(({ name }) => name === layout?.variable);
    const key = (/** @type {Layout | undefined} */ it) => JSON.stringify([it?.variable, it?.quadrature, it?.axes]);
    if (!layout || !variable || key(layout) === key(shown)) return;
    shown = layout;
    select.input.value = String(variables.indexOf(variable));
    const axes = layout.axes.map((role, axis) => {
      const label = `${variable.axis_names[axis] || `Axis ${axis + 1}`} (${variable.lengths[axis]})`;
      return axisField(label, role, (next) =>
        update({ axes: shown?.axes.map((old, at) => (at === axis ? next : old)) ?? [] }),
      );
    });
    fill(choices, !variable.complex && quadratureField(variable, layout), axes);
    note.textContent = variable.note ?? '';
    note.hidden = !variable.note;
  }

  /** @param {string | undefined} name */
  function chooseVariable(name) {
    choice = { variable: name };
    show(variables.find((variable) => variable.name === name)?.layout);
    onChange();
  }

  const select = selectField({
    label: 'Variable',
    help: 'The array that holds the samples, or their in-phase part.',
    options: variables.map(({ name, lengths }, index) => [String(index), `${name} (${lengths.join(' × ')})`]),
    onChange: (index) => chooseVariable(variables[Number(index)]?.name),
  });
  show(fits ? start : variables[0]?.layout);
  return {
    element: stack(h('div', { class: 'fields recording-layout' }, select.element, choices), note),
    choice: () => choice,
    show,
    chooseVariable,
    /** @param {Role[]} axes */
    chooseAxes(axes) {
      show(shown && { ...shown, axes });
      update({ axes });
    },
  };
}
