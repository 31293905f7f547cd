import type { z } from 'zod';
import {
  choice,
  group,
  listOf,
  oneOf,
  pairs,
  quantity,
  variant,
  type ValueOf,
} from '../../../base/schema.ts';
import { constant, type ConstantSchema } from '../../../base/temperature-table.ts';
import { yieldStress } from '../hardening-schema.ts';

const constantModulus = variant(
  'constant',
  { label: 'Constant', help: 'The same everywhere on the curve.' },
  {
    modulus: constant({
      label: 'Modulus',
      help: 'A stress for each unit of plastic strain.',
      dimension: 'stress',
      atLeast: 0,
    }),
  },
);

const exponential = variant(
  'exponential',
  {
    label: "Koczyk's function",
    help: 'σF (a₂ + (a₁ − a₂) exp(−a₃ q)) for q ≥ 0, and σF (a₁ − a₄ q) below.',
  },
  {
    a1: constant({
      label: 'a₁',
      help: 'The modulus over σF at first yield.',
      dimension: 'none',
      above: 0,
    }),
    a2: constant({ label: 'a₂', help: 'The same after much flow.', dimension: 'none', atLeast: 0 }),
    a3: constant({
      label: 'a₃',
      help: 'How fast it goes from a₁ to a₂.',
      dimension: 'none',
      above: 0,
    }),
    a4: constant({
      label: 'a₄',
      help: 'How much it rises on a reversal.',
      dimension: 'none',
      atLeast: 0,
    }),
  },
);

const modulusCurve = group(
  { label: 'Curve', help: 'The modulus over q, at one size of the surface.' },
  {
    yieldStress: quantity({
      label: 'Yield stress',
      help: 'The σF at which it holds. A single curve needs none.',
      dimension: 'stress',
      above: 0,
    }).optional(),
    rows: pairs({
      label: 'Rows',
      help: 'q must rise. Two columns can be pasted here.',
      columns: [
        { label: 'q', dimension: 'none' },
        { label: 'Modulus', dimension: 'stress' },
      ],
    }),
  },
);

const table = variant(
  'table',
  { label: 'Table', help: 'Linear in q and σF between the rows, and constant outside them.' },
  { curves: listOf(modulusCurve, { label: 'Curves', help: 'Their yield stresses must rise.' }) },
);

const modulusKinds = [
  { schema: constantModulus },
  { schema: exponential },
  { schema: table },
] as const;

// prettier-ignore
export const matrixEntries = [
  'a11', 'a22', 'a33', 'a12', 'a13', 'a23', 'a44', 'a55', 'a66', 'a14', 'a15', 'a16', 'a24', 'a25',
  'a26', 'a34', 'a35', 'a36', 'a45', 'a46', 'a56',
] as const;

export type MatrixEntry = (typeof matrixEntries)[number];

export function misesEntry(entry: MatrixEntry): number {
  const isNormal = Number(entry[2]) <= 3;
  if (entry[1] === entry[2]) {
    return isNormal ? 1 : 3;
  }
  return isNormal ? -0.5 : 0;
}

function matrixField(entry: MatrixEntry): [MatrixEntry, z.ZodDefault<ConstantSchema>] {
  const help = `Row ${entry[1]} and column ${entry[2]}, in the order 11, 22, 33, 12, 23, 31.`;
  const field = constant({ label: entry.toUpperCase(), help, dimension: 'none' });
  return [entry, field.default(misesEntry(entry))];
}

const anisotropy = group(
  {
    label: 'Anisotropy',
    help: "The matrix A in material axes. Left out, it is Mises'.",
    advanced: true,
  },
  Object.fromEntries(matrixEntries.map(matrixField)) as Record<
    MatrixEntry,
    z.ZodDefault<ConstantSchema>
  >,
);

const exactReturn = variant(
  'return',
  { label: 'Return', help: 'Exact at any step where the direction of flow stays the same.' },
  {},
);

const substeps = variant(
  'substeps',
  { label: 'Substeps', help: 'Small forward steps, each with a correction of the drift.' },
  {
    size: quantity({
      label: 'Size',
      help: 'The elastic stress of one substep, over the yield stress.',
      dimension: 'none',
      atLeast: 1e-4,
      atMost: 0.25,
    }).default(0.05),
  },
);

export const quadraticSchema = variant(
  'quadratic',
  {
    label: 'Quadratic surface',
    help: 'Yield at (σ − a)ᵀ A (σ − a) = σF², with hardening that rounds the curve after a reversal.',
  },
  {
    yieldStress,
    rule: choice(
      {
        label: 'The surface moves',
        help: 'In tension the same c hardens 1.5 times as fast by Prager.',
      },
      { prager: 'Along the plastic strain (Prager)', ziegler: 'Towards the stress (Ziegler)' },
    ).default('prager'),
    kinematicModulus: oneOf(
      { label: 'Kinematic modulus', help: 'c, which moves the surface. Left out, it is 0.' },
      modulusKinds,
    ).optional(),
    isotropicModulus: oneOf(
      { label: 'Isotropic modulus', help: 'Ep, which widens the surface. Left out, it is 0.' },
      modulusKinds,
    ).optional(),
    anisotropy: anisotropy.optional(),
    integration: oneOf(
      {
        label: 'Integration',
        help: 'How the stress is updated. Left out, by a return.',
        advanced: true,
      },
      [{ schema: exactReturn }, { schema: substeps }] as const,
    ).optional(),
  },
);

export type Quadratic = ValueOf<typeof quadraticSchema>;
