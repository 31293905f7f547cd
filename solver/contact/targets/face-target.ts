import { normalise, product } from '../face-point.ts';
import type { ContactPoints } from '../points.ts';
import { createProbe, faceBoxes, type Search, type SearchKind } from '../search/search.ts';
import type { Configuration, Foot, Target } from '../site.ts';
import type { ContactSurface, Face } from '../surface.ts';
import { clampToFace, depthWithin, openRims, rimsOf, type Rim } from './rims.ts';
import { ClosestPoint, FaceSheet } from './sheet.ts';

/** A face is seen by a point whose normal is more than about 96° from its own. */
const opposingCosine = -0.1;
/** A point may hang over the end of the surface by this share of the last face. */
const overhang = 0.1;

/** The projection of a point on one face, or on its continuation. */
export interface Trial {
  index: number;
  face: Face;
  readonly natural: Float64Array;
  /** Whether there is such a projection. */
  isFound: boolean;
  gap: number;
  /** To the face itself. */
  distance: number;
  /** The nearest rim beyond which the surface goes on, and the share of the face up to it. */
  rim: Rim | undefined;
  depth: number;
  isOverEnd: boolean;
  /** Its share in the foot. */
  weight: number;
}

/**
 * Closest-point projection on the faces of one side. Close to a rim between two faces the foot is
 * a mean of those on both, so that gap and force pass from one to the next without a jump.
 */
export class FaceTarget implements Target {
  /** Twice the share of a face over which a foot passes to the next. */
  readonly band: number;
  readonly closest: ClosestPoint;
  /** The projections that make the last foot, the chief one first. */
  readonly feet: Trial[] = [];
  private readonly faces: readonly Face[];
  private readonly searchKind: SearchKind;
  private readonly openRims: Uint8Array;
  private readonly normals: Float64Array;
  private readonly thickest: number;
  private readonly probe = createProbe();
  private readonly foot: Foot = { gap: 0, normal: new Float64Array(3) };
  private readonly position = new Float64Array(3);
  private readonly clamped = new Float64Array(2);
  private readonly motions = new Float64Array(27 * 9);
  private readonly candidates: number[] = [];
  private readonly bounds: Float64Array;
  /** The first `trialCount` are those of the last point. */
  private readonly trials: Trial[] = [];
  private trialCount = 0;
  private boxes!: Float64Array;
  private configuration!: Configuration;
  private search!: Search;

  constructor({ faces, createSheet }: ContactSurface, search: SearchKind, rounding = 0.025) {
    this.faces = faces;
    this.searchKind = search;
    this.band = createSheet ? 0 : 2 * rounding;
    this.openRims = openRims(faces);
    this.normals = new Float64Array(3 * faces.length);
    this.bounds = new Float64Array(faces.length);
    this.thickest = faces.reduce((most, face) => Math.max(most, face.thickness), 0);
    this.closest = new ClosestPoint(createSheet?.() ?? new FaceSheet());
  }

  place(configuration: Configuration): void {
    const { sheet } = this.closest;
    this.configuration = configuration;
    this.boxes = faceBoxes(this.faces, configuration.positions);
    this.faces.forEach((face, index) => {
      const centre = face.topology.family === 'triangle' ? 1 / 3 : 0;
      sheet.moveTo(face, centre, centre, configuration.positions);
      this.normals.set(sheet.frame.subarray(6), 3 * index);
      for (let i = 0; i < 6; i++) {
        this.boxes[6 * index + i] += (i < 3 ? -1 : 1) * (sheet.bulge ?? 0);
      }
    });
    this.search = this.searchKind.create(this.boxes);
  }

  project(position: Float64Array, outward: Float64Array, size: number): Foot | undefined {
    const { probe } = this;
    const { reach, travel } = this.configuration;
    this.position.set(position);
    probe.centre.set(position);
    probe.direction.set(outward);
    probe.half.fill(size);
    probe.ahead = reach + 2 * size;
    probe.behind = travel + this.thickest;
    let nearest = this.tryFaces();
    if (nearest !== undefined && nearest.distance > size) {
      // The closest face need not lie along the point's own normal.
      probe.half.fill(nearest.distance);
      probe.ahead = 0;
      probe.behind = 0;
      nearest = this.tryFaces();
    }
    if (nearest === undefined || !this.chooseFeet(nearest)) {
      return undefined;
    }
    return this.blendFeet();
  }

  addRows(points: ContactPoints, share: number): void {
    const { motions } = this;
    const { sheet } = this.closest;
    const frame = 9 * (points.count - 1);
    for (const foot of this.feet) {
      this.visit(foot);
      sheet.writeMotions(motions);
      for (let a = 0; a < sheet.nodes.length; a++) {
        const at = points.rowsAt(sheet.nodes[a]);
        for (let row = 0; row < 9; row += 3) {
          const signed = (row === 0 ? share : -share) * foot.weight;
          for (let i = 0; i < 9; i++) {
            const along = points.frames[frame + row + Math.floor(i / 3)];
            points.rows[at + row + (i % 3)] += signed * along * motions[27 * a + i];
          }
        }
      }
    }
  }

  /** Moves `closest` to one of the feet. */
  visit({ face, natural }: Trial): void {
    this.closest.moveTo(face, natural[0], natural[1], this.position, this.configuration.positions);
  }

  /** Projects on the faces that the probe meets, and answers the nearest. */
  private tryFaces(): Trial | undefined {
    const { candidates, bounds, probe, faces } = this;
    candidates.length = 0;
    this.search(probe, (index) => {
      if (product(this.normals, 3 * index, probe.direction, 0) < opposingCosine) {
        candidates.push(index);
        bounds[index] = this.distanceToBox(index);
      }
    });
    // The choice among equals must not depend on the search.
    candidates.sort((a, b) => bounds[a] - bounds[b] || a - b);
    this.trialCount = 0;
    let nearest: Trial | undefined;
    let limit = Infinity;
    for (const index of candidates) {
      if (bounds[index] > limit + this.band * faces[index].size) {
        continue;
      }
      const trial = this.tryFace(index);
      if (trial.gap < -trial.face.thickness - this.configuration.travel) {
        this.trialCount--;
        continue;
      }
      nearest = trial.distance < (nearest?.distance ?? Infinity) ? trial : nearest;
      limit = trial.isOverEnd || trial.depth < -overhang ? limit : Math.min(limit, trial.distance);
    }
    return nearest;
  }

  private distanceToBox(index: number): number {
    const { boxes, position } = this;
    let squares = 0;
    for (let i = 0; i < 3; i++) {
      const at = 6 * index + i;
      squares += Math.max(boxes[at] - position[i], position[i] - boxes[at + 3], 0) ** 2;
    }
    return Math.sqrt(squares);
  }

  private tryFace(index: number): Trial {
    const { closest, position, clamped } = this;
    const { positions } = this.configuration;
    const face = this.faces[index];
    const trial = (this.trials[this.trialCount++] ??= { natural: new Float64Array(2) } as Trial);
    trial.index = index;
    trial.face = face;
    trial.isFound = closest.find(face, position, positions);
    trial.natural.set(closest.sheet.natural);
    trial.gap = closest.gap;
    trial.rim = undefined;
    trial.depth = 1;
    trial.isOverEnd = false;
    const rims = rimsOf(face);
    for (let rim = 0; rim < rims.length; rim++) {
      const depth = depthWithin(rims[rim], trial.natural);
      if ((this.openRims[index] >> rim) & 1) {
        trial.isOverEnd ||= depth < -overhang;
      } else if (depth < trial.depth) {
        trial.depth = depth;
        trial.rim = rims[rim];
      }
    }
    clamped.set(trial.natural);
    clampToFace(face, clamped);
    if (clamped[0] !== trial.natural[0] || clamped[1] !== trial.natural[1]) {
      closest.moveTo(face, clamped[0], clamped[1], position, positions);
    }
    trial.distance = Math.sqrt(product(closest.offset, 0, closest.offset, 0));
    return trial;
  }

  /** The nearest face and its smooth neighbours share the foot by how far within each it lies. */
  private chooseFeet(nearest: Trial): boolean {
    const { feet, trials, band } = this;
    let chief = nearest.isFound && !nearest.isOverEnd ? nearest : undefined;
    // Past the end of the nearest face, only a face that is right under the point counts.
    for (let at = 0; at < this.trialCount && chief !== nearest; at++) {
      const trial = trials[at];
      const isUnder = trial.isFound && !trial.isOverEnd && trial.depth > -overhang;
      chief = isUnder && trial.distance < (chief?.distance ?? Infinity) ? trial : chief;
    }
    feet.length = 0;
    for (let at = 0; at < this.trialCount && chief !== undefined; at++) {
      const trial = trials[at];
      if (trial.isFound && !trial.isOverEnd && areNeighbours(trial.face, chief.face)) {
        feet.push(trial);
      }
    }
    feet.sort((a, b) => b.depth - a.depth || a.index - b.index);
    while (feet.length > 1 && feet[0].depth - feet[feet.length - 1].depth >= band) {
      feet.pop();
    }
    return feet.length > 0;
  }

  private blendFeet(): Foot {
    const { feet, foot } = this;
    const { frame } = this.closest.sheet;
    let total = 0;
    for (const own of feet) {
      own.weight = own === feet[0] ? 1 : 1 - (feet[0].depth - own.depth) / this.band;
      total += own.weight;
    }
    foot.gap = 0;
    foot.normal.fill(0);
    foot.face = feet[0].face;
    for (const own of feet) {
      own.weight /= total;
      this.visit(own);
      foot.gap += own.weight * own.gap;
      for (let i = 0; i < 3; i++) {
        foot.normal[i] -= own.weight * frame[6 + i];
      }
    }
    normalise(foot.normal);
    return foot;
  }
}

function areNeighbours(first: Face, second: Face): boolean {
  return first.stations.some((station) => second.stations.includes(station));
}
