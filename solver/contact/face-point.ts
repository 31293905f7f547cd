import type { Bulge, Face } from './surface.ts';

const iterationLimit = 12;

/** A plane through `origin`. `axes` are two unit vectors in it, and then its normal. */
export interface Plane {
  readonly origin: Float64Array;
  readonly axes: Float64Array;
}

/** The coordinate of a point along one of a plane's axes. */
export function along({ origin, axes }: Plane, axis: number, points: Float64Array, at = 0): number {
  return (
    axes[3 * axis] * (points[at] - origin[0]) +
    axes[3 * axis + 1] * (points[at + 1] - origin[1]) +
    axes[3 * axis + 2] * (points[at + 2] - origin[2])
  );
}

/** The scalar product of two triples within arrays. */
export function product(a: Float64Array, i: number, b: Float64Array, j: number): number {
  return a[i] * b[j] + a[i + 1] * b[j + 1] + a[i + 2] * b[j + 2];
}

/** Scales a triple to the length 1, and answers the length that it had. */
export function normalise(values: Float64Array, at = 0): number {
  const length = Math.sqrt(product(values, at, values, at));
  for (let i = 0; i < 3 && length > 0; i++) {
    values[at + i] /= length;
  }
  return length;
}

/** Writes the vector product of the triples at `i` and `j` to `at`. */
export function crossWithin(values: Float64Array, i: number, j: number, at: number): void {
  values[at] = values[i + 1] * values[j + 2] - values[i + 2] * values[j + 1];
  values[at + 1] = values[i + 2] * values[j] - values[i] * values[j + 2];
  values[at + 2] = values[i] * values[j + 1] - values[i + 1] * values[j];
}

/** A point that is moved about on faces. It reuses its arrays. */
export class FacePoint {
  face!: Face;
  readonly natural = new Float64Array(2);
  /** The shape functions, and their derivatives node by node. */
  readonly values = new Float64Array(9);
  readonly gradients = new Float64Array(18);
  readonly position = new Float64Array(3);
  /** ∂x/∂ξ, ∂x/∂η, which for an edge is Z, and the outward unit normal. */
  readonly frame = new Float64Array(9);
  /** The area for each unit of the natural coordinates, without any thickness. */
  jacobian = 0;

  moveToCentre(face: Face, positions: Float64Array): void {
    const centre = face.topology.family === 'triangle' ? 1 / 3 : 0;
    this.moveTo(face, centre, centre, positions);
  }

  moveTo(face: Face, xi: number, eta: number, positions: Float64Array): void {
    this.face = face;
    this.natural[0] = xi;
    this.natural[1] = eta;
    face.topology.shape(this.natural, this.values, this.gradients);
    this.place(positions);
  }

  /** Takes the place of another point on its face, in other positions of the nodes. */
  copy(other: FacePoint, positions: Float64Array): void {
    this.moveTo(other.face, other.natural[0], other.natural[1], positions);
  }

  /** The area that it covers in a plane, for each unit of the natural coordinates. */
  jacobianIn({ axes }: Plane): number {
    return this.jacobian * product(axes, 6, this.frame, 6);
  }

  /**
   * Moves over its face, by Newton's method, to where it lies above (u, v) of a plane. It may leave
   * the face. Answers false if there is no such place.
   */
  moveAbove(plane: Plane, u: number, v: number, positions: Float64Array): boolean {
    const { face, frame, natural, position } = this;
    const { axes } = plane;
    const isEdge = face.topology.dimension === 1;
    for (let iteration = 0; iteration < iterationLimit; iteration++) {
      const missU = u - along(plane, 0, position);
      const missV = isEdge ? 0 : v - along(plane, 1, position);
      const a = product(axes, 0, frame, 0);
      const b = product(axes, 0, frame, 3);
      const c = product(axes, 3, frame, 0);
      const d = isEdge ? 1 : product(axes, 3, frame, 3);
      const xi = (d * missU - b * missV) / (a * d - b * c);
      const eta = (a * missV - c * missU) / (a * d - b * c);
      const step = Math.abs(xi) + Math.abs(eta);
      if (step < 1e-12 || (iteration > 3 && step < 1e-8)) {
        return true;
      }
      this.moveTo(face, natural[0] + xi, natural[1] + eta, positions);
    }
    return false;
  }

  private place(positions: Float64Array): void {
    const { values, gradients, position, frame } = this;
    const { nodes, topology } = this.face;
    const { dimension } = topology;
    for (let i = 0; i < 3; i++) {
      // Differences keep their digits in a model that lies far from the origin.
      const first = positions[3 * nodes[0] + i];
      let x = 0;
      let alongXi = 0;
      let alongEta = 0;
      for (let a = 1; a < nodes.length; a++) {
        const offset = positions[3 * nodes[a] + i] - first;
        x += values[a] * offset;
        alongXi += gradients[dimension * a] * offset;
        alongEta += gradients[dimension * a + dimension - 1] * offset;
      }
      position[i] = first + x;
      frame[i] = alongXi;
      frame[3 + i] = dimension === 2 ? alongEta : Number(i === 2);
    }
    crossWithin(frame, 0, 3, 6);
    this.jacobian = normalise(frame, 6);
    if (this.face.bulge !== undefined) {
      this.lift(this.face.bulge);
    }
  }

  /** From the element's face to the true surface. The height stays with the material. */
  private lift({ terms, curvature, cosine }: Bulge): void {
    const { values, gradients, position, frame } = this;
    const { nodeCount, dimension } = this.face.topology;
    let form = 0;
    let alongXi = 0;
    let alongEta = 0;
    for (let a = 0; a < nodeCount; a++) {
      let row = 0;
      for (let b = 0; b < nodeCount; b++) {
        row += terms[nodeCount * a + b] * values[b];
      }
      form += values[a] * row;
      alongXi += gradients[dimension * a] * row;
      alongEta += dimension === 2 ? gradients[2 * a + 1] * row : 0;
    }
    const root = Math.sqrt(Math.max(cosine * cosine + curvature * form, 0.25));
    for (let i = 0; i < 3; i++) {
      position[i] += (form / (cosine + root)) * frame[6 + i];
      frame[i] += (alongXi / root) * frame[6 + i];
      frame[3 + i] += (alongEta / root) * frame[6 + i];
    }
    crossWithin(frame, 0, 3, 6);
    this.jacobian = normalise(frame, 6);
  }
}
