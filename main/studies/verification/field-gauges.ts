import { minus, plus, type Vector } from '../../../solver/base/vectors.ts';
import type { Field, FieldLocation, ResultMesh } from '../../../solver/discrete/snapshot.ts';
import { boundingBox } from '../../../solver/mesh/bounds.ts';
import { positionOf } from '../../../solver/mesh/locator.ts';
import { nearestNode } from '../../../solver/mesh/nearest-node.ts';
import { regionNodes } from '../../../solver/mesh/regions.ts';
import { nodalValues, pointValues } from '../../../solver/results/nodal-values.ts';
import { combined, probeAtEntry, probeAtNode, probesAt } from '../../../solver/results/probe.ts';
import { sharesAt, type Probe } from '../../../solver/results/probe.ts';
import { entriesIn, pointsIn } from '../../../solver/results/questions/find-extremes.ts';
import { scalarsOf } from '../../../solver/results/scalars.ts';
import { formulaOf, Unreadable } from './arithmetic.ts';
import type { FieldQuantity } from './format.ts';

/** Reads one number from the fields of a snapshot. */
export type FieldGauge = (fields: readonly Field[]) => number;

type RowReader = (values: Float64Array, at: number, position: Vector) => number;

function fieldAmong(fields: readonly Field[], name: string, atPoints: boolean): Field {
  const isThere = (location: FieldLocation): boolean =>
    location !== 'contact-point' && (location === 'integration-point') === atPoints;
  const field = fields.find((own) => own.name === name && isThere(own.location));
  if (field === undefined) {
    throw new Unreadable(`The run has no "${name}" at ${atPoints ? 'its points' : 'its nodes'}.`);
  }
  return field;
}

function rowReader(field: Field, component: string | undefined): RowReader {
  const scalars = scalarsOf(field);
  const scalar = scalars.find(({ name }) => name === (component ?? name));
  if (scalar !== undefined) {
    return (values, at) => scalar.evaluate(values, at);
  }
  const formula = formulaOf(component ?? '');
  return (values, at, [x, y, z]) => {
    const named = scalars.map((own) => [own.name, own.evaluate(values, at)] as const);
    return formula({ ...Object.fromEntries(named), x, y, z });
  };
}

function probeOf(mesh: ResultMesh, { at, node, region }: FieldQuantity): Probe {
  const index = node === undefined ? -1 : mesh.nodeLabels.indexOf(node);
  if (node !== undefined && index < 0) {
    throw new Unreadable(`The model has no node ${node}.`);
  }
  const position = at ?? positionOf(mesh, index);
  if (region !== undefined) {
    const slack = 1e-6 * Math.hypot(...position);
    const entry = entriesIn(mesh, region).find(
      (own) => Math.hypot(...minus(positionOf(mesh, mesh.connectivity[own]), position)) <= slack,
    );
    if (entry === undefined) {
      throw new Unreadable(`"${region}" has no node at (${position.join(', ')}).`);
    }
    return probeAtEntry(mesh, entry);
  }
  if (index >= 0) {
    return probeAtNode(mesh, index);
  }
  const probe = probesAt(mesh, position).at(0);
  if (probe !== undefined) {
    return probe;
  }
  // A reference point, or a node of springs, lies in no element.
  const nearest = nearestNode(mesh.coordinates, position);
  const gap = Math.hypot(...minus(positionOf(mesh, nearest), position));
  if (gap > 1e-9 * boundingBox(mesh).diagonal) {
    throw new Unreadable(`(${position.join(', ')}) lies outside the model.`);
  }
  return probeAtNode(mesh, nearest);
}

function placeGauge(mesh: ResultMesh, quantity: FieldQuantity): FieldGauge {
  const probe = probeOf(mesh, quantity);
  return (fields) => {
    const field = fieldAmong(fields, quantity.field, quantity.values === 'integration-points');
    const shares = sharesAt(mesh, probe, field.location, quantity.values !== 'unaveraged');
    if (shares.size === 0) {
      throw new Unreadable(`"${field.name}" has no value at (${probe.position.join(', ')}).`);
    }
    const width = field.components.length;
    const rows = [...shares.keys()].flatMap((row) => [
      ...field.values.subarray(row * width, (row + 1) * width),
    ]);
    const point = field.location === 'integration-point' ? probe.within?.point : undefined;
    const position =
      point === undefined
        ? probe.position
        : positionOf({ coordinates: mesh.pointCoordinates }, point);
    const values = combined(field, shares, Float64Array.from(rows));
    return rowReader(field, quantity.component)(values, 0, position);
  };
}

function valuesOver(mesh: ResultMesh, quantity: FieldQuantity, fields: readonly Field[]): number[] {
  const { region } = quantity;
  const atPoints = quantity.values === 'integration-points';
  const field = fieldAmong(fields, quantity.field, atPoints);
  const table = atPoints
    ? pointValues(field)
    : nodalValues(mesh, field, quantity.values !== 'unaveraged');
  let rows: Iterable<number>;
  if (atPoints) {
    rows = region === undefined ? table.rowNodes : pointsIn(mesh, region);
  } else if (field.location === 'node') {
    rows = region === undefined ? table.rowNodes : regionNodes(mesh, [region]);
  } else {
    const entries = region === undefined ? [...mesh.connectivity.keys()] : entriesIn(mesh, region);
    rows = new Set(entries.map((entry) => table.entryRows[entry]));
  }
  const places = { coordinates: atPoints ? mesh.pointCoordinates : mesh.coordinates };
  const read = rowReader(field, quantity.component);
  // A field of contact has no value off the interface.
  return [...rows]
    .filter((row) => !Number.isNaN(table.values[row * table.width]))
    .map((row) => read(table.values, row * table.width, positionOf(places, table.rowNodes[row])));
}

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

const summaries = {
  max: (values) => values.reduce((a, b) => Math.max(a, b), -Infinity),
  min: (values) => values.reduce((a, b) => Math.min(a, b), Infinity),
  mean: (values) => sum(values) / values.length,
  sum,
} satisfies Record<string, (values: readonly number[]) => number>;

export function fieldGauge(mesh: ResultMesh, quantity: FieldQuantity): FieldGauge {
  const { at, node, over } = quantity;
  if ([at, node, over].filter((given) => given !== undefined).length !== 1) {
    throw new Unreadable('A field is read with one of "at", "node" and "over".');
  }
  return over === undefined
    ? placeGauge(mesh, quantity)
    : (fields) => summaries[over](valuesOver(mesh, quantity, fields));
}

const frontSamples = 1000;

/** How far along a line the last place lies whose nearest integration point has yielded. */
export function frontGauge(mesh: ResultMesh, from: Vector, to: Vector): FieldGauge {
  const line = minus(to, from);
  const points = mesh.pointCoordinates;
  const nearest = Array.from({ length: frontSamples }, (_, sample) => {
    const [x, y, z] = plus(from, line, (sample + 0.5) / frontSamples);
    let found = 0;
    let least = Infinity;
    for (let at = 0; at < points.length; at += 3) {
      const square = (points[at] - x) ** 2 + (points[at + 1] - y) ** 2 + (points[at + 2] - z) ** 2;
      found = square < least ? at / 3 : found;
      least = Math.min(least, square);
    }
    return found;
  });
  return (fields) => {
    const { values } = fieldAmong(fields, 'plastic-zone', true);
    const last = nearest.findLastIndex((point) => values[point] > 0);
    return (Math.hypot(...line) * (last + 1)) / frontSamples;
  };
}
