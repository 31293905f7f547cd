/* Meshes the patches of a layout by transfinite interpolation between their edges. */
import { consecutiveLabels } from '../labels.ts';
import type { Mesh, Region } from '../mesh.ts';
import type { Topology } from '../topology.ts';
import { distance, turn } from './curves.ts';
import { gradedStations, nodesOfBox } from './grid.ts';
import { uniformOffsets } from './lattice.ts';
import type { Layout, Patch } from './layout.ts';
import { joinPatches, outlineOf } from './patch-graph.ts';
import type { PatchGraph } from './patch-graph.ts';

export interface PlaneCounts {
  readonly cells: number;
  readonly nodes: number;
  /** Of the nodes, those at the corners of cells and those on their edges. */
  readonly corners: number;
  readonly midsides: number;
}

export function countLayout({ patches }: Layout, topology: Topology): PlaneCounts {
  const graph = joinPatches(patches);
  let corners = graph.corners.length;
  let cellEdges = 0;
  let boxes = 0;
  for (const { divisions } of graph.edges) {
    corners += divisions - 1;
    cellEdges += divisions;
  }
  for (const { along, across } of patches) {
    corners += (along.divisions - 1) * (across.divisions - 1);
    cellEdges += 2 * along.divisions * across.divisions - along.divisions - across.divisions;
    boxes += along.divisions * across.divisions;
  }
  const diagonals = topology.family === 'triangle' ? boxes : 0;
  const midsides = topology.order === 2 ? cellEdges + diagonals : 0;
  const centres = topology.name === 'quad9' ? boxes : 0;
  return { cells: boxes + diagonals, nodes: corners + midsides + centres, corners, midsides };
}

/** The nodes so far. Those that patches can share are −1 until the first patch reaches them. */
interface Nodes {
  readonly graph: PatchGraph;
  readonly coordinates: Float64Array;
  readonly atCorners: Int32Array;
  readonly onEdges: readonly Int32Array[];
  count: number;
}

function addNode(nodes: Nodes, x: number, y: number): number {
  nodes.coordinates[3 * nodes.count] = x;
  nodes.coordinates[3 * nodes.count + 1] = y;
  return nodes.count++;
}

/** Returns the node at each point of a patch's lattice, row by row along its first edge. */
function placeNodes(nodes: Nodes, patch: Patch, index: number, topology: Topology): Int32Array {
  const [us, vs] = [patch.along, patch.across].map((spacing) =>
    gradedStations({ length: 1, ...spacing }, topology.order),
  );
  const borders = patch.edges.map((curve, side) => {
    const stations = side < 2 ? us : vs;
    const points = new Float64Array(2 * stations.length);
    stations.forEach((station, step) => points.set(curve(station), 2 * step));
    return points;
  });
  const borderNode = (side: number, step: number): number => {
    const { edge, isReversed } = nodes.graph.uses[index][side];
    const last = nodes.onEdges[edge].length - 1;
    const place = isReversed ? last - step : step;
    const isCorner = place === 0 || place === last;
    const known = isCorner ? nodes.atCorners : nodes.onEdges[edge];
    const at = isCorner ? nodes.graph.edges[edge].ends[place / last] : place;
    if (known[at] < 0) {
      known[at] = addNode(nodes, borders[side][2 * step], borders[side][2 * step + 1]);
    }
    return known[at];
  };
  const [from, to, start, end] = borders;
  const [lastU, lastV] = [us.length - 1, vs.length - 1];
  const blend = (i: number, j: number, axis: number): number => {
    const ruled = (1 - vs[j]) * from[2 * i + axis] + vs[j] * to[2 * i + axis];
    const startChord = (1 - vs[j]) * from[axis] + vs[j] * to[axis];
    const endChord = (1 - vs[j]) * from[2 * lastU + axis] + vs[j] * to[2 * lastU + axis];
    const startBulge = start[2 * j + axis] - startChord;
    return ruled + (1 - us[i]) * startBulge + us[i] * (end[2 * j + axis] - endChord);
  };
  const hasCentres = topology.name !== 'quad8';
  const lattice = new Int32Array(us.length * vs.length);
  for (let i = 0; i <= lastU; i++) {
    for (let j = 0; j <= lastV; j++) {
      const at = i + us.length * j;
      if (j === 0 || j === lastV) {
        lattice[at] = borderNode(j / lastV, i);
      } else if (i === 0 || i === lastU) {
        lattice[at] = borderNode(2 + i / lastU, j);
      } else if (hasCentres || (i & j & 1) === 0) {
        lattice[at] = addNode(nodes, blend(i, j, 0), blend(i, j, 1));
      }
    }
  }
  return lattice;
}

/** The lattice steps of the nodes of each cell in one box, so that the cells run anticlockwise. */
function cellsOfBox(patch: Patch, topology: Topology): number[][][] {
  const outline = outlineOf(patch, 16);
  const area = outline.reduce((sum, p, k) => sum + turn(outline[0], outline.at(k - 1) ?? p, p), 0);
  const steps = nodesOfBox(topology).map(([i, j]) => (area > 0 ? [i, j] : [j, i]));
  const { nodeCount } = topology;
  return [steps.slice(0, nodeCount), steps.slice(nodeCount)].filter((cell) => cell.length > 0);
}

/** Calls `visit` with each side of a cell, counted within the patch, that lies on one edge of it. */
function forEachSideOn(
  edge: number,
  patch: Patch,
  box: readonly number[][][],
  topology: Topology,
  visit: (cell: number, side: number) => void,
): void {
  const [along, across] = [patch.along.divisions, patch.across.divisions];
  const [axis, end] = [edge < 2 ? 1 : 0, edge % 2];
  box.forEach((steps, inBox) => {
    const side = topology.sides.findIndex(({ nodes }) =>
      nodes.every((node) => steps[node][axis] === end * topology.order),
    );
    for (let k = 0; side >= 0 && k < (axis === 1 ? along : across); k++) {
      const at = axis === 1 ? k * across + end * (across - 1) : end * (along - 1) * across + k;
      visit(at * box.length + inBox, side);
    }
  });
}

/** The layout's own points, and those where two named edges meet, as in `top-left`. */
function pointRegions({ points = {} }: Layout, { graph, atCorners }: Nodes): Region[] {
  const rank = (name: string): string => (['top', 'bottom'].includes(name) ? ` ${name}` : name);
  const members = new Map<string, number[]>();
  const outline = graph.edges.filter(({ name }) => name !== undefined);
  graph.corners.forEach((position, corner) => {
    const meeting = outline.flatMap(({ ends, name }) =>
      name !== undefined && ends.includes(corner) ? [name] : [],
    );
    const distinct = [...new Set(meeting)].sort((a, b) => (rank(a) < rank(b) ? -1 : 1));
    const names = Object.keys(points).filter(
      (name) => distance(points[name], position) <= graph.tolerance,
    );
    for (const name of distinct.length > 1 ? [...names, distinct.join('-')] : names) {
      members.set(name, [...(members.get(name) ?? []), atCorners[corner]]);
    }
  });
  return [...members].map(([name, nodes]) => ({
    name,
    kind: 'nodes',
    members: Int32Array.from(nodes).sort(),
  }));
}

export function meshLayout(layout: Layout, topology: Topology): Mesh {
  const counts = countLayout(layout, topology);
  const graph = joinPatches(layout.patches);
  const { order, nodeCount } = topology;
  const nodes: Nodes = {
    graph,
    coordinates: new Float64Array(3 * counts.nodes),
    atCorners: new Int32Array(graph.corners.length).fill(-1),
    onEdges: graph.edges.map(({ divisions }) => new Int32Array(order * divisions + 1).fill(-1)),
    count: 0,
  };
  const connectivity = new Int32Array(counts.cells * nodeCount);
  const sides = new Map<string, number[]>();
  let at = 0;
  layout.patches.forEach((patch, index) => {
    const firstCell = at / nodeCount;
    const lattice = placeNodes(nodes, patch, index, topology);
    const box = cellsOfBox(patch, topology);
    const row = order * patch.along.divisions + 1;
    const offsets = box.flat().map(([i, j]) => i + row * j);
    for (let i = 0; i < patch.along.divisions; i++) {
      for (let j = 0; j < patch.across.divisions; j++) {
        for (let k = 0; k < offsets.length; k++) {
          connectivity[at++] = lattice[order * (i + row * j) + offsets[k]];
        }
      }
    }
    graph.uses[index].forEach((use, edge) => {
      const outer = graph.edges[use.edge].name;
      const names = outer === undefined ? [] : [outer, patch.stretches?.[edge] ?? []].flat();
      for (const name of names) {
        const members = sides.get(name) ?? [];
        sides.set(name, members);
        forEachSideOn(edge, patch, box, topology, (cell, side) => {
          members.push(firstCell + cell, side);
        });
      }
    });
  });
  const edgeRegions = [...sides].map(([name, members]): Region => ({
    name,
    kind: 'sides',
    members: Int32Array.from(members),
  }));
  return {
    coordinates: nodes.coordinates,
    nodeLabels: consecutiveLabels(counts.nodes),
    cellTypes: new Uint8Array(counts.cells).fill(topology.code),
    cellOffsets: uniformOffsets({ topology, connectivity }),
    connectivity,
    cellLabels: consecutiveLabels(counts.cells),
    regions: [...edgeRegions, ...pointRegions(layout, nodes)],
  };
}
