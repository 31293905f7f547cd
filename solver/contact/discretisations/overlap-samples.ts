import { quadrature, type Quadrature } from '../../mesh/quadrature.ts';
import { gaussRule } from '../../mesh/transition/legendre.ts';
import { along, FacePoint, type Plane } from '../face-point.ts';
import type { Configuration, Site } from '../site.ts';
import type { ContactSurface, Face } from '../surface.ts';
import { Facing, rimIn, type Overlap } from './facing.ts';
import { turnAt } from './polygons.ts';

/** The triangles between the nodes of a quadratic face. */
const facets: Readonly<Record<number, readonly (readonly number[])[]>> = {
  3: [
    [0, 3, 5],
    [3, 1, 4],
    [5, 4, 2],
    [3, 4, 5],
  ],
  4: [
    [0, 4, 7],
    [4, 1, 5],
    [5, 2, 6],
    [7, 6, 3],
    [4, 5, 6],
    [4, 6, 7],
  ],
};

/** A square's Gauss rule, collapsed onto the triangle. */
function collapsedRule(each: number): Quadrature {
  const { points, weights } = gaussRule(each);
  return {
    count: each * each,
    points: Float64Array.from(points.flatMap((r) => points.flatMap((s) => [r, s * (1 - r)]))),
    weights: Float64Array.from(
      points.flatMap((r, i) => weights.map((w) => w * weights[i] * (1 - r))),
    ),
  };
}

const edgeRule = gaussRule(4);
const usualRule = quadrature('triangle', 7);
/** The shape functions of a quadrilateral are polynomials of the place only in a parallelogram. */
const skewRule = collapsedRule(6);

function isSkew({ topology, nodes, size }: Face, coordinates: Float64Array): boolean {
  const at = (a: number, i: number): number => coordinates[3 * nodes[a] + i];
  const twist = (i: number): number => at(0, i) - at(1, i) + at(2, i) - at(3, i);
  return topology.cornerCount === 4 && Math.hypot(twist(0), twist(1), twist(2)) > 0.02 * size;
}

/** Told of two points that face each other, and their weight in the own natural coordinates. */
export type SampleVisitor = (own: FacePoint, partner: FacePoint, weight: number) => void;

/** Integrates over own faces, piece by piece between the edges of the other side. */
export class OverlapSamples {
  private readonly facing: Facing;
  private readonly skewFaces: ReadonlySet<Face>;
  private readonly own = new FacePoint();
  private readonly partner = new FacePoint();
  private configuration!: Configuration;

  constructor(site: Site, partner: ContactSurface) {
    const faces = [...site.own.faces, ...partner.faces];
    this.facing = new Facing(site, partner);
    this.skewFaces = new Set(faces.filter((face) => isSkew(face, site.coordinates)));
  }

  /** That of the face last given to `forEach`. */
  get plane(): Plane {
    return this.facing.plane;
  }

  place(configuration: Configuration): void {
    this.configuration = configuration;
    this.facing.place(configuration);
  }

  /** Answers the pieces. */
  forEach(face: Face, visit: SampleVisitor): Overlap[] {
    const { facing } = this;
    const { positions, isLarge } = this.configuration;
    const { topology, nodes } = face;
    if (!facing.lookFrom(face)) {
      return [];
    }
    this.own.moveToCentre(face, positions);
    if (topology.dimension === 1 || topology.order === 1 || !(face.hasCurvedRim || isLarge)) {
      const overlaps = facing.overlapsOf(rimIn(facing.plane, face, positions, false));
      overlaps.forEach((overlap) => this.sampleInPlane(overlap, visit));
      return overlaps;
    }
    return facets[topology.cornerCount].flatMap((facet) => {
      const window = facet.flatMap((a) =>
        [0, 1].map((axis) => along(facing.plane, axis, positions, 3 * nodes[a])),
      );
      const corners = facet.map((a) => topology.naturalNodes[a]);
      const overlaps = facing.overlapsOf(window);
      for (const overlap of overlaps) {
        this.sampleNaturally(overlap, naturalPolygon(overlap.polygon, window, corners), visit);
      }
      return overlaps;
    });
  }

  /** Straight rims tile the plane, which makes the integrals of both sides exact. */
  private sampleInPlane({ partner, polygon }: Overlap, visit: SampleVisitor): void {
    const { own } = this;
    const { plane } = this.facing;
    const { positions } = this.configuration;
    const sample = (u: number, v: number, weight: number): void => {
      if (own.moveAbove(plane, u, v, positions) && this.partner.moveAbove(plane, u, v, positions)) {
        visit(own, this.partner, weight / own.jacobianIn(plane));
      }
    };
    this.partner.moveToCentre(partner, positions);
    if (partner.topology.dimension === 2) {
      integrate(polygon, this.ruleFor(partner), sample);
      return;
    }
    const ends = polygon.filter((_, at) => at % 2 === 0);
    const from = Math.min(...ends);
    const length = Math.max(...ends) - from;
    edgeRule.points.forEach((x, q) => sample(from + x * length, 0, edgeRule.weights[q] * length));
  }

  /** The facets of a face with a curved rim miss some of it, but tile its natural coordinates. */
  private sampleNaturally({ partner }: Overlap, polygon: number[], visit: SampleVisitor): void {
    const { own } = this;
    const { plane } = this.facing;
    const { positions } = this.configuration;
    this.partner.moveToCentre(partner, positions);
    integrate(polygon, usualRule, (xi, eta, weight) => {
      own.moveTo(own.face, xi, eta, positions);
      const [u, v] = [along(plane, 0, own.position), along(plane, 1, own.position)];
      if (this.partner.moveAbove(plane, u, v, positions)) {
        visit(own, this.partner, weight);
      }
    });
  }

  private ruleFor(partner: Face): Quadrature {
    return this.skewFaces.has(partner) || this.skewFaces.has(this.own.face) ? skewRule : usualRule;
  }
}

/** A polygon within a triangle, in the natural coordinates that the triangle's corners have. */
function naturalPolygon(
  polygon: readonly number[],
  triangle: readonly number[],
  corners: readonly (readonly number[])[],
): number[] {
  const whole = turnAt(triangle, 0, 2, triangle[4], triangle[5]);
  return polygon.map((_, at) => {
    const axis = at % 2;
    const [x, y] = [polygon[at - axis], polygon[at - axis + 1]];
    const share = (a: number): number => turnAt(triangle, (2 * a + 2) % 6, (2 * a + 4) % 6, x, y);
    return corners.reduce((sum, corner, a) => sum + corner[axis] * share(a), 0) / whole;
  });
}

/** Applies a triangle's rule to a fan from the first vertex. Signed areas let the polygon be concave. */
function integrate(
  polygon: readonly number[],
  { count, points, weights }: Quadrature,
  visit: (x: number, y: number, weight: number) => void,
): void {
  const [x, y] = polygon;
  for (let at = 2; at + 2 < polygon.length; at += 2) {
    const twiceArea = turnAt(polygon, 0, at, polygon[at + 2], polygon[at + 3]);
    for (let q = 0; q < count && twiceArea !== 0; q++) {
      const r = points[2 * q];
      const s = points[2 * q + 1];
      visit(
        x + r * (polygon[at] - x) + s * (polygon[at + 2] - x),
        y + r * (polygon[at + 1] - y) + s * (polygon[at + 3] - y),
        weights[q] * twiceArea,
      );
    }
  }
}
