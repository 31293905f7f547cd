import { dot } from '../../base/vectors.ts';
import { extentAt } from '../../elements/section.ts';
import { FacePoint } from '../face-point.ts';
import type { Site } from '../site.ts';
import type { Face } from '../surface.ts';
import { Couplings } from './couplings.ts';

/** Where `fields` has the integrals of 1, of the gap, of the normal, and of 1 in natural coordinates. */
export const moment = { area: 0, gap: 1, normal: 2, natural: 5 } as const;
export const momentCount = 6;

/** One normal for each point would spread a pressure wrongly over a quadratic face that turns more. */
const bentCosine = Math.cos(0.02);

function isBent(face: Face, coordinates: Float64Array, point: FacePoint): boolean {
  const { order, naturalNodes } = face.topology;
  return (
    order === 2 &&
    naturalNodes.some(([xi, eta = 0]) => {
      point.moveTo(face, xi, eta, coordinates);
      return (
        point.jacobian > 0 &&
        dot([point.frame[6], point.frame[7], point.frame[8]], face.normal) < bentCosine
      );
    })
  );
}

/** The integrals of each shape function N_a of one own face, times what its samples find. */
export class FaceMoments {
  face!: Face;
  readonly fields = new Float64Array(9 * momentCount);
  /** ∫ N_a N_b, once `finish` has been called. */
  readonly products = new Float64Array(81);
  /** With the faces of the other side that lie over it, and, if it is bent, with itself. */
  readonly partners = new Couplings();
  readonly own = new Couplings();
  private readonly site: Site;
  private readonly undeformed = new FacePoint();
  private readonly bentFaces: ReadonlySet<Face>;
  /** Whether the samples have their areas in other positions than those of the undeformed mesh. */
  private isMoved = false;

  constructor(site: Site) {
    const { own, coordinates } = site;
    this.site = site;
    this.bentFaces = new Set(
      own.faces.filter((face) => isBent(face, coordinates, this.undeformed)),
    );
  }

  /** With `isMoved`, the samples lie elsewhere but their areas are the undeformed ones. */
  begin(face: Face, isMoved: boolean): void {
    this.face = face;
    this.isMoved = isMoved;
    this.fields.fill(0);
    this.products.fill(0);
    this.own.begin(face.nodes.length, this.bentFaces.has(face), false);
    this.partners.begin(face.nodes.length, this.bentFaces.has(face), this.site.isFinite);
  }

  /** `weight` is in natural coordinates. */
  add(own: FacePoint, weight: number, gap: number, normal: Float64Array, other?: FacePoint): void {
    const { fields, products, face } = this;
    const { values } = own;
    const count = face.nodes.length;
    if (this.isMoved) {
      this.undeformed.copy(own, this.site.coordinates);
    }
    const { jacobian, position } = this.isMoved ? this.undeformed : own;
    const otherExtent = other ? extentAt(other.face.section, position[0]) : Infinity;
    const area = weight * jacobian * Math.min(extentAt(face.section, position[0]), otherExtent);
    for (let a = 0, at = 0; a < count; a++, at += momentCount) {
      const share = area * values[a];
      fields[at + moment.area] += share;
      fields[at + moment.gap] += share * gap;
      fields[at + moment.normal] += share * normal[0];
      fields[at + moment.normal + 1] += share * normal[1];
      fields[at + moment.normal + 2] += share * normal[2];
      fields[at + moment.natural] += weight * values[a];
      for (let b = 0; b <= a; b++) {
        products[count * a + b] += share * values[b];
      }
    }
    if (this.own.normalsAt > 0) {
      this.own.add(values, own, area, normal);
    }
    if (other !== undefined) {
      this.partners.add(values, other, area, normal);
    }
  }

  /** Answers whether the face had any sample. */
  finish(): boolean {
    const { products } = this;
    const count = this.face.nodes.length;
    for (let a = 1; a < count; a++) {
      for (let b = 0; b < a; b++) {
        products[count * b + a] = products[count * a + b];
      }
    }
    return products[0] > 0;
  }
}
