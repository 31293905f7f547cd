// Two fields on one mesh, value by value.
import { largestMagnitude } from '../../base/vectors.ts';
import { counted } from '../../base/wording.ts';
import type { FieldHeader, ResultMesh } from '../../discrete/snapshot.ts';
import { fieldLabel, inUsualOrder, isOfInterface, kindOf, liesOnMesh } from '../field-kinds.ts';
import type { Table, TableCell } from '../findings.ts';
import { cellBounds } from '../loose-nodes.ts';
import { fieldNoise, forceScaleOf } from '../noise.ts';
import { commonUnit, type ComparedState, type Pair } from './compared-state.ts';

export interface Gap {
  /** Infinite where only one of the two is a number. */
  readonly size: number;
  /** The index of the value. */
  readonly at: number;
}

export function greatestGap(first: ArrayLike<number>, second: ArrayLike<number>): Gap {
  let size = 0;
  let at = 0;
  for (let index = 0; index < first.length; index++) {
    const own = Math.abs(second[index] - first[index]);
    if (!(own <= size) && size < Infinity && !Object.is(first[index], second[index])) {
      size = Number.isNaN(own) ? Infinity : own;
      at = index;
    }
  }
  return { size, at };
}

function isSame(first: ArrayLike<number>, second: ArrayLike<number>): boolean {
  return first.length === second.length && greatestGap(first, second).size === 0;
}

/** Why the rows of one mesh are not those of the other, or nothing if they are. */
export function meshObstacle(first: ResultMesh, second: ResultMesh): string | undefined {
  const sizes = [first, second].map(
    ({ nodeLabels, cellLabels }) =>
      `${counted(nodeLabels.length, 'node')} and ${counted(cellLabels.length, 'element')}`,
  );
  if (sizes[0] !== sizes[1]) {
    return `one has ${sizes[0]}, the other ${sizes[1]}`;
  }
  if (
    !isSame(first.cellTypes, second.cellTypes) ||
    !isSame(first.connectivity, second.connectivity)
  ) {
    return 'their elements join other nodes';
  }
  // A change of units leaves rounding, and so does a length that was typed in other units.
  const isMoved =
    greatestGap(first.coordinates, second.coordinates).size > 1e-9 * cellBounds(first).diagonal;
  return isMoved ? 'their nodes lie in other places' : undefined;
}

/** The row of a field, by the labels that the user sees. */
export function rowInWords(mesh: ResultMesh, { location }: FieldHeader, row: number): string {
  if (location === 'node') {
    return `node ${mesh.nodeLabels[row]}`;
  }
  if (location === 'contact-point') {
    return `contact point ${row + 1}`;
  }
  const offsets = location === 'element-node' ? mesh.cellOffsets : mesh.pointOffsets;
  const cell = offsets.findLastIndex((offset) => offset <= row);
  const within =
    location === 'element-node'
      ? `node ${mesh.nodeLabels[mesh.connectivity[row]]}`
      : `integration point ${row - offsets[cell] + 1}`;
  return `element ${mesh.cellLabels[cell]}, ${within}`;
}

/** For meshes that have no `meshObstacle`. Elements with other integration points meet at nodes. */
export async function comparePointwise(states: Pair<ComparedState>): Promise<Table> {
  const [first, second] = states;
  const mesh = first.source.mesh();
  const unused = isSame(mesh.pointOffsets, second.source.mesh().pointOffsets)
    ? 'element-node'
    : 'integration-point';
  const isShared = ({ name, layer, location }: FieldHeader): boolean =>
    location !== unused &&
    liesOnMesh({ location }) &&
    kindOf({ name }).classes === undefined &&
    second.increment.fields.some(
      (own) => own.name === name && own.layer === layer && own.location === location,
    );
  const rows: TableCell[][] = [];
  for (const header of inUsualOrder(first.increment.fields.filter(isShared))) {
    const one = await first.source.field(first.increment, header);
    const other = await second.source.field(second.increment, header);
    // Sides that face each other in one run only have nothing to compare.
    const [these, those] = [one, other].map(({ values }) =>
      isOfInterface(header)
        ? values.map((value, k) => (Number.isNaN(one.values[k] + other.values[k]) ? 0 : value))
        : values,
    );
    const { size, at } = greatestGap(these, those);
    const noise = Math.max(
      fieldNoise(mesh, one, forceScaleOf(first.increment)),
      fieldNoise(mesh, other, forceScaleOf(second.increment)),
    );
    const label = fieldLabel(header);
    const unit = commonUnit(states, header.dimension);
    const width = header.components.length;
    if (size <= noise) {
      rows.push([label, 0, null, null, unit, 0, 'The same throughout']);
    } else {
      // A share of a temperature would depend on the zero of its scale.
      const largest = header.dimension === 'temperature' ? 0 : largestMagnitude(these);
      const share = largest > noise ? (100 * size) / largest : null;
      const place = `${header.components[at % width]} at ${rowInWords(mesh, header, Math.floor(at / width))}`;
      rows.push([label, size, one.values[at], other.values[at], unit, share, place]);
    }
  }
  const columns = [
    { label: 'Field' },
    { label: 'Difference' },
    ...states.map(({ source }) => ({ label: `Run ${source.run} there` })),
    { label: 'Unit' },
    { label: `Of run ${first.source.run}'s largest`, unit: '%' },
    { label: 'Where' },
  ];
  return { title: 'Greatest pointwise differences', columns, rows };
}
