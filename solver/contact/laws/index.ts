import { oneOf } from '../../base/schema.ts';
import { coulomb } from './coulomb.ts';
import { hard } from './hard.ts';

export const normalLawKinds = [hard] as const;

export const frictionLawKinds = [coulomb] as const;

export const normalLawSchema = oneOf(
  { label: 'Pressure law', help: 'How the pressure follows from the gap.' },
  normalLawKinds,
);

export const frictionLawSchema = oneOf(
  { label: 'Friction law', help: 'How the shear follows from the slip and the pressure.' },
  frictionLawKinds,
);
