import type { Vector } from '../../base/vectors.ts';
import type { ContactFieldName, ContactResult } from '../../discrete/contact-fields.ts';
import type { Field } from '../../discrete/snapshot.ts';
import type { IncrementRecord, RunSource } from '../run-source.ts';

/** One contact point. Its vectors are those of the pair's first side, whichever side it lies on. */
export interface PairPoint {
  /** On the undeformed surface. */
  readonly place: Vector;
  /** From the first side to the second. */
  readonly normal: Vector;
  readonly area: number;
  readonly pressure: number;
  readonly shear: Vector;
  readonly gap: number;
  readonly slip: Vector;
  readonly slide: number;
  /** 0 open, 1 sticking, 2 slipping. */
  readonly state: number;
}

/** The points of a pair, from the fields of a snapshot. */
export function pairPoints(
  fields: readonly Field[],
  { name, side }: Pick<ContactResult, 'name' | 'side'>,
): PairPoint[] {
  const own = new Map(
    fields
      .filter(({ location, layer }) => location === 'contact-point' && layer === name)
      .map((field) => [field.name, field.values]),
  );
  const valuesOf = (field: ContactFieldName): Float64Array => own.get(field) ?? new Float64Array();
  const sign = side === 'second' ? -1 : 1;
  const vector = (field: ContactFieldName, point: number, factor = sign): Vector => {
    const [x, y, z] = valuesOf(field).subarray(3 * point, 3 * point + 3);
    return [factor * x + 0, factor * y + 0, factor * z + 0];
  };
  return Array.from(valuesOf('contact-area'), (area, point) => ({
    place: vector('contact-place', point, 1),
    normal: vector('contact-normal', point),
    area,
    pressure: valuesOf('contact-pressure')[point],
    shear: vector('contact-shear', point),
    gap: valuesOf('contact-gap')[point],
    slip: vector('contact-slip', point),
    slide: valuesOf('contact-slide')[point],
    state: valuesOf('contact-state')[point],
  }));
}

export async function readPairPoints(
  source: RunSource,
  snapshot: IncrementRecord,
  pair: ContactResult,
): Promise<PairPoint[]> {
  const fields: Field[] = [];
  for (const header of snapshot.fields) {
    if (header.location === 'contact-point' && header.layer === pair.name) {
      fields.push(await source.field(snapshot, header));
    }
  }
  return pairPoints(fields, pair);
}
