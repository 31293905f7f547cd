import type { Fault } from '../base/errors.ts';
import { listInWords } from '../base/wording.ts';
import { boundingBox } from '../mesh/bounds.ts';
import type { JoinedMesh } from '../mesh/mesh.ts';
import { cellNeighbours } from '../mesh/skin.ts';
import { topologiesIn, topologyOfCode } from '../mesh/topologies.ts';
import type { Topology } from '../mesh/topology.ts';
import { partOfCell, type Body } from './body.ts';
import { CellMap } from './cell-map.ts';
import { formulationsOf } from './formulations.ts';
import { integrationTable, nodeTable, type IntegrationTable } from './integration-table.ts';
import { canBeProved, JacobianProof } from './jacobian-proof.ts';

/** The cells for which `test`, made once for each topology, holds. Left out, `among` are all. */
function cellsWhere(
  { cellTypes }: JoinedMesh,
  createTest: (topology: Topology) => (cell: number) => boolean,
  among?: readonly number[],
): number[] {
  const tests = new Array<((cell: number) => boolean) | undefined>(256);
  const cells: number[] = [];
  for (let at = 0; at < (among ?? cellTypes).length; at++) {
    const cell = among === undefined ? at : among[at];
    const test = (tests[cellTypes[cell]] ??= createTest(topologyOfCode(cellTypes[cell])));
    if (test(cell)) {
      cells.push(cell);
    }
  }
  return cells;
}

/** Those of every rule that could integrate such a cell. */
function ruleTables(topology: Topology): IntegrationTable[] {
  const own = Object.values(formulationsOf(topology, 'axisymmetric'));
  const counts = new Set(topology.dimension === 1 ? [topology.order] : own);
  return [...counts].map((count) => integrationTable(topology, count));
}

const knownDoubts = new WeakMap<JoinedMesh, number[]>();

/** The cells whose Jacobian must be looked at point by point. */
function doubtfulCells(mesh: JoinedMesh): number[] {
  const { coordinates, connectivity, cellOffsets } = mesh;
  const cells =
    knownDoubts.get(mesh) ??
    cellsWhere(mesh, (topology) => {
      if (!canBeProved(topology)) {
        return () => true;
      }
      const proof = new JacobianProof(topology, [nodeTable(topology), ...ruleTables(topology)]);
      return (cell) => !proof.holds(coordinates, connectivity, cellOffsets[cell]);
    });
  knownDoubts.set(mesh, cells);
  return cells;
}

/** Whether the Jacobian at some point of `map` is at most `limit` times the cell's size. */
function hasJacobianBelow(mesh: JoinedMesh, cell: number, map: CellMap, limit: number): boolean {
  const { count, topology } = map.table;
  map.place(mesh.coordinates, mesh.connectivity, mesh.cellOffsets[cell]);
  let largest = 0;
  let smallest = Infinity;
  for (let q = 0; q < count; q++) {
    const jacobian = map.jacobianAt(q);
    largest = Math.max(largest, jacobian);
    smallest = Math.min(smallest, jacobian);
  }
  let extent = 0;
  for (let at = 0; at < map.offsets.length; at++) {
    extent = Math.max(extent, Math.abs(map.offsets[at]));
  }
  const scale = limit > 0 ? extent ** topology.dimension : largest;
  return !(smallest > limit * scale);
}

/** Cells that are flat or inside out at a point of any rule that could integrate them. */
function invertedCells(mesh: JoinedMesh): number[] {
  const createTest = (topology: Topology): ((cell: number) => boolean) => {
    const maps = ruleTables(topology).map((table) => new CellMap(table));
    return (cell) => maps.some((map) => hasJacobianBelow(mesh, cell, map, 1e-14));
  };
  return cellsWhere(mesh, createTest, doubtfulCells(mesh));
}

/** Cells that fold over at a node only. They can be solved, but their stress is poor. */
export function foldedCells(mesh: JoinedMesh): number[] {
  const createTest = (topology: Topology): ((cell: number) => boolean) => {
    const map = new CellMap(nodeTable(topology));
    // Collapsed and quarter-point cells have a Jacobian of zero at a node, and that is sound.
    return (cell) => hasJacobianBelow(mesh, cell, map, -1e-3);
  };
  return cellsWhere(mesh, createTest, doubtfulCells(mesh));
}

/** Cells with a midside node that their neighbour across that side lacks. The mesh gapes there. */
export function mismatchedCells(mesh: JoinedMesh, isTied: (node: number) => boolean): number[] {
  const { cellOffsets, connectivity } = mesh;
  const { sideOffsets, neighbours } = cellNeighbours(mesh);
  const lacks = (cell: number, node: number): boolean => {
    const first = cellOffsets[cell];
    let at = cellOffsets[cell + 1] - 1;
    while (at >= first && connectivity[at] !== node) {
      at--;
    }
    return at < first && !isTied(node);
  };
  return cellsWhere(mesh, ({ sides, cornerCount }) => {
    const pairs = Int32Array.from(
      sides.flatMap(({ nodes }, side) =>
        nodes.flatMap((local) => (local < cornerCount ? [] : [side, local])),
      ),
    );
    return (cell) => {
      for (let at = 0; at < pairs.length; at += 2) {
        const other = neighbours[sideOffsets[cell] + pairs[at]];
        if (other >= 0 && lacks(other, connectivity[cellOffsets[cell] + pairs[at + 1]])) {
          return true;
        }
      }
      return false;
    };
  });
}

/** "element 7" or "elements 7, 8 and 9". */
export function cellsInWords(mesh: JoinedMesh, cells: readonly number[]): string {
  const labels = cells.map((cell) => mesh.cellLabels[cell]);
  return `${cells.length === 1 ? 'element' : 'elements'} ${listInWords(labels)}`;
}

/** One fault for each part that has some of `cells`. `describe` gets the part and its cells in words. */
export function faultsByPart(
  mesh: JoinedMesh,
  cells: readonly number[],
  describe: (part: string, which: string, isWhole: boolean) => Omit<Fault, 'at'>,
): Fault[] {
  const byPart = Map.groupBy(cells, (cell) => partOfCell(mesh, cell));
  return [...byPart].map(([index, own]) => {
    const { name, cellCount } = mesh.parts[index];
    const fault = describe(name, cellsInWords(mesh, own), own.length === cellCount);
    return { ...fault, at: { path: ['parts', index], cells: own } };
  });
}

/** What is wrong with the shape or the place of cells. */
export function geometryFaults({ mesh, space }: Body): Fault[] {
  const tolerance = 1e-9 * boundingBox(mesh).diagonal;
  const planeCellsWith = (axis: number, test: (value: number) => boolean): number[] =>
    cellsWhere(mesh, ({ dimension, nodeCount }) => (cell) => {
      let found = false;
      const isPlane = dimension === 2 || space !== 'solid';
      for (let a = 0; a < nodeCount && isPlane; a++) {
        found ||= test(mesh.coordinates[3 * mesh.connectivity[mesh.cellOffsets[cell] + a] + axis]);
      }
      return found;
    });
  const hasPlaneCells = topologiesIn(mesh).some(({ dimension }) => dimension === 2);
  const offPlane =
    space === 'solid' && !hasPlaneCells ? [] : planeCellsWith(2, (z) => Math.abs(z) > tolerance);
  const pastAxis = space === 'axisymmetric' ? planeCellsWith(0, (x) => x < -tolerance) : [];
  return [
    ...faultsByPart(mesh, invertedCells(mesh), (part, which) => ({
      code: 'inverted-element',
      message: `"${part}" is inside out or flat in ${which}.`,
      remedy:
        'Check the order and the places of their nodes. Plane cells must run counter-clockwise.',
    })),
    ...faultsByPart(mesh, offPlane, (part, which) => ({
      code: 'out-of-plane',
      message: `"${part}" leaves the XY plane in ${which}.`,
      remedy: 'Put every node of a plane or axisymmetric model at Z = 0.',
    })),
    ...faultsByPart(mesh, pastAxis, (part, which) => ({
      code: 'negative-radius',
      message: `"${part}" reaches across the axis in ${which}.`,
      remedy: 'X is the radius of an axisymmetric model: keep it at 0 or more.',
    })),
  ];
}
