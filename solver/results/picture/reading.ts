import type { IncrementRecord } from '../run-source.ts';
import { dot } from '../../base/vectors.ts';
import type { Field, ResultMesh, Triple } from '../../discrete/snapshot.ts';
import { extremesOf, type Extremes } from '../extremes.ts';
import { nodesThatCount } from '../loose-nodes.ts';
import { componentTable, type NodalValues } from '../nodal-values.ts';
import { fieldNoise, forceScaleOf } from '../noise.ts';
import { scalarValues, type Scalar } from '../scalars.ts';
import { tripleAt } from './vectors.ts';
import type { Range } from './contours.ts';

/** One scalar of a field in one snapshot. */
export interface Reading {
  /** The "nodes" of the table and of the extremes are then integration points. */
  readonly isAtPoints: boolean;
  readonly scalar: NodalValues;
  readonly noise: number;
  readonly extremes: Extremes;
}

/** Of nodes that share an extreme, the one nearest to the first view is the likeliest to be seen. */
export const towardsEye: Triple = [0.5155, -0.7362, 0.4384];

export function readingOf(
  { mesh, field, increment }: { mesh: ResultMesh; field: Field; increment: IncrementRecord },
  measure: Scalar,
  averaged: boolean,
): Reading {
  const isAtPoints = field.location === 'integration-point';
  const table = componentTable(mesh, field, averaged);
  const scalar = scalarValues(table, measure);
  const noise = fieldNoise(mesh, field, forceScaleOf(increment));
  const entryRows = nodesThatCount(mesh, field) ?? scalar.entryRows;
  const places = isAtPoints ? mesh.pointCoordinates : mesh.coordinates;
  const extremes = extremesOf({ ...scalar, entryRows }, noise, (node) =>
    dot(tripleAt(places, node), towardsEye),
  );
  return { isAtPoints, scalar, noise, extremes };
}

/** None if some value is not a number. */
export function rangeOf({ extremes: { minimum, maximum } }: Reading): Range | undefined {
  return Number.isFinite(maximum.value - minimum.value)
    ? [minimum.value, maximum.value]
    : undefined;
}
