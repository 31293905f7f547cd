import { ModelError } from '../base/errors.ts';
import { counted } from '../base/wording.ts';
import type { Field, FieldHeader, ResultMesh } from '../discrete/snapshot.ts';
import { nodesInUse } from '../mesh/marks.ts';
import { isOfInterface } from '../results/field-kinds.ts';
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
    if (size(row) > size(rows[node]) || Number.isNaN(size(rows[node]))) {
      rows[node] = row;
    }
  }
  return { rows, sharedCount: new Set(nodal.rowNodes.subarray(nodeCount)).size };
}

function sharedNodesNote(count: number, equivalent: Scalar): string {
  const measures: Partial<Record<string, string>> = {
    mises: 'von Mises stress',
    equivalent: 'equivalent value',
    magnitude: 'equivalent value',
  };
  const measure = measures[equivalent.name] ?? `size of "${equivalent.name}"`;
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

/** What a table of a field holds beside its usual columns. */
export interface FieldExtras {
  /** It gets a column if it has none, and then decides between the sides of a boundary. */
  readonly scalar?: Scalar;
  /** Last columns, which have one text in every row. */
  readonly remarks?: Readonly<Record<string, string | undefined>>;
}

/** The components of a field, and for a stress its von Mises value. */
export function columnsOf(field: FieldHeader, added?: Scalar): Scalar[] {
  const scalars = scalarsOf(field);
  const usual = [
    ...scalars.filter((scalar) => !scalar.isDerived),
    ...scalars.filter((scalar) => scalar.isDerived && scalar.name === 'mises'),
  ];
  return added === undefined || usual.some(({ name }) => name === added.name)
    ? usual
    : [...usual, added];
}

/** The scalar whose size chooses between the sides of a boundary. */
export function governingScalar(field: FieldHeader, added?: Scalar): Scalar {
  const decides = added?.isDerived || field.derived?.componentLabels !== undefined;
  // An equivalent value is the same in any axes.
  return (decides ? added : undefined) ?? scalarsOf({ ...field, axes: 'global' })[0];
}

/** The names of a field's columns, and the cells of the row that starts at `values[at]`. */
export function fieldCells(
  field: FieldHeader,
  { scalar, remarks = {} }: FieldExtras,
): { names: string[]; cellsAt: (values: Float64Array, at: number) => Cell[] } {
  const columns = columnsOf(field, scalar);
  const texts = Object.values(remarks);
  const filled = (value: number): Cell =>
    (field.derived || isOfInterface(field)) && Number.isNaN(value) ? undefined : value;
  return {
    names: [...columns.map(({ name }) => name), ...Object.keys(remarks)],
    cellsAt: (values, at) => [
      ...columns.map((column) => filled(column.evaluate(values, at))),
      ...texts,
    ],
  };
}

function byLabel(labels: Int32Array): Int32Array {
  return labels.map((_, index) => index).sort((a, b) => labels[a] - labels[b]);
}

/** Nothing averaged: one row for each node or integration point of each cell, by its label. */
export function writeCellCsv(mesh: ResultMesh, field: Field, extras: FieldExtras = {}): Csv {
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
  const { names, cellsAt } = fieldCells(field, extras);
  const header = ['element', isPoint ? 'point' : 'node', 'x', 'y', 'z', ...names];
  const bytes = writeTable(header, count, (line) => {
    const [cell, row] = [cells[line], rows[line]];
    const place = isPoint ? row : connectivity[row];
    return [
      cellLabels[cell],
      isPoint ? row - offsets[cell] + 1 : nodeLabels[place],
      ...coordinates.subarray(3 * place, 3 * place + 3),
      ...cellsAt(field.values, row * field.components.length),
    ];
  });
  return { bytes, notes: [] };
}

/** For a field that has one value in each cell. The place of a cell is the mean of its nodes. */
export function writeElementCsv(mesh: ResultMesh, field: Field, extras: FieldExtras = {}): Csv {
  const { cellLabels, cellOffsets, connectivity, coordinates } = mesh;
  const { names, cellsAt } = fieldCells(field, extras);
  const cells = byLabel(cellLabels);
  const bytes = writeTable(['element', 'x', 'y', 'z', ...names], cells.length, (line) => {
    const cell = cells[line];
    const nodes = connectivity.subarray(cellOffsets[cell], cellOffsets[cell + 1]);
    const middle = [0, 1, 2].map(
      (i) => nodes.reduce((sum, node) => sum + coordinates[3 * node + i], 0) / nodes.length,
    );
    return [
      cellLabels[cell],
      ...middle,
      ...cellsAt(field.values, cellOffsets[cell] * field.components.length),
    ];
  });
  return { bytes, notes: [] };
}

/** One row a node, by ascending label. A field of contact has rows only on the interface. */
export function writeNodalCsv(mesh: ResultMesh, field: Field, extras: FieldExtras = {}): Csv {
  if (field.location === 'integration-point') {
    throw new ModelError({
      code: 'field-not-nodal',
      message: `The field "${field.name}" lies at integration points, and a CSV row is a node.`,
      remedy: 'Export a field that has values at the nodes.',
    });
  }
  const { nodeLabels, coordinates } = mesh;
  const nodal = nodalValues(mesh, field);
  const governing = governingScalar(field, extras.scalar);
  const { names, cellsAt } = fieldCells(field, extras);
  const { rows, sharedCount } = governingRows(nodal, nodeLabels.length, governing);
  const nodes = byLabel(nodeLabels).filter(
    (node) => !isOfInterface(field) || !Number.isNaN(nodal.values[rows[node] * nodal.width]),
  );
  const header = ['node', 'x', 'y', 'z', ...names];
  const bytes = writeTable(header, nodes.length, (line) => {
    const node = nodes[line];
    return [
      nodeLabels[node],
      ...coordinates.subarray(3 * node, 3 * node + 3),
      ...cellsAt(nodal.values, rows[node] * nodal.width),
    ];
  });
  const notes = sharedCount > 0 ? [sharedNodesNote(sharedCount, governing)] : [];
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
