// Superconvergent patch recovery, after Zienkiewicz and Zhu (1992).
import type { Field, ResultMesh } from '../../discrete/snapshot.ts';
import {
  integrationTable,
  tabulate,
  type IntegrationTable,
} from '../../elements/integration-table.ts';
import { choleskyInPlace, choleskySolve } from '../../linalg/dense.ts';
import { cellsAtNodes } from '../../mesh/incidence.ts';
import { cellNeighbours } from '../../mesh/skin.ts';
import { topologyOfCell } from '../../mesh/topologies.ts';
import type { Topology } from '../../mesh/topology.ts';
import { groupedRows, nodalValues } from '../nodal-values.ts';

export interface Recovery {
  /** Six components on each of the mesh's `groupedRows`. */
  readonly values: Float64Array;
  /** The share of those rows that no patch reaches. They have the plain mean. */
  readonly unreachedShare: number;
}

const sampleCounts = {
  line: 2,
  triangle: 3,
  quadrilateral: 4,
  tetrahedron: 4,
  pyramid: 8,
  wedge: 6,
  hexahedron: 8,
};

/** Where a cell's stress is best: the middle of a linear cell, and one Gauss rule down in a quadratic. */
function sampleTable(topology: Topology): IntegrationTable {
  const { order, family, naturalNodes, dimension } = topology;
  if (order === 2) {
    return integrationTable(topology, sampleCounts[family]);
  }
  const middle = new Float64Array(dimension).map(
    (_, k) => naturalNodes.reduce((sum, node) => sum + node[k], 0) / naturalNodes.length,
  );
  return tabulate(topology, middle, Float64Array.of(1));
}

/** Each sample is a position and a stress. Those of cell c lie from `offsets[c]` on. */
const sampleWidth = 9;

function samplesOf(
  mesh: ResultMesh,
  stress: Field,
): { offsets: Int32Array; samples: Float64Array } {
  const { cellTypes, cellOffsets, connectivity, coordinates } = mesh;
  const tables = new Map<number, IntegrationTable>();
  const offsets = new Int32Array(cellTypes.length + 1);
  cellTypes.forEach((code, cell) => {
    const table = tables.get(code) ?? sampleTable(topologyOfCell(mesh, cell));
    tables.set(code, table);
    offsets[cell + 1] = offsets[cell] + table.count;
  });
  const samples = new Float64Array(sampleWidth * offsets[cellTypes.length]);
  cellTypes.forEach((code, cell) => {
    const { count, values, topology } = tables.get(code) as IntegrationTable;
    for (let q = 0; q < count; q++) {
      const at = sampleWidth * (offsets[cell] + q);
      for (let a = 0; a < topology.nodeCount; a++) {
        const entry = cellOffsets[cell] + a;
        const weight = values[q * topology.nodeCount + a];
        for (let i = 0; i < 3; i++) {
          samples[at + i] += weight * coordinates[3 * connectivity[entry] + i];
        }
        for (let i = 0; i < 6; i++) {
          samples[at + 3 + i] += weight * stress.values[6 * entry + i];
        }
      }
    }
  });
  return { offsets, samples };
}

/** Marks the rows that lie on the skin, or on a boundary between groups. */
function boundaryRows(mesh: ResultMesh): Uint8Array {
  const { rowNodes, entryRows } = groupedRows(mesh);
  const { sideOffsets, neighbours } = cellNeighbours(mesh);
  const marks = new Uint8Array(rowNodes.length);
  mesh.cellGroups.forEach((group, cell) => {
    topologyOfCell(mesh, cell).sides.forEach(({ nodes }, side) => {
      const neighbour = neighbours[sideOffsets[cell] + side];
      if (neighbour < 0 || mesh.cellGroups[neighbour] !== group) {
        nodes.forEach((a) => (marks[entryRows[mesh.cellOffsets[cell] + a]] = 1));
      }
    });
  });
  return marks;
}

/** The least-squares fit of a complete polynomial to the stresses of one patch. */
class PatchFit {
  private readonly terms = new Float64Array(10);
  private readonly matrix = new Float64Array(100);
  private readonly coefficients = new Float64Array(60);
  private readonly centre = new Float64Array(3);
  private dimension = 3;
  private order = 1;
  private size = 0;

  start(coordinates: Float64Array, node: number, dimension: number, order: number): void {
    this.centre.set(coordinates.subarray(3 * node, 3 * node + 3));
    this.dimension = dimension;
    this.order = order;
    this.size = order === 1 ? dimension + 1 : ((dimension + 1) * (dimension + 2)) / 2;
    this.matrix.fill(0);
    this.coefficients.fill(0);
  }

  add(samples: Float64Array, at: number): void {
    const { terms, matrix, coefficients, size } = this;
    this.writeTerms(samples, at);
    for (let j = 0; j < size; j++) {
      for (let k = 0; k <= j; k++) {
        matrix[j * size + k] += terms[j] * terms[k];
      }
      for (let i = 0; i < 6; i++) {
        coefficients[6 * j + i] += terms[j] * samples[at + 3 + i];
      }
    }
  }

  /** False if the samples do not fix the polynomial. */
  solve(): boolean {
    const { matrix, terms: diagonal, size } = this;
    for (let j = 0; j < size; j++) {
      diagonal[j] = matrix[j * size + j];
    }
    let isFixed = choleskyInPlace(matrix, size);
    for (let j = 0; j < size && isFixed; j++) {
      isFixed = matrix[j * size + j] ** 2 > 1e-10 * diagonal[j];
    }
    for (let i = 0; i < 6 && isFixed; i++) {
      choleskySolve(matrix, size, this.coefficients, i, 6);
    }
    return isFixed;
  }

  /** Adds the polynomial's stress at a node to a row of `sums`. */
  addTo(coordinates: Float64Array, node: number, sums: Float64Array, row: number): void {
    this.writeTerms(coordinates, 3 * node);
    for (let j = 0; j < this.size; j++) {
      for (let i = 0; i < 6; i++) {
        sums[6 * row + i] += this.terms[j] * this.coefficients[6 * j + i];
      }
    }
  }

  private writeTerms(positions: Float64Array, at: number): void {
    const { terms, dimension } = this;
    terms[0] = 1;
    let count = 1;
    for (let i = 0; i < dimension; i++) {
      terms[count++] = positions[at + i] - this.centre[i];
    }
    for (let i = 1; i <= dimension && this.order === 2; i++) {
      for (let j = 1; j <= i; j++) {
        terms[count++] = terms[i] * terms[j];
      }
    }
  }
}

/** 0 for the patch's own corner, 1 for the middle of an edge from it, and 2 for any other node. */
function remoteness({ edges, cornerCount }: Topology, corner: number, a: number): number {
  if (a === corner) {
    return 0;
  }
  return edges[a - cornerCount]?.includes(corner) ? 1 : 2;
}

/**
 * A polynomial of the cells' order is fitted round each corner node inside a group of cells. A node
 * takes the mean of the nearest of those that reach it. `stress` lies at element nodes.
 */
export function recoverStress(mesh: ResultMesh, stress: Field): Recovery {
  const { coordinates, connectivity, cellOffsets } = mesh;
  const { rowNodes, entryRows } = groupedRows(mesh);
  const { offsets, samples } = samplesOf(mesh, stress);
  const isOnBoundary = boundaryRows(mesh);
  const around = cellsAtNodes({ cellOffsets, connectivity: entryRows }, rowNodes.length);
  const sums = new Float64Array(6 * rowNodes.length);
  const counts = new Int32Array(rowNodes.length);
  const nearest = new Uint8Array(rowNodes.length).fill(3);
  const lastPatch = new Int32Array(rowNodes.length).fill(-1);
  const fit = new PatchFit();

  function spread(centre: number, cell: number): void {
    const topology = topologyOfCell(mesh, cell);
    const corner = entryRows.indexOf(centre, cellOffsets[cell]) - cellOffsets[cell];
    for (let a = 0; a < topology.nodeCount; a++) {
      const row = entryRows[cellOffsets[cell] + a];
      const rank = remoteness(topology, corner, a);
      if (rank < nearest[row]) {
        nearest[row] = rank;
        counts[row] = 0;
        sums.fill(0, 6 * row, 6 * row + 6);
      }
      if (rank === nearest[row] && (lastPatch[row] !== centre || counts[row] === 0)) {
        lastPatch[row] = centre;
        counts[row]++;
        fit.addTo(coordinates, connectivity[cellOffsets[cell] + a], sums, row);
      }
    }
  }

  for (let row = 0; row < rowNodes.length; row++) {
    const cells = around.cells.subarray(around.offsets[row], around.offsets[row + 1]);
    if (isOnBoundary[row] || cells.length === 0) {
      continue;
    }
    const { dimension, cornerCount } = topologyOfCell(mesh, cells[0]);
    const first = cellOffsets[cells[0]];
    if (dimension === 1 || entryRows.indexOf(row, first) - first >= cornerCount) {
      continue;
    }
    const order = cells.every((cell) => topologyOfCell(mesh, cell).order === 2) ? 2 : 1;
    fit.start(coordinates, rowNodes[row], dimension, order);
    for (const cell of cells) {
      for (let sample = offsets[cell]; sample < offsets[cell + 1]; sample++) {
        fit.add(samples, sampleWidth * sample);
      }
    }
    if (fit.solve()) {
      cells.forEach((cell) => spread(row, cell));
    }
  }

  const means = nodalValues(mesh, stress).values;
  const values = sums.map((sum, at) => {
    const count = counts[Math.floor(at / 6)];
    return count === 0 ? means[at] : sum / count;
  });
  const solid = counts.filter((_, row) => {
    const isUsed = around.offsets[row + 1] > around.offsets[row];
    return isUsed && topologyOfCell(mesh, around.cells[around.offsets[row]]).dimension > 1;
  });
  const unreached = solid.filter((count) => count === 0).length;
  return { values, unreachedShare: unreached / Math.max(solid.length, 1) };
}
