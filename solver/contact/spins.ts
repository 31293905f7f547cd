// Under small deformation a turn θ moves each point along its tangent, so that a round body seems
// to grow by r θ² / 2. In a fit that is soon as much as the interference. A turn about the fit's own
// axis changes neither of its surfaces, so the sides are paired without it.
import { cross, dot, minus, plus, scaled, unitAxes, type Vector } from '../base/vectors.ts';
import { symmetricEigen } from '../linalg/dense.ts';
import { positionOf } from '../mesh/locator.ts';
import type { CompiledContact } from './compile.ts';
import { FacePoint } from './face-point.ts';
import type { ContactPoints } from './points.ts';
import type { Site } from './site.ts';
import type { ContactSurface, Face } from './surface.ts';

/** A surface is round about an axis if a turn leaves it at less than this angle, in the mean. */
const leastAngle = 0.03;
/** The axes of a fit's two sides lie within this share of its radius. */
const fitShare = 0.1;
/** A turn is taken out once it moves a side this many times as far as the side deforms. */
const dominance = 2;

const zero: Vector = [0, 0, 0];

/** A turn by a unit angle that carries a surface into itself: u = slide + axis × (x − middle). */
interface Spin {
  readonly axis: Vector;
  readonly middle: Vector;
  readonly slide: Vector;
  readonly radius: number;
}

interface RoundSide {
  readonly nodes: Int32Array;
  readonly spins: readonly Spin[];
}

function sumOf(vectors: readonly Vector[]): Vector {
  return vectors.reduce((sum, own) => plus(sum, own), zero);
}

function meanOf(vectors: readonly Vector[]): Vector {
  return scaled(sumOf(vectors), 1 / vectors.length);
}

function meanSquareOf(vectors: readonly Vector[]): number {
  return vectors.reduce((sum, own) => sum + dot(own, own), 0) / vectors.length;
}

/** The eigenvalues and eigenvectors of a symmetric map. */
function principalsOf(map: (vector: Vector) => Vector): { value: number; vector: Vector }[] {
  const { values, vectors } = symmetricEigen(Float64Array.from(unitAxes.flatMap(map)), 3);
  return Array.from(values, (value, at) => ({
    value,
    vector: positionOf({ coordinates: vectors }, at),
  }));
}

/** Inverts a symmetric map along the directions in which it is not nearly zero. */
function inverseOf(map: (vector: Vector) => Vector): (vector: Vector) => Vector {
  const principals = principalsOf(map);
  const kept = principals.filter(({ value }) => value > 1e-3 * principals[2].value);
  return (right) =>
    sumOf(kept.map(({ value, vector }) => scaled(vector, dot(vector, right) / value)));
}

/** What a turn by the vector `turn` comes to at a place, of which only the spins count. */
function motionOf(spins: readonly Spin[], turn: Vector, place: Vector): Vector {
  return sumOf(
    spins.map(({ axis, middle, slide }) =>
      scaled(plus(slide, cross(axis, minus(place, middle))), dot(axis, turn)),
    ),
  );
}

/** Two to a face, and off its centre: there the normals of any regular polygon would meet. */
function samplesOf(
  faces: readonly Face[],
  coordinates: Float64Array,
): { place: Vector; normal: Vector }[] {
  const point = new FacePoint();
  return faces.flatMap((face) =>
    (face.topology.family === 'triangle' ? [0.2, 0.4] : [-0.5, 0.5]).map((natural) => {
      point.moveTo(face, natural, natural, coordinates);
      return {
        place: positionOf({ coordinates: point.position }, 0),
        normal: positionOf({ coordinates: point.frame }, 2),
      };
    }),
  );
}

/** A cylinder or a cone has one, a sphere three, and a flat none. */
function spinsOf(faces: readonly Face[], { coordinates, space }: Site): Spin[] {
  if (faces.length === 0 || space === 'axisymmetric') {
    return [];
  }
  const samples = samplesOf(faces, coordinates);
  const middle = meanOf(samples.map(({ place }) => place));
  const arms = samples.map(({ place }) => minus(place, middle));
  const normalParts = (motionAt: (arm: Vector) => Vector): Vector[] =>
    samples.map(({ normal }, at) => scaled(normal, dot(normal, motionAt(arms[at]))));
  const slideFor = inverseOf((slide) => meanOf(normalParts(() => slide)));
  // The slide with which a turn leaves the surface least.
  const slideOf = (axis: Vector): Vector =>
    slideFor(meanOf(normalParts((arm) => cross(arm, axis))));
  const missesOf = (axis: Vector): Vector[] => {
    const slide = slideOf(axis);
    return normalParts((arm) => plus(slide, cross(axis, arm)));
  };
  const momentOf = (axis: Vector): Vector =>
    meanOf(missesOf(axis).map((miss, at) => cross(arms[at], miss)));
  const axes =
    space === 'solid' ? principalsOf(momentOf).map(({ vector }) => vector) : [unitAxes[2]];
  return axes.flatMap((axis) => {
    const slide = slideOf(axis);
    const radius = Math.sqrt(meanSquareOf(arms.map((arm) => plus(slide, cross(axis, arm)))));
    const isRound = meanSquareOf(missesOf(axis)) < (leastAngle * radius) ** 2;
    const wraps = meanSquareOf(samples.map(({ normal }) => cross(axis, normal))) > 0.05;
    return isRound && wraps ? { axis, middle, slide, radius } : [];
  });
}

/** The carriers of the points that are about as near as any. A side may list other faces too. */
function nearCarriers({ count, gaps, sizes, offsets, carriers }: ContactPoints): Set<number> {
  const least = gaps.subarray(0, count).reduce((low, own) => Math.min(low, own), Infinity);
  const near = new Set<number>();
  for (let point = 0; point < count; point++) {
    if (gaps[point] < Math.max(least, 0) + sizes[point] / 2) {
      carriers.subarray(offsets[point], offsets[point + 1]).forEach((own) => near.add(own));
    }
  }
  return near;
}

/** With the nodes of all the faces that its spins carry into themselves. */
function roundSide({ faces }: ContactSurface, spins: readonly Spin[], site: Site): RoundSide[] {
  const isKept = (face: Face): boolean =>
    samplesOf([face], site.coordinates).every(({ place, normal }) =>
      spins.every(
        ({ axis, radius }) =>
          Math.abs(dot(normal, motionOf(spins, axis, place))) < 4 * leastAngle * radius,
      ),
    );
  const nodes = spins.length > 0 ? faces.filter(isKept).flatMap((face) => [...face.nodes]) : [];
  return nodes.length > 0 ? [{ nodes: Int32Array.from(new Set(nodes)), spins }] : [];
}

function sidesOfFit({ site, entry }: CompiledContact, points: ContactPoints): RoundSide[] {
  const { own, partner } = site;
  const near = nearCarriers(points);
  const nearSpins = ({ faces }: ContactSurface): Spin[] =>
    spinsOf(
      faces.filter(({ nodes }) => nodes.every((node) => near.has(node))),
      site,
    );
  const spins = nearSpins(own);
  if (partner === undefined) {
    const radius = 'shape' in entry && 'radius' in entry.shape ? entry.shape.radius : Infinity;
    // The nodes of a sphere lie nearer to an axis than to its centre.
    const fitting = spins.filter((spin) => Math.abs(spin.radius / radius - 0.8) < 0.3);
    return roundSide(own, fitting, site);
  }
  const others = spins.length > 0 ? nearSpins(partner) : [];
  const shared = (first: readonly Spin[], second: readonly Spin[]): Spin[] =>
    first.filter(({ axis, middle, slide, radius }) => {
      const share = second.reduce((sum, other) => sum + dot(axis, other.axis) ** 2, 0);
      const offset = minus(slide, motionOf(second, axis, middle));
      return share > 0.99 && Math.hypot(...offset) < fitShare * radius;
    });
  return [
    ...roundSide(own, shared(spins, others), site),
    ...roundSide(partner, shared(others, spins), site),
  ];
}

export interface RigidFit {
  /** Present if the nodes turn more than they deform. */
  readonly turn?: Vector;
  /** How far they are from that rigid motion, in the mean. */
  readonly misfit: number;
}

/** The rigid motion that fits the motions of some nodes best. */
export function rigidFitOf(nodes: Int32Array, site: Site, motions: Float64Array): RigidFit {
  const [arms, shifts] = [site.coordinates, motions].map((coordinates) => {
    const vectors = Array.from(nodes, (node) => positionOf({ coordinates }, node));
    const mean = meanOf(vectors);
    return vectors.map((own) => minus(own, mean));
  });
  const turnFor = inverseOf((turn) => sumOf(arms.map((arm) => cross(arm, cross(turn, arm)))));
  const turn = turnFor(sumOf(arms.map((arm, at) => cross(arm, shifts[at]))));
  const rigid = arms.map((arm) => cross(turn, arm));
  const misfit = Math.sqrt(meanSquareOf(shifts.map((shift, at) => minus(shift, rigid[at]))));
  return Math.sqrt(meanSquareOf(rigid)) > dominance * misfit ? { turn, misfit } : { misfit };
}

/** The turns of the sides of a round fit about their own axes. */
export class Spins {
  private readonly site: Site;
  private readonly sides: readonly RoundSide[];

  /** `points` are those of the unloaded pair. */
  constructor(contact: CompiledContact, points: ContactPoints) {
    this.site = contact.site;
    this.sides = sidesOfFit(contact, points);
  }

  /** The motions of the carriers less those turns, or `motions` itself if there are none. */
  without(motions: Float64Array): Float64Array {
    let rest = motions;
    for (const { nodes, spins } of this.sides) {
      const { turn } = rigidFitOf(nodes, this.site, motions);
      if (turn === undefined) {
        continue;
      }
      rest = rest === motions ? motions.slice() : rest;
      for (const node of nodes) {
        const spin = motionOf(spins, turn, positionOf(this.site, node));
        rest.set(minus(positionOf({ coordinates: motions }, node), spin), 3 * node);
      }
    }
    return rest;
  }
}
