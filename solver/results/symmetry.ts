import { ModelError } from '../base/errors.ts';
import {
  across,
  cross,
  dot,
  largestMagnitude,
  minus,
  plus,
  unitVector,
  type Vector,
} from '../base/vectors.ts';
import { counted, shortNumber } from '../base/wording.ts';
import { cyclicSymmetry } from '../constraints/cyclic-symmetry.ts';
import type { Resultant } from '../discrete/snapshot.ts';
import { boundingBox } from '../mesh/bounds.ts';
import { cellPatch, Locator, positionOf } from '../mesh/locator.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { placedDirection, placedPoint, placementsOf, type Placement } from '../mesh/placements.ts';
import { resolvePiece } from '../model/resolve.ts';
import { symmetrySchema, type ResolvedSymmetry, type Symmetry } from '../model/review/symmetry.ts';
import { isAxisymmetric } from './derived/headers.ts';
import type { RunSource } from './run-source.ts';

export const handOf = ({ axes }: Placement): number =>
  Math.sign(dot(axes[0], cross(axes[1], axes[2])));

/** Points just inside the corners of a few cells from all over the mesh. */
function innerPoints(mesh: Mesh): Vector[] {
  const cellCount = mesh.cellTypes.length;
  const sampleCount = Math.min(cellCount, 48);
  return Array.from({ length: sampleCount }, (_, sample) => {
    const { topology, nodes } = cellPatch(mesh, Math.floor((sample * cellCount) / sampleCount));
    const corners = topology.naturalNodes.slice(0, topology.cornerCount);
    const middle = corners[0].map((_x, i) =>
      corners.reduce((sum, corner) => sum + corner[i] / corners.length, 0),
    );
    const weights = new Float64Array(topology.nodeCount);
    return corners.map((corner) => {
      const natural = corner.map((x, i) => 0.9 * x + 0.1 * middle[i]);
      topology.shape(natural, weights, new Float64Array(3 * topology.nodeCount));
      return weights.reduce<Vector>(
        (sum, weight, a) => plus(sum, positionOf(mesh, nodes[a]), weight),
        [0, 0, 0],
      );
    });
  }).flat();
}

function overlapsModel(mesh: Mesh, copies: readonly Placement[]): boolean {
  const { min, max, diagonal } = boundingBox(mesh);
  const slack = 1e-9 * diagonal;
  const samples = innerPoints(mesh);
  const suspects = copies
    .flatMap((copy) => samples.map((point) => placedPoint(copy, point)))
    .filter((point) => point.every((x, i) => x >= min[i] - slack && x <= max[i] + slack));
  if (suspects.length === 0) {
    return false;
  }
  const patches = Array.from(mesh.cellTypes, (_, cell) => cellPatch(mesh, cell));
  const locator = new Locator(mesh, patches, ({ size }) => 1e-6 * size);
  return suspects.some((point) => locator.nearest(point) !== undefined);
}

/** How far the nodes reach behind a plane and in front of it. */
export function reachAbout(mesh: Mesh, point: Vector, unit: Vector): [number, number] {
  const { coordinates } = mesh;
  const level = dot(point, unit);
  let behind = 0;
  let ahead = 0;
  for (const node of mesh.connectivity) {
    const at = 3 * node;
    const height =
      unit[0] * coordinates[at] + unit[1] * coordinates[at + 1] + unit[2] * coordinates[at + 2];
    behind = Math.max(behind, level - height);
    ahead = Math.max(ahead, height - level);
  }
  return [behind, ahead];
}

/** Where the model's copies lie in the whole part. The first is the model itself. */
export function symmetryCopies(mesh: Mesh, { mirrors, sectors }: ResolvedSymmetry): Placement[] {
  const copies = placementsOf(
    // Copies of results need no nodes of their own, so the size of the mesh sets no limit.
    { ...mesh, nodeLabels: new Int32Array(0), cellLabels: new Int32Array(0) },
    {
      position: [0, 0, 0],
      mirrors: mirrors.map((mirror) => ({ ...mirror, keepOriginal: true })),
      repeats: sectors && [{ type: 'ring', ...sectors }],
    },
  );
  const slack = 1e-5 * boundingBox(mesh).diagonal;
  mirrors.forEach(({ point, normal }, index) => {
    if (Math.min(...reachAbout(mesh, point, unitVector(normal) as Vector)) > slack) {
      throw new ModelError({
        code: 'mirror-through-model',
        message: `Mirror plane ${index + 1} goes through the model.`,
        remedy: 'Give a plane on which the model ends.',
        at: { path: ['mirrors', index] },
      });
    }
  });
  if (overlapsModel(mesh, copies.slice(1))) {
    throw new ModelError({
      code: 'copies-overlap',
      message: `The ${copies.length} copies that the symmetry makes of the model overlap.`,
      remedy: 'Remove a mirror plane, or give fewer sectors.',
    });
  }
  return copies;
}

/** The force and moment on the whole part, from those on the model. Moments are about the origin. */
export function wholeResultant(copies: readonly Placement[], own: Resultant): Resultant {
  let force: Vector = [0, 0, 0];
  let moment: Vector = [0, 0, 0];
  for (const copy of copies) {
    const placed = placedDirection(copy, own.force);
    force = plus(force, placed);
    // A moment is an axial vector: a mirror reverses it once more.
    moment = plus(moment, placedDirection(copy, own.moment), handOf(copy));
    moment = minus(moment, cross(placed, copy.origin));
  }
  return { force, moment };
}

export interface WholePart {
  readonly symmetry: ResolvedSymmetry;
  readonly copies: readonly Placement[];
  /** Such as "1/4 of the whole part (2 mirror planes)". */
  readonly share: string;
  /** Why the copies may not be the part. */
  readonly warnings: readonly string[];
}

/** A model with sector symmetry was solved as one of a certain number. */
async function checkSectorCount(source: RunSource, count: number): Promise<void> {
  const input = source.input();
  for (const typed of input.constraints.filter((own) => own.type === 'cyclic-symmetry')) {
    const { name, angle } = await resolvePiece(input, cyclicSymmetry.schema, typed);
    const solved = 360 / Math.min(angle, 360 - angle);
    if (Math.abs(solved - count) > 1e-3 * count) {
      throw new ModelError({
        code: 'other-sector-count',
        message: `"${name}" makes the model one of ${shortNumber(solved)} sectors, and not of ${count}.`,
        remedy: 'Give the count at which the sectors fill the circle.',
        at: { path: ['sectors', 'count'] },
      });
    }
  }
}

/** The angle in degrees that the model and its mirror images take up. It is too large above 180°. */
function spanAbout(mesh: Mesh, { mirrors }: ResolvedSymmetry, point: Vector, axis: Vector): number {
  const slack = 1e-6 * boundingBox(mesh).diagonal;
  const nodes = new Set(mesh.connectivity);
  let first: Vector | undefined;
  let [least, most] = [0, 0];
  for (const copy of symmetryCopies(mesh, { mirrors })) {
    for (const node of nodes) {
      const arm = across(minus(placedPoint(copy, positionOf(mesh, node)), point), axis);
      if (Math.hypot(...arm) > slack) {
        first ??= arm;
        const angle = Math.atan2(dot(axis, cross(first, arm)), dot(first, arm));
        [least, most] = [Math.min(least, angle), Math.max(most, angle)];
      }
    }
  }
  return ((most - least) * 180) / Math.PI;
}

/** Blades on a hub that is not modelled do stand apart, so gaps are no fault. */
function gapWarnings(mesh: Mesh, symmetry: ResolvedSymmetry): string[] {
  const { sectors } = symmetry;
  if (sectors === undefined || sectors.count === 1) {
    return [];
  }
  const span = spanAbout(mesh, symmetry, sectors.point, unitVector(sectors.axis) as Vector);
  const pitch = 360 / sectors.count;
  return span < 0.999 * pitch
    ? [
        `The ${sectors.count} sectors do not meet: each fills ${shortNumber(span)}° of its ` +
          `${shortNumber(pitch)}°. Unless the part has those gaps, the count is too small, and ` +
          'the figures of the whole part are wrong.',
      ]
    : [];
}

/** How far the displacements of some nodes along a direction lie apart. A translation adds nothing. */
function spreadAlong(displacements: Float64Array, nodes: readonly number[], unit: Vector): number {
  let least = Infinity;
  let most = -Infinity;
  for (const node of nodes) {
    const along = dot(positionOf({ coordinates: displacements }, node), unit);
    least = Math.min(least, along);
    most = Math.max(most, along);
  }
  return Math.max(most - least, 0);
}

/** A symmetric part keeps its mirror planes flat and parallel to themselves. */
export function mirrorWarnings(
  mesh: Mesh,
  { mirrors }: ResolvedSymmetry,
  displacements: Float64Array,
  lengthUnit: string,
): string[] {
  const { diagonal } = boundingBox(mesh);
  const nodes = [...new Set(mesh.connectivity)];
  const axes: Vector[] = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  const deformation = Math.max(...axes.map((axis) => spreadAlong(displacements, nodes, axis)));
  // A support that is met by a penalty yields a little, and an unloaded body has only rounding.
  const rounding = 1e-4 * deformation + 1e-8 * largestMagnitude(displacements) + 1e-12 * diagonal;
  return mirrors.flatMap(({ point, normal }, index) => {
    const unit = unitVector(normal) as Vector;
    const onPlane = nodes.filter(
      (node) => Math.abs(dot(minus(positionOf(mesh, node), point), unit)) <= 1e-5 * diagonal,
    );
    const spread = spreadAlong(displacements, onPlane, unit);
    const size = `${shortNumber(spread)} ${lengthUnit}`.trim();
    return spread > rounding
      ? `The model leaves mirror plane ${index + 1}: its nodes there move across it by amounts ` +
          `that differ by ${size}. Unless the part is open there, as at a crack, it was not solved ` +
          'as symmetric, and the figures of the whole part are wrong. Hold that face with a roller.'
      : [];
  });
}

/** Evaluates a symmetry in the source's units, and refuses one that does not fit the run. */
export async function fittedSymmetry(
  source: RunSource,
  typed: Symmetry,
): Promise<Pick<WholePart, 'symmetry' | 'copies'>> {
  const symmetry = await resolvePiece(source.review().scope, symmetrySchema, typed, source.units);
  const isAcrossAxis = ({ normal }: { normal: Vector }): boolean => normal[0] === 0;
  if (
    isAxisymmetric(source.input()) &&
    (symmetry.sectors || !symmetry.mirrors.every(isAcrossAxis))
  ) {
    throw new ModelError({
      code: 'already-revolved',
      message: 'An axisymmetric model already stands for the full circle.',
      remedy: 'Give it no sectors, and no mirror plane but one with the normal 0, 1, 0.',
    });
  }
  if (symmetry.sectors) {
    await checkSectorCount(source, symmetry.sectors.count);
  }
  return { symmetry, copies: symmetryCopies(source.mesh(), symmetry) };
}

/** What the review says of the whole part, in the source's units. Undefined if it has no copies. */
export async function wholePartOf(source: RunSource): Promise<WholePart | undefined> {
  const typed = source.review().review?.symmetry;
  if (typed === undefined) {
    return undefined;
  }
  const { symmetry, copies } = await fittedSymmetry(source, typed);
  const { mirrors, sectors } = symmetry;
  const means = [
    ...(mirrors.length > 0 ? [counted(mirrors.length, 'mirror plane')] : []),
    ...(sectors ? [counted(sectors.count, 'sector')] : []),
  ];
  const share = `1/${copies.length} of the whole part (${means.join(', ')})`;
  const warnings = gapWarnings(source.mesh(), symmetry);
  return copies.length > 1 ? { symmetry, copies, share, warnings } : undefined;
}
