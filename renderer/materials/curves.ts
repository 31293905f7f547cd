import { plainNumber } from '../../solver/base/typed-numbers.ts';
import type { DocumentPath } from '../../solver/base/errors.ts';
import type { Quantity } from '../../solver/base/schema.ts';
import type { PastedCurves } from '../../solver/materials/metal/hardening-schema.ts';
import type { Material } from '../editing/material-library.ts';
import { valueAt, withValue } from '../editing/paths.ts';

export type Measure = PastedCurves['measure'];
type Rows = readonly (readonly (number | null)[])[];

/** Each family of test curves in a material, typed or evaluated, with its place there. */
export function curvesIn(
  value: unknown,
  path: DocumentPath = [],
): (PastedCurves & { path: DocumentPath })[] {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    return [];
  }
  return valueAt(value, ['type']) === 'curve'
    ? [{ ...(value as PastedCurves), path }]
    : Object.entries(value).flatMap(([key, inner]) => curvesIn(inner, [...path, key]));
}

/** The curves that a new one joins: those of the same measure, if all say their temperature. */
export function keptCurves(
  material: Material,
  measure: Measure | undefined,
  temperature: Quantity,
): PastedCurves['curves'] {
  const old = curvesIn(valueAt(material, ['plasticity', 'hardening'])).at(0);
  const mayJoin =
    old !== undefined &&
    old.measure === measure &&
    temperature !== '' &&
    old.curves.every((own) => own.temperature !== undefined);
  return mayJoin ? old.curves.filter((own) => own.temperature !== temperature) : [];
}

/** A material that hardens along a test curve. Its rule on reversal and its creep stay. */
export function withCurve(
  material: Material,
  measure: Measure,
  temperature: Quantity,
  rows: Rows,
): Material {
  const kept = keptCurves(material, measure, temperature);
  const level = plainNumber(temperature) ?? Infinity;
  const place = kept.findIndex((own) => (plainNumber(own.temperature ?? '') ?? -Infinity) > level);
  const curve = temperature === '' ? { rows } : { temperature, rows };
  const curves = (kept as readonly object[]).toSpliced(place < 0 ? kept.length : place, 0, curve);
  const old = material.plasticity;
  const plasticity = old !== undefined && 'hardening' in old ? old : { type: 'mises' };
  const beyond = valueAt(old, ['hardening', 'beyond']) ?? 'constant';
  return withValue(material, ['plasticity'], {
    ...plasticity,
    hardening: { type: 'curve', measure, curves, beyond },
  });
}

export const measures: Record<
  Measure,
  { label: string; help: string; strain: string; stress: string }
> = {
  engineering: {
    label: 'Engineering stress over total strain',
    help: 'As a testing machine gives it. It is converted, up to the highest stress.',
    strain: 'Engineering strain',
    stress: 'Engineering stress',
  },
  'true-total': {
    label: 'True stress over total strain',
    help: 'With logarithmic strain. The elastic part is taken off.',
    strain: 'True strain',
    stress: 'True stress',
  },
  'true-plastic': {
    label: 'True stress over plastic strain',
    help: 'As in a deck. It starts at the yield stress, with a strain of 0.',
    strain: 'Plastic strain',
    stress: 'True stress',
  },
};
