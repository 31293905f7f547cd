// Dual functions are partly negative. Weighted by them, a gap that opens at a chamfer or a fillet
// would seem an overlap just before it. So they weigh only how the other side has deformed, and the
// gap between the shapes of the two sides is taken at the nodes.
import { along, crossWithin, FacePoint, normalise, product, type Plane } from '../face-point.ts';
import type { Face } from '../surface.ts';
import type { FaceMoments } from './face-moments.ts';
import type { Overlap } from './facing.ts';
import { distanceFrom } from './polygons.ts';
import { basisOf, multiply } from './pressure-basis.ts';

/** A node looks for its partner from this far towards the middle of its face. */
const inset = 1e-6;
/** Above 1.5, a fillet that begins just before a midside node would seem to overlap it. */
const kinkLimit = 1.4;
/** Within a zone that the mesh resolves, an edge flattens by less than this share of its length. */
const dentShare = 0.003;

/**
 * What a kink adds to the second difference of the gap along a quadratic edge. The other two are
 * what each half of the edge makes of it, which for a parabola is the same.
 */
export function kinkOf(whole: number, first: number, second: number): number {
  const sign = Math.sign(whole);
  return (
    sign *
    Math.max(sign * whole - kinkLimit * Math.max(Math.min(sign * first, sign * second), 0), 0)
  );
}

/**
 * The point of a midside node has the gap (g_m − α g_1 − α g_2) / (1 − 2 α), with the gift α, which is
 * too small where the gap curves. Answers what to add to g_m, so that the point does not close at a
 * kink, or long before any of the edge's nodes touches.
 */
export function easingOf(
  face: Face,
  edge: readonly number[],
  gaps: Float64Array,
  kink: number,
): number {
  const { gift } = basisOf(face);
  const [first, second, middle] = [gaps[edge[0]], gaps[edge[1]], gaps[edge[2]]];
  const least = Math.min(first, second, middle) - dentShare * face.size;
  return Math.max(gift * kink, (1 - 2 * gift) * least + gift * (first + second) - middle);
}

/** Gives the unit normal between two points that face each other. */
export type NormalRule = (own: FacePoint, partner: FacePoint) => Float64Array;

/** The gap over an own face, as the dual functions are to see it. */
export class NodeGaps {
  private readonly coordinates: Float64Array;
  private readonly point = new FacePoint();
  private readonly undeformed = new FacePoint();
  private readonly own = new FacePoint();
  private readonly normalBetween: NormalRule;
  /** The face's normal, as the other side would have it if it had not turned. */
  private readonly direction = new Float64Array(3);
  /** At the nodes: the whole gaps, and those less what the other side has deformed. */
  private readonly wholeGaps = new Float64Array(9);
  private readonly gaps = new Float64Array(9);
  /** The place and the normal of each node's foot, undeformed. */
  private readonly feet = new Float64Array(54);
  private readonly sums = new Float64Array(9);
  private plane!: Plane;
  private positions!: Float64Array;
  private reference = 0;

  constructor(coordinates: Float64Array, normalBetween: NormalRule) {
    this.normalBetween = normalBetween;
    this.coordinates = coordinates;
  }

  /** Gives ∫ N_a g, unless a node has no foot. */
  integrate(
    moments: FaceMoments,
    overlaps: readonly Overlap[],
    plane: Plane,
    positions: Float64Array,
  ): Float64Array | undefined {
    const { face } = moments;
    const { faces, starts, values, width } = moments.partners;
    const { sums } = this;
    this.plane = plane;
    this.positions = positions;
    this.reference = overlaps[0].partner.nodes[0];
    this.findDirection(overlaps);
    for (let a = 0; a < face.nodes.length; a++) {
      if (!this.findFoot(face, a, overlaps)) {
        return undefined;
      }
    }
    this.easeMidsides(face);
    multiply(moments.products, this.gaps, sums, face.nodes.length, 1);
    faces.forEach(({ nodes }, index) => {
      for (let b = 0; b < nodes.length; b++) {
        const lift = this.liftOf(nodes[b]);
        for (let a = 0; a < face.nodes.length; a++) {
          sums[a] += values[starts[index] + width * (nodes.length * a + b)] * lift;
        }
      }
    });
    return sums;
  }

  /** How far a node of the other side has moved along the normal, less a rigid motion. */
  private liftOf(node: number): number {
    const { positions, coordinates, direction, reference } = this;
    let lift = 0;
    for (let i = 0; i < 3; i++) {
      lift +=
        this.plane.axes[6 + i] * (positions[3 * node + i] - positions[3 * reference + i]) -
        direction[i] * (coordinates[3 * node + i] - coordinates[3 * reference + i]);
    }
    return lift;
  }

  private findDirection(overlaps: readonly Overlap[]): void {
    const { point, undeformed, direction } = this;
    direction.fill(0);
    for (const { partner, area } of overlaps) {
      point.moveToCentre(partner, this.positions);
      undeformed.copy(point, this.coordinates);
      for (const { frame } of [point, undeformed]) {
        normalise(frame, 0);
        crossWithin(frame, 6, 0, 3);
      }
      for (let axis = 0; axis < 9; axis += 3) {
        const share = area * product(point.frame, axis, this.plane.axes, 6);
        for (let i = 0; i < 3; i++) {
          direction[i] += share * undeformed.frame[axis + i];
        }
      }
    }
    normalise(direction);
  }

  /** Beyond the rim of the other side, its nearest face is carried on. */
  private findFoot(face: Face, a: number, overlaps: readonly Overlap[]): boolean {
    const { nodes, topology } = face;
    const { own, point, undeformed, plane, positions, feet } = this;
    const u = along(plane, 0, positions, 3 * nodes[a]);
    const v = along(plane, 1, positions, 3 * nodes[a]);
    let nearest = overlaps[0];
    let least = overlaps.length === 1 ? 0 : Infinity;
    for (let at = 0; at < overlaps.length && least > 0; at++) {
      const distance = distanceFrom(overlaps[at].polygon, (1 - inset) * u, (1 - inset) * v);
      nearest = distance < least ? overlaps[at] : nearest;
      least = Math.min(distance, least);
    }
    point.moveToCentre(nearest.partner, positions);
    if (!point.moveAbove(plane, u, v, positions)) {
      return false;
    }
    // A collapsed corner has no normal of its own.
    const natural = topology.naturalNodes[a];
    const centre = topology.family === 'triangle' ? inset / 3 : 0;
    own.moveTo(
      face,
      centre + (1 - inset) * natural[0],
      centre + (1 - inset) * (natural[1] ?? 0),
      positions,
    );
    const cosine = product(this.normalBetween(own, point), 0, plane.axes, 6);
    let gap = cosine * (along(plane, 2, point.position) - along(plane, 2, positions, 3 * nodes[a]));
    this.wholeGaps[a] = gap;
    for (let b = 0; b < point.face.nodes.length; b++) {
      gap -= point.values[b] * this.liftOf(point.face.nodes[b]);
    }
    this.gaps[a] = gap;
    if (basisOf(face).gift > 0) {
      undeformed.copy(point, this.coordinates);
      for (let i = 0; i < 3; i++) {
        feet[6 * a + i] = undeformed.position[i];
        feet[6 * a + 3 + i] = undeformed.frame[6 + i];
      }
    }
    return true;
  }

  private easeMidsides(face: Face): void {
    for (const edge of basisOf(face).gift > 0 ? face.topology.edges : []) {
      const [first, second, middle] = edge;
      const whole = this.heightOver(middle, first) + this.heightOver(middle, second);
      const kink = kinkOf(
        whole,
        2 * this.heightOver(first, middle),
        2 * this.heightOver(second, middle),
      );
      this.gaps[middle] += easingOf(face, edge, this.wholeGaps, kink);
    }
  }

  /** Of one foot over the tangent plane at another. */
  private heightOver(base: number, other: number): number {
    const { feet } = this;
    let height = 0;
    for (let i = 0; i < 3; i++) {
      height += feet[6 * base + 3 + i] * (feet[6 * other + i] - feet[6 * base + i]);
    }
    return height / product(feet, 6 * base + 3, this.direction, 0);
  }
}
