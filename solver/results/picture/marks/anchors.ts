import type { Triple } from '../../../discrete/snapshot.ts';
import type { Region } from '../../../mesh/mesh.ts';
import { surfaceSidesWithin } from '../../../mesh/surface-sides.ts';
import type { Body } from '../body.ts';
import { spreadOut } from './glyphs.ts';
import { nodeMarks, sidePoints } from './patches.ts';
import { gatherPoints, tripleAt, unit } from '../vectors.ts';

/** A place for a glyph. */
export interface Anchor {
  readonly point: Triple;
  /** A unit vector out of the body. */
  readonly outward: Triple;
  /** Set at a reference point, which has no body behind it. */
  readonly isFree?: boolean;
}

/** Glyphs stand about this share of the model's size apart. */
const spacingShare = 0.145;

/** `closeness` above 1 sets them nearer to each other, to show how a load varies. */
export function anchorsOnSides(body: Body, sides: Int32Array, closeness = 1): Anchor[] {
  const { points, normals } = sidePoints(body, sides);
  const spacing = ((body.isPlane ? 0.45 : 1) * spacingShare * body.bounds.diagonal) / closeness;
  return spreadOut(points, spacing).flatMap((index) => {
    const outward = unit(tripleAt(normals, index));
    return outward ? { point: tripleAt(points, index), outward } : [];
  });
}

/** The place on the sides where `size` is greatest, however narrow the peak. */
export function anchorAtPeak(
  body: Body,
  sides: Int32Array,
  size: (anchor: Anchor) => number,
): Anchor | undefined {
  const { points, normals } = sidePoints(body, sides);
  let peak: Anchor | undefined;
  let greatest = 0;
  for (let index = 0; index < points.length / 3; index++) {
    const anchor = { point: tripleAt(points, index), outward: tripleAt(normals, index) };
    const own = size(anchor);
    if (own > greatest) {
      [peak, greatest] = [anchor, own];
    }
  }
  return peak;
}

const outwardSums = new WeakMap<Body, Float64Array>();

/** For each node, the sum of the directions to it from the middles of its cells. */
function outwardAtNodes(body: Body): Float64Array {
  const { coordinates, cellOffsets, connectivity } = body.mesh;
  const known = outwardSums.get(body);
  if (known) {
    return known;
  }
  const sums = new Float64Array(coordinates.length);
  for (let cell = 0; cell + 1 < cellOffsets.length; cell++) {
    const count = cellOffsets[cell + 1] - cellOffsets[cell];
    for (let i = 0; i < 3; i++) {
      let middle = 0;
      for (let entry = cellOffsets[cell]; entry < cellOffsets[cell + 1]; entry++) {
        middle += coordinates[3 * connectivity[entry] + i] / count;
      }
      for (let entry = cellOffsets[cell]; entry < cellOffsets[cell + 1]; entry++) {
        const offset = coordinates[3 * connectivity[entry] + i] - middle;
        sums[3 * connectivity[entry] + i] +=
          Math.abs(offset) > 1e-6 * body.grain ? Math.sign(offset) : 0;
      }
    }
  }
  outwardSums.set(body, sums);
  return sums;
}

export function anchorAtNode(body: Body, node: number): Anchor {
  const outward = unit(tripleAt(outwardAtNodes(body), node)) ?? [0, 0, 1];
  const isFree = body.references.some((reference) => reference.node === node);
  return { point: tripleAt(body.mesh.coordinates, node), outward, isFree };
}

/** Positions in `nodes`: all of them up to `limit`, and otherwise some that are well spread. */
export function thinnedNodes(body: Body, nodes: ArrayLike<number>, limit: number): number[] {
  return nodes.length <= limit
    ? Array.from(nodes, (_, index) => index)
    : spreadOut(gatherPoints(body.mesh.coordinates, nodes), spacingShare * body.bounds.diagonal);
}

export function anchorsAtNodes(body: Body, nodes: ArrayLike<number>, limit: number): Anchor[] {
  return thinnedNodes(body, nodes, limit).map((index) => anchorAtNode(body, nodes[index]));
}

/** The sides on which a load or a roller on this region would act. */
export function sidesOfRegion(body: Body, { kind, members }: Region): Int32Array {
  if (kind === 'nodes') {
    return surfaceSidesWithin(body.mesh, nodeMarks(body, members));
  }
  return kind === 'sides' ? members : new Int32Array(0);
}
