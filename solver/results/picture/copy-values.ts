// What the copies of a symmetric model show, and the extremes of all that is shown.
import { cross, dot, minus, unitVector, type Vector } from '../../base/vectors.ts';
import type { Field, FieldHeader, ResultMesh } from '../../discrete/snapshot.ts';
import { placedDirection, placedPoint, type Placement } from '../../mesh/placements.ts';
import { extremesOf, type Extremes } from '../extremes.ts';
import { nodesThatCount } from '../loose-nodes.ts';
import type { NodalValues } from '../nodal-values.ts';
import { componentTable } from '../nodal-values.ts';
import { hasEngineeringShears, isTensor, isVector } from '../scalars.ts';
import { handOf } from '../symmetry.ts';
import type { Reading } from './reading.ts';

export interface Axis {
  readonly point: Vector;
  readonly direction: Vector;
}

/** The share of each of the model's components in one component of a copy. */
export type Mix = readonly number[];

// prettier-ignore
const tensorPairs = [[0, 0], [1, 1], [2, 2], [0, 1], [1, 2], [2, 0]];

/** Whether a copy has the same line for its axis as the model. */
export function keepsAxis(copy: Placement, axis: Axis, size: number): boolean {
  const unit = unitVector(axis.direction) ?? axis.direction;
  const shift = minus(placedPoint(copy, axis.point), axis.point);
  return (
    Math.hypot(...cross(placedDirection(copy, unit), unit)) < 1e-6 &&
    Math.hypot(...cross(shift, unit)) < 1e-6 * size
  );
}

/** Where a copy takes the radial, the hoop and the axial direction, in its own such directions. */
function cylindricalAxes(copy: Placement, { direction }: Axis): Vector[] {
  const axial = dot(placedDirection(copy, direction), direction) < -1e-9 ? -1 : 1;
  return [
    [1, 0, 0],
    [0, axial * handOf(copy), 0],
    [0, 0, axial],
  ];
}

/** Undefined where the copy has the model's own values, as it has of any invariant. */
export function mixOf(
  field: FieldHeader,
  scalar: string,
  copy: Placement,
  axis?: Axis,
): Mix | undefined {
  const own = field.components.indexOf(scalar);
  if (own < 0 || !(isVector(field) || isTensor(field))) {
    return undefined;
  }
  const axes = axis ? cylindricalAxes(copy, axis) : copy.axes;
  const shear = (place: number): number => (place > 2 && hasEngineeringShears(field) ? 2 : 1);
  const [i, j] = tensorPairs[own];
  const mix = isVector(field)
    ? axes.map((image) => image[own])
    : tensorPairs.map(([k, l], place) => {
        const share = axes[k][i] * axes[l][j] + (k === l ? 0 : axes[l][i] * axes[k][j]);
        return (share * shear(own)) / shear(place);
      });
  return mix.every((share, place) => Math.abs(share - Number(place === own)) < 1e-12)
    ? undefined
    : mix;
}

function mixed(components: NodalValues, mix: Mix): NodalValues {
  const values = new Float64Array(components.rowNodes.length);
  for (let row = 0, at = 0; row < values.length; row++) {
    for (const share of mix) {
      values[row] += share * components.values[at++];
    }
  }
  return { ...components, width: 1, values };
}

/** Which cells and copies a picture shows. */
export interface Shown {
  readonly hidden: Uint8Array | undefined;
  readonly mixes: readonly (Mix | undefined)[];
}

export interface ShownReading {
  /** With the extremes of all that is shown. */
  readonly reading: Reading;
  /** The scalar in each copy. Equal ones are one object. */
  readonly tables: readonly NodalValues[];
}

function shownRows(
  mesh: ResultMesh,
  field: Field,
  reading: Reading,
  hidden?: Uint8Array,
): Int32Array {
  const counted = nodesThatCount(mesh, field);
  const rows = counted ?? reading.scalar.entryRows;
  if (hidden === undefined) {
    return rows;
  }
  const offsets = reading.isAtPoints ? mesh.pointOffsets : mesh.cellOffsets;
  // A row that only hidden cells use is 1, and one that a cell on show uses is 2.
  const uses = new Uint8Array(reading.scalar.rowNodes.length);
  hidden.forEach((isHidden, cell) => {
    for (let entry = offsets[cell]; entry < offsets[cell + 1]; entry++) {
      const row = reading.scalar.entryRows[entry];
      uses[row] = Math.max(uses[row], 2 - isHidden);
    }
  });
  const shown = rows.filter((row) => uses[row] !== 1);
  return shown.length > 0 ? shown : rows;
}

export function shownReading(
  { mesh, field, isAveraged }: { mesh: ResultMesh; field: Field; isAveraged: boolean },
  own: Reading,
  { hidden, mixes }: Shown,
): ShownReading {
  const components = mixes.some(Boolean) ? componentTable(mesh, field, isAveraged) : undefined;
  const known = new Map<string, NodalValues>();
  const tables = mixes.map((mix) => {
    const key = mix?.map((share) => Math.round(1e12 * share)).join() ?? '';
    const table = known.get(key) ?? (mix && components ? mixed(components, mix) : own.scalar);
    known.set(key, table);
    return table;
  });
  if (hidden === undefined && components === undefined) {
    return { reading: own, tables };
  }
  const entryRows = shownRows(mesh, field, own, hidden);
  const { noise } = own;
  const each = [...known.values()].map((table): Extremes => {
    const isAsRead = table === own.scalar && hidden === undefined;
    const found = isAsRead ? own.extremes : extremesOf({ ...table, entryRows }, noise);
    const copy = tables.indexOf(table);
    return { ...found, minimum: { ...found.minimum, copy }, maximum: { ...found.maximum, copy } };
  });
  const { minimum } = each.reduce((a, b) => (b.minimum.value < a.minimum.value - noise ? b : a));
  const { maximum } = each.reduce((a, b) => (b.maximum.value > a.maximum.value + noise ? b : a));
  const isUniform = maximum.value - minimum.value <= noise;
  return { reading: { ...own, extremes: { minimum, maximum, isUniform } }, tables };
}
