// How snapshots are taken from the recording.

import { subspaceFields } from '../../editors/subspaces.js';
import { fieldGrid, fill, h, stack } from '../../ui/dom.js';
import { numberField, selectField } from '../../ui/fields.js';
import { wholeField } from './whole-field.js';

/** @import { Protocol, Spacing, Study, Training } from '../../generated/recordings.js' */

/** The label and the help of each setting. */
export const PROTOCOL_FIELDS = {
  cell: [
    'Cell under test',
    'A range cell, from 1. Leave it empty to test every cell that has room for its training cells.',
  ],
  training: [
    'Training from',
    'K/2 neighbours on each side. Automatic takes cells, as the paper does, or times if there is only one cell.',
  ],
  guard: ['Guard', 'Cells, or blocks of time, left out on each side of the cell under test.'],
  stride: [
    'Stride',
    'Training takes one cell, or block of time, in this many, starting next to the guard. Use 2 if range is sampled at twice the bandwidth.',
  ],
  overlap: [
    'Overlap',
    'Pulses that a snapshot shares with the one before: 1 unless you choose, and 0 for array snapshots.',
  ],
  doppler: ['Doppler', 'The Doppler frequency of the steering vector, in cycles per pulse.'],
  channels: [
    'Channels in a vector',
    '1 takes N pulses of one channel, N takes an array snapshot, and a divisor of N takes both space and time.',
  ],
  first_channel: ['First channel', 'The first of the channels that are used, from 1.'],
  spatial_frequency: [
    'Spatial frequency',
    'The direction of the steering vector, in cycles per channel: 0 is broadside.',
  ],
};

/**
 * @param {Protocol} protocol the values to start from
 * @param {() => void} onChange
 */
export function protocolForm(protocol, onChange) {
  /** @param {Partial<Protocol>} change */
  const update = (change) => {
    protocol = { ...protocol, ...change };
    onChange();
  };
  /** @param {keyof typeof PROTOCOL_FIELDS} key */
  const described = (key) => ({ label: PROTOCOL_FIELDS[key][0], help: PROTOCOL_FIELDS[key][1] });
  /** @param {Exclude<keyof typeof PROTOCOL_FIELDS, 'training'>} key */
  const bound = (key) => ({
    ...described(key),
    value: protocol[key] ?? null,
    onChange: (/** @type {number} */ value) => update({ [key]: value }),
  });

  const array = h(
    'div',
    { class: 'recording-choices' },
    wholeField(bound('channels')),
    wholeField(bound('first_channel')),
    numberField(bound('spatial_frequency')).element,
  );
  const training = selectField({
    ...described('training'),
    options: [
      ['', 'Automatic'],
      ['cells', 'Neighbouring cells'],
      ['times', 'Neighbouring times'],
    ],
    value: protocol.training ?? '',
    onChange: (training) => update({ training: /** @type {Training} */ (training) || undefined }),
  });
  const spacing = h('div', { class: 'recording-choices' });
  const showSpacing = () =>
    fill(spacing, wholeField(bound('guard')), wholeField({ ...bound('stride'), value: protocol.stride ?? 1 }));
  showSpacing();
  const subspaces = subspaceFields((change) => update({ subspaces: { ...protocol.subspaces, ...change } }));
  const fields = fieldGrid(
    wholeField({ ...bound('cell'), optional: true, placeholder: 'All' }),
    training.element,
    spacing,
    wholeField({ ...bound('overlap'), optional: true, placeholder: 'Automatic' }),
    numberField(bound('doppler')).element,
    array,
  );
  return {
    element: stack(fields, subspaces.element),
    protocol: () => protocol,
    /** @param {Study} study */
    showSubspaces: (study) => subspaces.show(study, protocol.subspaces),
    trainOnTimes() {
      training.input.value = 'times';
      update({ training: 'times' });
    },
    /** @param {Spacing} next */
    space(next) {
      update(next);
      showSpacing();
    },
    /** @param {boolean} hasChannels */
    showArray: (hasChannels) =>
      (array.hidden = !hasChannels && protocol.channels === 1 && protocol.first_channel === 1),
  };
}
