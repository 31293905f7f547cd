// Finds the layer of cells out of which a bolt's length is taken. The mesh itself is never cut.
import { ModelError } from '../base/errors.ts';
import { dot, minus, plus, unitAxes, unitVector, type Vector } from '../base/vectors.ts';
import { inField, requireDirection } from '../constraints/constraint.ts';
import { areaVector } from '../contact/bulk.ts';
import { DisjointSets } from '../mesh/connectedness.ts';
import { cellPatch, positionOf, sidePatches } from '../mesh/locator.ts';
import type { JoinedMesh, Mesh } from '../mesh/mesh.ts';
import { regionCells, regionSides } from '../mesh/regions.ts';
import type { BoltPreload } from './bolt-preload.ts';

/** A section through one shank. */
export interface BoltSection {
  /** Those that have nodes on both sides of it. */
  readonly cells: readonly number[];
  /** Their nodes that lie ahead of it, and their others. */
  readonly ahead: ReadonlySet<number>;
  readonly behind: ReadonlySet<number>;
  /** A unit vector along the shank, from behind to ahead. */
  readonly axis: Vector;
  readonly centre: Vector;
}

export type BoltPlace = Pick<BoltPreload, 'regions' | 'axis' | 'point' | 'faces'>;

export function nodesOfCell(mesh: Mesh, cell: number): Int32Array {
  return mesh.connectivity.subarray(mesh.cellOffsets[cell], mesh.cellOffsets[cell + 1]);
}

export function middleOf(mesh: Mesh, nodes: Iterable<number>): Vector {
  const all = [...nodes];
  const add = (sum: Vector, node: number): Vector =>
    plus(sum, positionOf(mesh, node), 1 / all.length);
  return all.reduce(add, [0, 0, 0]);
}

/** Sorts things into the groups that hang together by shared nodes. */
function joinedGroups<Item>(
  items: readonly Item[],
  nodesOf: (item: Item) => Iterable<number>,
): Item[][] {
  const sets = new DisjointSets(items.length);
  const firstAt = new Map<number, number>();
  items.forEach((item, index) => {
    for (const node of nodesOf(item)) {
      sets.join(index, firstAt.get(node) ?? index);
      firstAt.set(node, index);
    }
  });
  return sets.sets().map((members) => members.map((index) => items[index]));
}

function rangeAlong(mesh: Mesh, nodes: readonly number[], axis: Vector): [number, number] {
  return nodes.reduce(
    ([low, high], node) => {
      const level = dot(positionOf(mesh, node), axis);
      return [Math.min(low, level), Math.max(high, level)];
    },
    [Infinity, -Infinity],
  );
}

function likelyAxis(mesh: Mesh, piece: readonly number[], nodes: readonly number[]): Vector {
  const first = cellPatch(mesh, piece[0]);
  const chord = minus(positionOf(mesh, first.nodes[1]), positionOf(mesh, first.nodes[0]));
  const lengths = unitAxes.map((axis) => rangeAlong(mesh, nodes, axis)).map(([a, b]) => b - a);
  const longest = unitAxes[lengths.indexOf(Math.max(...lengths))];
  return (first.topology.dimension === 1 && unitVector(chord)) || longest;
}

function sectionOf(
  mesh: Mesh,
  cells: readonly number[],
  isAhead: (node: number) => boolean,
  axis: Vector,
): Omit<BoltSection, 'centre'> {
  const nodes = cells.flatMap((cell) => [...nodesOfCell(mesh, cell)]);
  const behind = new Set(nodes.filter((node) => !isAhead(node)));
  return { cells, ahead: new Set(nodes.filter(isAhead)), behind, axis };
}

/** A midside node is ahead only if both ends of its edge are, so that the jump lies on faces. */
function byCorners(
  mesh: Mesh,
  cells: readonly number[],
  isPast: (node: number) => boolean,
): (node: number) => boolean {
  const midsides = new Map<number, boolean>();
  for (const cell of cells) {
    const { topology, nodes } = cellPatch(mesh, cell);
    for (const [from, to, middle] of topology.order === 2 ? topology.edges : []) {
      midsides.set(nodes[middle], isPast(nodes[from]) && isPast(nodes[to]));
    }
  }
  return (node) => midsides.get(node) ?? isPast(node);
}

function sectionsInPlane(mesh: JoinedMesh, place: BoltPlace, given?: Vector): BoltSection[] {
  const nodesOf = (cell: number): Int32Array => nodesOfCell(mesh, cell);
  return joinedGroups([...regionCells(mesh, place.regions)], nodesOf).flatMap((piece) => {
    const nodes = [...new Set(piece.flatMap((cell) => [...nodesOf(cell)]))];
    const axis = given ?? likelyAxis(mesh, piece, nodes);
    const [low, high] = rangeAlong(mesh, nodes, axis);
    const level = place.point ? dot(place.point, axis) : (low + high) / 2;
    // Rounding must not scatter a layer of nodes that lies in the plane over both sides.
    const isPast = (node: number): boolean =>
      dot(positionOf(mesh, node), axis) > level - 1e-6 * (high - low);
    const isAhead = byCorners(mesh, piece, isPast);
    const cut = piece.filter(
      (cell) => nodesOf(cell).some(isAhead) && !nodesOf(cell).every(isAhead),
    );
    if (cut.length === 0) {
      throw new ModelError({
        code: 'bolt-not-cut',
        message: 'Its section misses a bolt.',
        remedy: 'Give a point at the level of the shank, between the ends of every bolt.',
        at: { path: ['point'], cells: piece },
      });
    }
    return joinedGroups(cut, nodesOf).map((cells) => {
      const section = sectionOf(mesh, cells, isAhead, axis);
      const middle = middleOf(mesh, [...section.ahead, ...section.behind]);
      return { ...section, centre: plus(middle, axis, level - dot(middle, axis)) };
    });
  });
}

/** The nodes of the faces lie ahead, and the cells on the faces' own side are the shortened ones. */
function sectionsAtFaces(mesh: JoinedMesh, sides: Int32Array, given?: Vector): BoltSection[] {
  return joinedGroups(sidePatches(mesh, sides), ({ nodes }) => nodes).map((faces) => {
    const ahead = new Set(faces.flatMap(({ nodes }) => [...nodes]));
    const owners = new Set(faces.map(({ cell }) => cell));
    const touching = [...mesh.cellLabels.keys()].filter((cell) =>
      nodesOfCell(mesh, cell).some((node) => ahead.has(node)),
    );
    const cells = joinedGroups(touching, (cell) =>
      nodesOfCell(mesh, cell).filter((node) => !ahead.has(node)),
    )
      .filter((group) => group.some((cell) => owners.has(cell)))
      .flat();
    const isOpposite = (cell: number): boolean =>
      faces.some(
        (face) =>
          face.cell !== cell &&
          [...face.nodes].every((node) => nodesOfCell(mesh, cell).includes(node)),
      );
    const sum = faces.reduce((total: Vector, own) => plus(total, areaVector(mesh, own)), [0, 0, 0]);
    const normal = unitVector(sum);
    const axis = given && normal && dot(given, normal) < 0 ? minus([0, 0, 0], given) : given;
    if (normal === undefined || cells.some(isOpposite) || dot(axis ?? normal, normal) < 0.3) {
      throw new ModelError({
        code: 'bolt-not-cut',
        message: 'Its faces do not span the shank from one side.',
        remedy: 'Choose all the faces of one cross-section, on the cells before it or behind it.',
        at: { path: ['faces'], nodes: [...ahead] },
      });
    }
    const section = sectionOf(mesh, cells, (node) => ahead.has(node), axis ?? normal);
    return { ...section, centre: middleOf(mesh, ahead) };
  });
}

/** One section for each bolt that an entry names. */
export function boltSections(
  mesh: JoinedMesh,
  place: BoltPlace,
  isRevolved: boolean,
): BoltSection[] {
  const { faces = [] } = place;
  const usual = isRevolved ? unitAxes[1] : undefined;
  const axis = place.axis ? requireDirection(place.axis, 'axis') : usual;
  if (faces.length === 0) {
    return sectionsInPlane(mesh, place, axis);
  }
  const sides = inField('faces', () => regionSides(mesh, faces));
  return sectionsAtFaces(mesh, sides, axis);
}
