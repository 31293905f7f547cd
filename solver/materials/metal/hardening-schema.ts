import {
  choice,
  group,
  listOf,
  oneOf,
  pairs,
  quantity,
  variant,
  type Caption,
  type ValueOf,
} from '../../base/schema.ts';
import { constant } from '../../base/temperature-table.ts';

export const yieldStress = constant({
  label: 'Yield stress',
  help: 'The stress at which a tension test first leaves the elastic line.',
  dimension: 'stress',
  above: 0,
});

const plasticModulus = constant({
  label: 'Plastic modulus',
  help: 'H, the slope of stress over plastic strain.',
  dimension: 'stress',
  atLeast: 0,
});

const perfect = variant(
  'perfect',
  { label: 'None (perfect plasticity)', help: 'The stress stays at the yield stress.' },
  { yieldStress },
);

const bilinear = variant(
  'bilinear',
  { label: 'Bilinear, by plastic modulus', help: 'A straight line over plastic strain.' },
  { yieldStress, plasticModulus },
);

const bilinearTangent = variant(
  'bilinear-tangent',
  { label: 'Bilinear, by tangent modulus', help: 'A straight line over total strain.' },
  {
    yieldStress,
    tangentModulus: constant({
      label: 'Tangent modulus',
      help: "The slope of stress over total strain after yield. It lies below Young's modulus.",
      dimension: 'stress',
      atLeast: 0,
    }),
  },
);

const saturation = variant(
  'saturation',
  { label: 'Saturation', help: "Voce's law with a linear term: σ₀ + (σ∞ − σ₀)(1 − e^(−δp)) + Hp." },
  {
    yieldStress,
    saturationStress: constant({
      label: 'Saturation stress',
      help: 'σ∞, which the stress nears without the linear term.',
      dimension: 'stress',
      above: 0,
    }),
    exponent: constant({
      label: 'Exponent',
      help: 'δ. At a plastic strain of 1 / δ, 63% of the way to saturation is done.',
      dimension: 'none',
      above: 0,
    }),
    plasticModulus: plasticModulus.default(0),
  },
);

const testCurve = group(
  { label: 'Curve', help: 'A tension test at one temperature.' },
  {
    temperature: quantity({
      label: 'Temperature',
      help: 'That of the test. A single curve without one holds at every temperature.',
      dimension: 'temperature',
    }).optional(),
    rows: pairs({
      label: 'Rows',
      help: 'Strains must rise, and are fractions, not percent. Two columns can be pasted here.',
      columns: [
        { label: 'Strain', dimension: 'none' },
        { label: 'Stress', dimension: 'stress' },
      ],
    }),
  },
);

const curve = variant(
  'curve',
  { label: 'Curve', help: 'Rows of strain and stress, at one temperature or at several.' },
  {
    measure: choice(
      { label: 'The rows are', help: 'What the two columns mean.' },
      {
        'true-plastic': 'True stress over plastic strain',
        'true-total': 'True stress over total true strain',
        engineering: 'Engineering stress over total engineering strain',
      },
    ),
    curves: listOf(testCurve, { label: 'Curves', help: 'Their temperatures must rise.' }),
    beyond: choice(
      { label: 'Past the last row', help: 'What holds at larger strains.' },
      { constant: 'The stress stays constant', extrapolated: 'The last slope goes on' },
    ).default('constant'),
  },
);

const kinds = [
  { schema: perfect },
  { schema: bilinear },
  { schema: bilinearTangent },
  { schema: curve },
  { schema: saturation },
] as const;

export function hardeningSchema(caption: Caption): ReturnType<typeof oneOf<typeof kinds>> {
  return oneOf(caption, kinds);
}

export type Hardening = ValueOf<ReturnType<typeof hardeningSchema>>;
export type PastedCurves = ValueOf<typeof curve>;
