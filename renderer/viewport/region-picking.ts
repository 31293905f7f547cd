import type { RegionKind } from '../../solver/base/schema.ts';
import type { Triple } from '../../solver/discrete/snapshot.ts';
import type { Region } from '../../solver/mesh/mesh.ts';
import { sidesOfRegion } from '../../solver/results/picture/marks/anchors.ts';
import { partsOfCells, type Body } from '../../solver/results/picture/body.ts';
import { isInSight } from '../../solver/results/picture/sight.ts';
import { barAt, type Pointer } from './pointing.ts';
import { nearestOnSegment } from '../../solver/results/picture/camera.ts';
import { isOnShow, patchOfRegion } from '../../solver/results/picture/marks/patches.ts';
import { tripleAt } from '../../solver/results/picture/vectors.ts';

export type RegionPicker = (pointer: Pointer) => Region | undefined;

/** How near the pointer must come, in pixels. A plane model has no faces to compete with edges. */
const reach = { dot: 10, edge: 6, planeEdge: 14 };

interface Candidate {
  readonly region: Region;
  readonly point: Triple;
  readonly gap: number;
}

function isSelection({ mesh }: Body, { name }: Region): boolean {
  return !mesh.parts.some((part) => `${name}.`.startsWith(`${part.name}.`));
}

/**
 * Smaller regions first, or one inside another could never be picked. Of equal ones, that which the
 * user has named comes first.
 */
function bySize(
  body: Body,
  regions: readonly Region[],
  size: (region: Region) => number,
): Region[] {
  const sizes = new Map(regions.map((region) => [region, size(region)]));
  const rank = (region: Region): number =>
    (sizes.get(region) ?? 0) +
    (isSelection(body, region) ? 0 : 0.5) +
    (region.kind === 'sides' ? 0 : 0.25);
  return regions.toSorted((a, b) => rank(a) - rank(b));
}

function partPicker(body: Body): RegionPicker {
  const { mesh, surface, bars } = body;
  const parts = partsOfCells(mesh);
  return (pointer) => {
    const bar = barAt(body, pointer);
    const face = pointer.hit && surface.triangleFaces[pointer.hit.triangle];
    const cell = bar ? bars.faces[2 * bar.face] : surface.faces[2 * (face ?? -1)];
    return mesh.regions.find((region) => region.name === mesh.parts[parts[cell]]?.name);
  };
}

function facePicker(body: Body, regions: readonly Region[]): RegionPicker {
  const { faces, triangleFaces } = body.surface;
  const keyAt = (pairs: Int32Array, at: number): number => 8 * pairs[at] + pairs[at + 1];
  const sides = new Map(regions.map((region) => [region, sidesOfRegion(body, region)]));
  const owners = new Map<number, Region>();
  for (const region of bySize(
    body,
    regions,
    (region) => sides.get(region)?.length ?? 0,
  ).reverse()) {
    const own = sides.get(region) ?? new Int32Array(0);
    for (let at = 0; at < own.length; at += 2) {
      owners.set(keyAt(own, at), region);
    }
  }
  return ({ hit }) =>
    hit && !body.isPlane ? owners.get(keyAt(faces, 2 * triangleFaces[hit.triangle])) : undefined;
}

/** The point nearest to the pointer on each dot (`stride` 1) or segment (2) that is in reach. */
function candidatesOf(
  region: Region,
  points: Float64Array,
  stride: 1 | 2,
  pointer: Pointer,
  limit: number,
): Candidate[] {
  const candidates: Candidate[] = [];
  for (let index = 0; index < points.length / 3; index += stride) {
    const from = tripleAt(points, index);
    const to = tripleAt(points, index + stride - 1);
    const { point, gap } = nearestOnSegment(pointer.camera, from, to, pointer);
    if (gap <= limit) {
      candidates.push({ region, point, gap });
    }
  }
  return candidates;
}

function strokePicker(
  body: Body,
  regions: readonly Region[],
  stroke: 'dots' | 'lines',
  limit: number,
): RegionPicker {
  const strokes = (region: Region): Float64Array => patchOfRegion(body, region)[stroke];
  const ordered = bySize(body, regions, (region) => strokes(region).length);
  // Reference points and the ends of bars are drawn through the body, and are picked so too.
  const { references, bars, mesh } = body;
  const showing = new Set([
    ...references.map(({ node }) => node),
    ...bars.entries.map((entry) => mesh.connectivity[entry]),
  ]);
  const showsThrough = ({ kind, members }: Region): boolean =>
    kind === 'nodes' && showing.has(members[0]);
  return (pointer) =>
    ordered
      .flatMap((region) =>
        candidatesOf(region, strokes(region), stroke === 'dots' ? 1 : 2, pointer, limit),
      )
      .sort((a, b) => Math.round(4 * a.gap) - Math.round(4 * b.gap))
      // Each test of sight casts a ray, so only the nearest few get one.
      .slice(0, 12)
      .find(({ point, region }) => showsThrough(region) || isInSight(body, pointer.camera, point))
      ?.region;
}

/** Finds the named region under the pointer that can give members of this kind. */
export function regionPicker(body: Body, kind: RegionKind, picksSelections = true): RegionPicker {
  if (kind === 'cells') {
    return partPicker(body);
  }
  const regions = body.mesh.regions
    .filter((region) => region.kind !== 'cells' && isOnShow(body, region))
    .filter((region) => picksSelections || !isSelection(body, region));
  const withSides = regions.filter((region) => sidesOfRegion(body, region).length > 0);
  const sidePicker = body.isPlane
    ? strokePicker(body, withSides, 'lines', reach.planeEdge)
    : facePicker(body, withSides);
  if (kind === 'sides') {
    return sidePicker;
  }
  const withoutSides = regions.filter((region) => !withSides.includes(region));
  const cornerPicker = strokePicker(body, withoutSides, 'dots', reach.dot);
  const edgePicker = strokePicker(body, withoutSides, 'lines', reach.edge);
  return (pointer) => cornerPicker(pointer) ?? edgePicker(pointer) ?? sidePicker(pointer);
}
