import { variant, type ValueOf } from '../../base/schema.ts';
import { microslipShape } from '../laws/microslip.ts';
import { referenceUnitsShape, roughnessShape } from '../laws/power-law.ts';
import { usualChoices, type Choices, type MethodKind } from './method.ts';

const schema = variant(
  'rough-springs',
  {
    label: 'Rough surfaces (Altenbach, Buczkowski)',
    help: 'Springs between paired nodes, with the measured compliance of the joint and microslip.',
  },
  { ...roughnessShape, ...microslipShape, ...referenceUnitsShape },
);

function choices(settings: ValueOf<typeof schema>): Choices {
  const { closure, exponent, unloading, shear, microslip, hardening } = settings;
  const { referenceLength, referencePressure } = settings;
  const units = { referenceLength, referencePressure };
  return {
    ...usualChoices,
    discretisation: { type: 'node-pairs', surface: 'partner' },
    geometry: { type: 'faceted' },
    normalLaw: { type: 'power-law', closure, exponent, unloading, ...units },
    frictionLaw: { type: 'microslip', shear, microslip, hardening, ...units },
    enforcement: { type: 'none' },
    sliding: 'small',
    side: 'first',
  };
}

export const roughSprings = { schema, choices } satisfies MethodKind<ValueOf<typeof schema>>;
