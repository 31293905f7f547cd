import { along, FacePoint, normalise, type Plane } from '../face-point.ts';
import type { ContactSurface, Face } from '../surface.ts';

const iterationLimit = 30;

/** A point on the edges of a surface, with a normal that is continuous where they meet smoothly. */
export class AveragedNormals {
  readonly point = new FacePoint();
  /** Through the point. Its first axis is the averaged tangent, and its last the averaged normal. */
  readonly plane: Plane = { origin: this.point.position, axes: new Float64Array(9) };
  private readonly surface: ContactSurface;
  /** At each node of the edge in hand. */
  private readonly normals = new Float64Array(9);
  private face!: Face;
  private positions!: Float64Array;

  constructor(surface: ContactSurface) {
    this.surface = surface;
    this.plane.axes[5] = 1;
  }

  /** The carriers on which the normals of an edge depend. */
  carriersOf({ stations }: Face): number[] {
    const { faces } = this.surface;
    return [...stations].flatMap((station) =>
      this.surface.stations[station].faces.flatMap((face) => [...faces[face].nodes]),
    );
  }

  /** A corner gets the normalised sum of the unit normals of its edges. */
  take(face: Face, positions: Float64Array): void {
    const { point, normals } = this;
    const { faces, stations } = this.surface;
    this.face = face;
    this.positions = positions;
    normals.fill(0);
    face.stations.forEach((station, corner) => {
      for (const index of stations[station].faces) {
        point.moveTo(faces[index], faces[index].stations[0] === station ? -1 : 1, 0, positions);
        normals[3 * corner] += point.frame[6];
        normals[3 * corner + 1] += point.frame[7];
      }
      normalise(normals, 3 * corner);
    });
    point.moveToCentre(face, positions);
    normals[6] = point.frame[6];
    normals[7] = point.frame[7];
  }

  moveTo(xi: number): void {
    const { point, normals, face } = this;
    const { axes } = this.plane;
    point.moveTo(face, xi, 0, this.positions);
    axes.fill(0, 6);
    for (let a = 0; a < face.nodes.length; a++) {
      axes[6] += point.values[a] * normals[3 * a];
      axes[7] += point.values[a] * normals[3 * a + 1];
    }
    normalise(axes, 6);
    axes[0] = -axes[7];
    axes[1] = axes[6];
  }

  /** How far a node lies ahead of the normal at ξ. */
  leadOf(carrier: number, xi: number): number {
    this.moveTo(xi);
    return along(this.plane, 0, this.positions, 3 * carrier);
  }

  /** The ξ whose normal passes through a node, by the secant method from two guesses. */
  footOf(carrier: number, first: number, second: number): number {
    let [earlier, latest] = [first, second];
    let earlierLead = this.leadOf(carrier, earlier);
    for (let k = 0; k < iterationLimit && Math.abs(latest - earlier) > 1e-10; k++) {
      const lead = this.leadOf(carrier, latest);
      const step = lead === earlierLead ? 0 : (lead * (earlier - latest)) / (lead - earlierLead);
      [earlier, earlierLead, latest] = [latest, lead, latest + step];
    }
    return latest;
  }
}
