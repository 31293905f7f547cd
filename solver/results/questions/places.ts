// Finds typed positions in a run's mesh, and puts places into words.
import { ModelError, type DocumentPath } from '../../base/errors.ts';
import { unitSymbol } from '../../base/units.ts';
import { minus, type Vector } from '../../base/vectors.ts';
import { shortNumber } from '../../base/wording.ts';
import type { ResultMesh } from '../../discrete/snapshot.ts';
import { positionOf } from '../../mesh/locator.ts';
import { regionCells, regionNodes } from '../../mesh/regions.ts';
import { cellBounds } from '../loose-nodes.ts';
import { withoutNoise } from '../noise.ts';
import { probesAt, type Probe } from '../probe.ts';
import type { RunSource } from '../run-source.ts';

interface Extent {
  readonly diagonal: number;
  /** Whether all cells lie in z = 0. */
  readonly isPlane: boolean;
}

const extents = new WeakMap<ResultMesh, Extent>();

export function extentOf(mesh: ResultMesh): Extent {
  let extent = extents.get(mesh);
  if (extent === undefined) {
    const { min, max, diagonal } = cellBounds(mesh);
    extent = { diagonal, isPlane: min[2] === 0 && max[2] === 0 };
    extents.set(mesh, extent);
  }
  return extent;
}

/** With 0 for a coordinate that is mere rounding. */
export function cleanPosition(mesh: ResultMesh, [x, y, z]: Vector): Vector {
  const noise = 1e-9 * extentOf(mesh).diagonal;
  return [withoutNoise(x, noise), withoutNoise(y, noise), withoutNoise(z, noise)];
}

export function lengthInWords({ units }: RunSource, length: number): string {
  return `${shortNumber(length)} ${unitSymbol('length', units)}`.trimEnd();
}

export function directionInWords(direction: Vector, noise = 1e-9): string {
  return `(${direction.map((value) => shortNumber(withoutNoise(value, noise))).join(', ')})`;
}

/** Such as "(10, 0, 5) mm". */
export function positionInWords(source: RunSource, position: Vector): string {
  const mesh = source.mesh();
  const clean = cleanPosition(mesh, position);
  const shown = extentOf(mesh).isPlane && clean[2] === 0 ? clean.slice(0, 2) : clean;
  return `(${shown.map(shortNumber).join(', ')}) ${unitSymbol('length', source.units)}`.trimEnd();
}

/** Such as "node 12 of element 3". */
function probeInWords(mesh: ResultMesh, { node, within }: Probe): string {
  const element = within && `element ${mesh.cellLabels[within.cell]}`;
  if (node === undefined) {
    return element ?? '';
  }
  return `node ${mesh.nodeLabels[node]}${element ? ` of ${element}` : ''}`;
}

/** Says of each cell whether it is to be read. */
export type CellFilter = (cell: number) => boolean;

export function cellFilter(mesh: ResultMesh, regions: readonly string[] | undefined): CellFilter {
  if (regions === undefined) {
    return () => true;
  }
  const marks = new Uint8Array(mesh.cellLabels.length);
  regionCells(mesh, regions).forEach((cell) => (marks[cell] = 1));
  return (cell) => marks[cell] === 1;
}

export function bodyInWords(regions: readonly string[] | undefined): string {
  return regions?.map((name) => `"${name}"`).join(' and ') ?? 'the body';
}

function nearestAmong(nodes: Iterable<number>, mesh: ResultMesh, position: Vector): number {
  let nearest = -1;
  let least = Infinity;
  for (const node of nodes) {
    const gap = Math.hypot(...minus(positionOf(mesh, node), position));
    nearest = gap < least ? node : nearest;
    least = Math.min(least, gap);
  }
  return nearest;
}

/**
 * One probe in each cell that holds a position, the nearest first, or the one at a reference point.
 * A position outside is refused: the value of a node near by would pass for its own.
 */
export function locate(
  source: RunSource,
  position: Vector,
  regions: readonly string[] | undefined,
  path: DocumentPath = ['at'],
): Probe[] {
  const mesh = source.mesh();
  const found = probesAt(mesh, position, cellFilter(mesh, regions));
  if (found.length > 0) {
    return found;
  }
  const nodes = regions === undefined ? mesh.nodeLabels.keys() : regionNodes(mesh, regions);
  const node = nearestAmong(nodes, mesh, position);
  const nearest = positionOf(mesh, node);
  const gap = Math.hypot(...minus(nearest, position));
  if (gap <= 1e-6 * extentOf(mesh).diagonal) {
    return [{ position: nearest, node }];
  }
  throw new ModelError({
    code: 'outside-body',
    message: `The point ${positionInWords(source, position)} is outside ${bodyInWords(regions)}.`,
    remedy: `The nearest node is ${lengthInWords(source, gap)} away, at ${positionInWords(source, nearest)}.`,
    at: { path },
  });
}

/** As `locate`. The element that is preferred comes first, if it holds the point. */
export function probesOf(
  source: RunSource,
  point: { readonly at: Vector; readonly regions?: readonly string[]; readonly element?: number },
): Probe[] {
  const { cellLabels } = source.mesh();
  const isPreferred = ({ within }: Probe): number =>
    Number(within !== undefined && cellLabels[within.cell] === point.element);
  return locate(source, point.at, point.regions).sort((a, b) => isPreferred(b) - isPreferred(a));
}

/** The first probe of each material, axes and thickness. Values are not averaged between those. */
export function sidesOf(mesh: ResultMesh, probes: readonly Probe[]): Probe[] {
  const sides = Map.groupBy(probes, ({ within }) => within && mesh.cellGroups[within.cell]);
  return [...sides.values()].map(([first]) => first);
}

/** Where a probe's value belongs: to its own place, or to the nearest integration point. */
export function placeOfProbe(
  source: RunSource,
  probe: Probe,
  isAtPoints: boolean,
): { readonly position: Vector; readonly owner: string; readonly words: string } {
  const mesh = source.mesh();
  const { within } = probe;
  let { position } = probe;
  let owner = probeInWords(mesh, probe);
  if (isAtPoints && within?.point !== undefined) {
    const number = within.point - mesh.pointOffsets[within.cell] + 1;
    position = positionOf({ coordinates: mesh.pointCoordinates }, within.point);
    owner = `point ${number} of element ${mesh.cellLabels[within.cell]}`;
  }
  return {
    position: cleanPosition(mesh, position),
    owner,
    words: `${owner} at ${positionInWords(source, position)}`,
  };
}
