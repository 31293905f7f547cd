import type { Deformation } from '../discrete/contribution.ts';
import { solidFields, type SolidFieldName } from '../discrete/snapshot.ts';
import { createMaterialPoint, type MaterialLaw } from '../materials/law.ts';
import { logarithmicStrain } from '../materials/logarithmic.ts';
import { placePoint, type Kinematics } from './kinematics.ts';
import type { PointData } from './point-data.ts';
import type { AnySection } from './section.ts';

/** A field at all integration points of a block, in the block's order. */
export interface PointField {
  readonly name: SolidFieldName;
  readonly width: number;
  readonly values: Float64Array;
  /** Set for a class, which other places must take from the nearest point. */
  readonly isClass: boolean;
  /** No extrapolation may go below this. */
  readonly floor: number;
}

export interface FieldSource {
  readonly data: PointData;
  readonly section: AnySection;
  /** As the cells meet it. */
  readonly law: MaterialLaw;
  /** Of the last trial state. */
  readonly deformation: Deformation;
  /** The kinematics, placed on one cell after another. */
  readonly cells: () => Iterable<Kinematics>;
}

function pointField(name: SolidFieldName, values: Float64Array): PointField {
  const width = solidFields[name].components.length;
  const floor = width === 1 ? 0 : -Infinity;
  return { name, width, values, isClass: name === 'plastic-zone', floor };
}

/** The fields of the last trial state. Strains are in the axes of the undeformed body. */
export function pointFields(source: FieldSource): PointField[] {
  const { data, section, deformation } = source;
  const isGreen = deformation !== 'small' && section.largeStrain === 'green';
  const strains = deformation === 'small' || isGreen ? data.strains : logarithms(data.strains);
  return [
    pointField('stress', data.stresses),
    pointField('strain', strains),
    ...(isGreen ? [pointField('second-piola-stress', data.secondPiolaStresses)] : []),
    ...reportedFields(source),
  ];
}

function logarithms(greenStrains: Float64Array): Float64Array {
  const all = new Float64Array(greenStrains.length);
  const strain = new Float64Array(6);
  for (let at = 0; at < all.length; at += 6) {
    for (let i = 0; i < 6; i++) {
      strain[i] = greenStrains[at + i];
    }
    logarithmicStrain(strain, strain);
    all.set(strain, at);
  }
  return all;
}

function reportedFields({ data, law, cells }: FieldSource): PointField[] {
  const pointCount = data.stresses.length / 6;
  const fields = (law.fields ?? []).map((name) =>
    pointField(name, new Float64Array(solidFields[name].components.length * pointCount)),
  );
  const rows = fields.map(({ width }) => new Float64Array(width));
  const point = createMaterialPoint();
  point.committed = data.committed;
  point.trial = data.trial;
  let place = 0;
  for (const kinematics of fields.length > 0 ? cells() : []) {
    for (let q = 0; q < kinematics.pointCount; q++, place++) {
      placePoint(kinematics, q, point);
      point.stateAt = place * data.stateSize;
      for (let k = 0; k < fields.length; k++) {
        law.report?.(point, fields[k].name, rows[k]);
        const { values, width } = fields[k];
        for (let i = 0; i < width; i++) {
          values[place * width + i] = rows[k][i];
        }
      }
    }
  }
  return fields;
}
