import { plainNumber } from '../../solver/base/typed-numbers.ts';
import type { ModelDocument } from '../../solver/model/document.ts';
import type { MenuItem } from '../ui/menu.ts';
import type { Column } from './columns.ts';

/** An item of a cell's menu, and the text that it stands for. */
type Choice = Omit<MenuItem, 'onselect'> & { readonly text: string };

const keep: Choice = { label: 'Keep', help: 'Goes on as in the step before.', text: '' };

const ofLoad: readonly Choice[] = [
  { label: 'Full', help: 'The factor 1.', text: '1' },
  { label: 'None', help: 'The factor 0.', text: '0' },
  { label: 'Reversed', help: 'The factor -1.', text: '-1' },
];

const ofSupport: readonly Choice[] = [
  {
    label: 'Added',
    help: 'Acts from this step on, and brings its nodes to its own values.',
    text: 'added',
  },
  { label: 'Frozen', help: 'Holds its nodes where this step finds them.', text: 'frozen' },
  { label: 'Released', help: 'Lets go of its nodes.', text: 'released' },
];

const ofContact: readonly Choice[] = [
  { label: 'Acting', help: 'Its sides press on each other in this step.', text: '' },
  {
    label: 'Off',
    help: 'Its forces fade out, and its sides pass through each other.',
    text: 'off',
  },
  { label: 'Added', help: 'Acts from this step on, and not before.', text: 'added' },
];

/** What the cell of a load, a support or a contact can be set to without typing. It holds `text` now. */
export function cellChoices(
  { amplitudes }: ModelDocument,
  { kind }: Column,
  text: string,
): Choice[] {
  if (kind === 'contacts') {
    return [...ofContact];
  }
  const factor = plainNumber(text.split('×')[0]) || 1;
  return [
    keep,
    ...(kind === 'loads' ? ofLoad : ofSupport),
    ...amplitudes.map(({ name }) => ({
      label: name,
      group: 'Follow an amplitude',
      text: `${factor} × ${name}`,
    })),
  ];
}
