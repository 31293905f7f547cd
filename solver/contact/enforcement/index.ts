import { oneOf } from '../../base/schema.ts';
import { augmented } from './augmented.ts';
import { multipliers } from './multipliers.ts';
import { none } from './none.ts';
import { penalty } from './penalty.ts';

export const enforcementKinds = [augmented, penalty, multipliers, none] as const;

export const enforcementSchema = oneOf(
  { label: 'Enforcement', help: 'What keeps the sides apart.' },
  enforcementKinds,
);
