// Follows a straight line through the unloaded mesh, cell by cell.
import { minus, plus, type Vector } from '../../base/vectors.ts';
import type { ResultMesh } from '../../discrete/snapshot.ts';
import { inverseMapOf } from '../../mesh/inverse-map.ts';
import type { Location, Patch } from '../../mesh/locator.ts';
import { cellRounding, cellsAt } from '../probe.ts';
import type { CellFilter } from './places.ts';

/** Between two shares of the line's length. It has no cell where the line is outside the body. */
export interface LinePiece {
  readonly start: number;
  readonly end: number;
  readonly cell?: number;
}

/** How far past the end of a piece the next is looked for. */
const nudge = 1e-7;
/** Outside the body, the line is searched in steps of this share. */
const outerStride = 1 / 1000;

function distanceTo(mesh: ResultMesh, { topology, nodes }: Patch, position: Vector): number {
  const map = inverseMapOf(topology);
  map.solve(mesh.coordinates, nodes, position);
  return map.clamp(mesh.coordinates, nodes, position);
}

/** How far from `start` something holds without a break, in strides and then by halving. */
function reachOf(start: number, stride: number, holds: (share: number) => boolean): number {
  let low = start;
  let high = Math.min(1, start + stride);
  while (holds(high)) {
    if (high === 1) {
      return 1;
    }
    low = high;
    high = Math.min(1, high + stride);
  }
  while (high - low > 1e-12) {
    const middle = (low + high) / 2;
    [low, high] = holds(middle) ? [middle, high] : [low, middle];
  }
  return low;
}

/** One that `isNear` just misses its cell, as a line along a curved face does. */
type RawPiece = LinePiece & { readonly isNear?: boolean };

function pieceFrom(
  mesh: ResultMesh,
  [from, to]: readonly [Vector, Vector],
  start: number,
  accepts: CellFilter,
): RawPiece {
  const line = minus(to, from);
  const at = (share: number): Vector => plus(from, line, share);
  const find = (share: number): Location | undefined => cellsAt(mesh, at(share), accepts).at(0);
  const first = Math.min(1, start + nudge);
  const found = find(first);
  if (found === undefined) {
    return { start, end: reachOf(first, outerStride, (share) => find(share) === undefined) };
  }
  const { patch } = found;
  const rounding = cellRounding * patch.size;
  const isNear = found.distance > rounding;
  const holds = (share: number): boolean => {
    if (!isNear) {
      return distanceTo(mesh, patch, at(share)) <= rounding;
    }
    const own = find(share);
    return own?.patch === patch && own.distance > rounding;
  };
  const end = reachOf(first, patch.size / Math.hypot(...line) / 16, holds);
  return { start, end, cell: patch.cell, isNear };
}

/** The pieces join up, from 0 to 1. */
export function piecesAlong(
  mesh: ResultMesh,
  from: Vector,
  to: Vector,
  accepts: CellFilter,
): LinePiece[] {
  const raw: RawPiece[] = [];
  for (let start = 0; start < 1; start = raw[raw.length - 1].end) {
    raw.push(pieceFrom(mesh, [from, to], start, accepts));
  }
  const isOutside = (k: number): boolean => k in raw && raw[k].cell === undefined;
  const pieces: LinePiece[] = [];
  raw.forEach(({ start, end, cell: own, isNear }, k) => {
    // Where the line really leaves the body, it does so at the surface.
    const cell = isNear && (isOutside(k - 1) || isOutside(k + 1)) ? undefined : own;
    const last = pieces.at(-1);
    if (last !== undefined && (last.cell === cell || start + nudge >= 1)) {
      pieces[pieces.length - 1] = { ...last, end };
    } else {
      pieces.push({ start, end, cell });
    }
  });
  return pieces;
}
