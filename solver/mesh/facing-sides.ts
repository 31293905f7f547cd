import { dot, type Vector } from '../base/vectors.ts';
import { inverseMapOf } from './inverse-map.ts';
import { Locator, normalsOn, sidePatches, type Patch } from './locator.ts';
import type { JoinedMesh, Mesh } from './mesh.ts';
import { shapeValues } from './refinement/halving.ts';
import { surfaceSides } from './surface-sides.ts';
import type { Topology } from './topology.ts';

/** For each cell the first cell of its copy, or of its part if that has just one. */
export function copyOfCells({ parts, cellLabels }: JoinedMesh): Int32Array {
  const firstCells = new Int32Array(cellLabels.length);
  for (const { firstCell, cellCount } of parts.flatMap((part) => part.copies ?? part)) {
    firstCells.fill(firstCell, firstCell, firstCell + cellCount);
  }
  return firstCells;
}

/** The shape functions at the centre of a side, and then just inside each corner. */
function samplesOf(topology: Topology): Float64Array[] {
  const corners = topology.naturalNodes.slice(0, topology.cornerCount);
  const centre = corners[0].map((_, i) => corners.reduce((x, c) => x + c[i], 0) / corners.length);
  const inside = corners.map((corner) => corner.map((x, i) => 0.9 * x + 0.1 * centre[i]));
  return [centre, ...inside].map((natural) => shapeValues(topology, natural));
}

function pointOf({ coordinates }: Mesh, { nodes }: Patch, values: Float64Array): Vector {
  let x = 0;
  let y = 0;
  let z = 0;
  for (let a = 0; a < values.length; a++) {
    x += values[a] * coordinates[3 * nodes[a]];
    y += values[a] * coordinates[3 * nodes[a] + 1];
    z += values[a] * coordinates[3 * nodes[a] + 2];
  }
  return [x, y, z];
}

/** Whether a point lies over a side, and not beside its rim. */
function liesOver({ coordinates }: Mesh, { topology, nodes }: Patch, point: Vector): boolean {
  const map = inverseMapOf(topology);
  map.solve(coordinates, nodes, point);
  const foot = map.natural.slice();
  map.clamp(coordinates, nodes, point);
  return foot.every((x, k) => Math.abs(x - map.natural[k]) < 1e-6);
}

const knownPairs = new WeakMap<JoinedMesh, readonly [Patch, Patch][]>();

/**
 * Pairs of surface sides, of different parts or copies, that lie on each other over some area.
 * Sides that meet only along an edge are not among them, nor are those that merging has joined.
 */
export function facingSides(mesh: JoinedMesh): readonly [Patch, Patch][] {
  const pairs = knownPairs.get(mesh) ?? findFacingSides(mesh);
  knownPairs.set(mesh, pairs);
  return pairs;
}

function findFacingSides(mesh: JoinedMesh): [Patch, Patch][] {
  const copies = copyOfCells(mesh);
  if (copies[0] === copies.at(-1)) {
    return [];
  }
  const sides = sidePatches(mesh, surfaceSides(mesh));
  const normal = normalsOn(mesh);
  const samples = new Map([...new Set(sides.map((s) => s.topology))].map((t) => [t, samplesOf(t)]));
  const locator = new Locator(mesh, sides, ({ size }) => 0.05 * size);
  const pairs: [Patch, Patch][] = [];
  for (const side of sides) {
    const hosts = new Set<Patch>();
    const faces = (host: Patch): boolean =>
      copies[host.cell] !== copies[side.cell] && dot(normal(side), normal(host)) < -0.7;
    const points = (samples.get(side.topology) ?? []).map((values) => pointOf(mesh, side, values));
    locator.allOfEach(points, faces).forEach((locations, sample) => {
      for (const { patch, distance } of locations.filter((own) => !hosts.has(own.patch))) {
        // Unequal facets of one curved face stand apart between the nodes that they share.
        const mayGape = sample === 0 && [...side.nodes].some((n) => [...patch.nodes].includes(n));
        const isNear = mayGape || distance <= 1e-3 * Math.min(side.size, patch.size);
        if (isNear && liesOver(mesh, patch, points[sample])) {
          hosts.add(patch);
        }
      }
    });
    hosts.forEach((host) => pairs.push([side, host]));
  }
  return pairs;
}
