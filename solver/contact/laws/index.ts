import { oneOf } from '../../base/schema.ts';
import { bonded } from './bonded.ts';
import { coulomb } from './coulomb.ts';
import { elasticSlip } from './elastic-slip.ts';
import { elasticStick } from './elastic-stick.ts';
import { exponential } from './exponential.ts';
import { hard } from './hard.ts';
import { linear } from './linear.ts';
import { microslip } from './microslip.ts';
import { powerLaw } from './power-law.ts';
import { table } from './table.ts';
import { tied } from './tied.ts';

export const normalLawKinds = [hard, linear, exponential, table, tied, powerLaw] as const;

export const frictionLawKinds = [coulomb, elasticStick, elasticSlip, bonded, microslip] as const;

export const normalLawSchema = oneOf(
  { label: 'Pressure law', help: 'How the pressure follows from the gap.' },
  normalLawKinds,
);

export const frictionLawSchema = oneOf(
  { label: 'Friction law', help: 'How the shear follows from the slip and the pressure.' },
  frictionLawKinds,
);
