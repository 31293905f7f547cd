import { ModelError } from '../base/errors.ts';
import { counted } from '../base/wording.ts';
import type { Field, FieldHeader, ResultMesh } from '../discrete/snapshot.ts';
import { nodesInUse } from '../mesh/marks.ts';
import { nodalValues, type NodalValues } from '../results/nodal-values.ts';
import { scalarsOf, type Scalar } from '../results/scalars.ts';
import { joinBytes } from './bytes.ts';

export interface Csv {
  readonly bytes: Uint8Array;
  /** What the user should know about the numbers. */
  readonly notes: string[];
}

/** An undefined one is left empty. */
export type Cell = number | string | undefined;

/** Lines are encoded in batches, because a large mesh would overflow one string. */
const linesPerBatch = 4096;

/** The row to write for each node, and how many nodes had more than one to choose from. */
function governingRows(
  nodal: NodalValues,
  nodeCount: number,
  equivalent: Scalar,
): { rows: Int32Array; sharedCount: number } {
  const size = (row: number): number =>
    Math.abs(equivalent.evaluate(nodal.values, row * nodal.width));
  const rows = nodal.rowNodes.slice(0, nodeCount);
  for (let row = nodeCount; row < nodal.rowNodes.length; row++) {
    const node = nodal.rowNodes[row];
    if (size(row) > size(rows[node])) {
      rows[node] = row;
    }
  }
  return { rows, sharedCount: new Set(nodal.rowNodes.subarray(nodeCount)).size };
}

function sharedNodesNote(count: number, equivalent: Scalar): string {
  const measure = equivalent.name === 'mises' ? 'von Mises stress' : 'equivalent value';
  return (
    `${counted(count, 'node')} ${count === 1 ? 'lies' : 'lie'} where the material, its axes or ` +
    'the thickness changes. Nothing is averaged across such a boundary: the row of each is from ' +
    `the side with the larger ${measure}.`
  );
}

/** Names come from a project file, so they must neither split a cell nor start a formula. */
function cellText(cell: Cell): string {
  if (typeof cell !== 'string') {
    return cell === undefined ? '' : String(cell);
  }
  if (/^[a-z]\w*$/i.test(cell)) {
    return cell;
  }
  return `"${/^[\p{L}\p{N}]/u.test(cell) ? '' : "'"}${cell.replaceAll('"', '""')}"`;
}

/** Every number reads back as the same double. */
export function writeTable(
  header: readonly Cell[],
  rowCount: number,
  rowAt: (row: number) => readonly Cell[],
): Uint8Array {
  const encoder = new TextEncoder();
  const line = (cells: readonly Cell[]): string => `${cells.map(cellText).join(',')}\n`;
  const pieces = [encoder.encode(line(header))];
  for (let first = 0; first < rowCount; first += linesPerBatch) {
    let text = '';
    for (let row = first; row < Math.min(first + linesPerBatch, rowCount); row++) {
      text += line(rowAt(row));
    }
    pieces.push(encoder.encode(text));
  }
  return joinBytes(pieces);
}

/** The components of a field, and for a stress its von Mises value. */
export function columnsOf(field: FieldHeader): Scalar[] {
  const scalars = scalarsOf(field);
  return [
    ...scalars.filter((scalar) => !scalar.isDerived),
    ...scalars.filter((scalar) => scalar.isDerived && scalar.name === 'mises'),
  ];
}

function byLabel(labels: Int32Array): Int32Array {
  return labels.map((_, index) => index).sort((a, b) => labels[a] - labels[b]);
}

/** Nothing averaged: one row for each node or integration point of each cell, by its label. */
export function writeCellCsv(mesh: ResultMesh, field: Field): Csv {
  const { cellLabels, nodeLabels, connectivity } = mesh;
  const isPoint = field.location === 'integration-point';
  const offsets = isPoint ? mesh.pointOffsets : mesh.cellOffsets;
  const coordinates = isPoint ? mesh.pointCoordinates : mesh.coordinates;
  const cells = new Int32Array(offsets[cellLabels.length]);
  const rows = new Int32Array(cells.length);
  let count = 0;
  for (const cell of byLabel(cellLabels)) {
    for (let row = offsets[cell]; row < offsets[cell + 1]; row++) {
      cells[count] = cell;
      rows[count++] = row;
    }
  }
  const columns = columnsOf(field);
  const names = columns.map((column) => column.name);
  const header = ['element', isPoint ? 'point' : 'node', 'x', 'y', 'z', ...names];
  const bytes = writeTable(header, count, (line) => {
    const [cell, row] = [cells[line], rows[line]];
    const place = isPoint ? row : connectivity[row];
    return [
      cellLabels[cell],
      isPoint ? row - offsets[cell] + 1 : nodeLabels[place],
      ...coordinates.subarray(3 * place, 3 * place + 3),
      ...columns.map((column) => column.evaluate(field.values, row * field.components.length)),
    ];
  });
  return { bytes, notes: [] };
}

/** One row a node, by ascending label. */
export function writeNodalCsv(mesh: ResultMesh, field: Field): Csv {
  if (field.location === 'integration-point') {
    throw new ModelError({
      code: 'field-not-nodal',
      message: `The field "${field.name}" lies at integration points, and a CSV row is a node.`,
      remedy: 'Export a field that has values at the nodes.',
    });
  }
  const { nodeLabels, coordinates } = mesh;
  const nodal = nodalValues(mesh, field);
  const scalars = scalarsOf(field);
  const columns = columnsOf(field);
  const { rows, sharedCount } = governingRows(nodal, nodeLabels.length, scalars[0]);
  const nodes = byLabel(nodeLabels);
  const header = ['node', 'x', 'y', 'z', ...columns.map((column) => column.name)];
  const bytes = writeTable(header, nodes.length, (line) => {
    const node = nodes[line];
    return [
      nodeLabels[node],
      ...coordinates.subarray(3 * node, 3 * node + 3),
      ...columns.map((column) => column.evaluate(nodal.values, rows[node] * nodal.width)),
    ];
  });
  const notes = sharedCount > 0 ? [sharedNodesNote(sharedCount, scalars[0])] : [];
  const loose = field.location === 'node' ? 0 : nodesInUse(mesh).filter((use) => use === 0).length;
  if (loose > 0) {
    notes.push(`The zeros of ${counted(loose, 'node')} without any element are not results.`);
  }
  return { bytes, notes };
}

/** Rows of any kind, the first being their heading. */
export function writeSheet([header, ...rows]: readonly (readonly Cell[])[]): Uint8Array {
  const filled = (cell: Cell): Cell => (cell === '' || Number.isNaN(cell) ? undefined : cell);
  return writeTable(header.map(filled), rows.length, (row) => rows[row].map(filled));
}
