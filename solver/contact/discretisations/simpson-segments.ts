import { variant } from '../../base/schema.ts';
import { shortNumber } from '../../base/wording.ts';
import type { Circumstances, Objection } from '../choice.ts';
import { addObstacleCurvature } from '../obstacles/curvature.ts';
import type { ContactPoints } from '../points.ts';
import type { Configuration, Discretisation, Site } from '../site.ts';
import { SurfacePlaces } from '../surface-places.ts';
import type { Face } from '../surface.ts';
import type { DiscretisationKind } from './discretisation.ts';
import type { Segment } from './segments.ts';
import { SimpsonPoints } from './simpson-points.ts';

const schema = variant(
  'simpson-segments',
  {
    label: 'Simpson segments',
    help: 'In 2D: edges are cut at the corners of the other side, and each piece has three points.',
  },
  {},
);

/** Springs this many times as stiff as the cells leave errors of 10% in the pressure. */
const lockingHardness = 60;
/** The step of the difference quotients in the tangent, over the size of the edge. */
const stepShare = 1e-6;

/**
 * Gap and pressure are parabolas on each segment. Simpson's rule integrates them at their own three
 * points, so that their equations decouple. After Papadopoulos and Taylor.
 */
class SimpsonSegments implements Discretisation {
  readonly keyCount: number;
  readonly unsymmetric: boolean;
  readonly places: Float64Array;
  readonly committedPlaces: Float64Array;
  readonly committedState: readonly Float64Array[];
  private readonly site: Site;
  private readonly simpson: SimpsonPoints;
  /** Each holds three keys. */
  private readonly slots: (Segment | undefined)[];
  private readonly slotOfPartner: ReadonlyMap<Face, number>;
  /** The slots from this one on are for segments that are near. */
  private readonly reserved: number;
  private points!: ContactPoints;
  /** Whether edges that touch have been cut in their middle: in the trial state, and in any other. */
  private isCut = false;
  private wasCut = false;

  constructor(site: Site) {
    const { own, partner, obstacle } = site;
    const partners = partner?.faces ?? [];
    // A corner of an obstacle has up to three cuts.
    const cutCount = partners.length + 3 * ((obstacle?.shape.pieces.length ?? 0) + 1);
    this.reserved = own.faces.length + 2 * cutCount;
    this.site = site;
    this.simpson = new SimpsonPoints(site);
    this.slots = new Array<Segment | undefined>(this.reserved + cutCount);
    this.slotOfPartner = new Map(partners.map((face, index) => [face, own.faces.length + index]));
    // The last key has no point, and so lends an empty history.
    this.keyCount = 3 * this.slots.length + 1;
    this.unsymmetric = site.isFinite && partner !== undefined;
    this.places = new Float64Array(this.keyCount).fill(-1);
    this.committedPlaces = this.places.slice();
    this.committedState = [this.committedPlaces];
  }

  measure(configuration: Configuration, points: ContactPoints): void {
    const { simpson, slots } = this;
    const committed = new SurfacePlaces(this.committedPlaces);
    this.points = points;
    this.isCut = false;
    this.places.fill(-1);
    slots.fill(undefined);
    simpson.place(configuration);
    this.site.own.faces.forEach((face, index) => {
      const segments = simpson
        .segmentsOf(face)
        .filter((own) => simpson.measure(own, 1, configuration.positions));
      const lengths = segments.map(({ from, to }) => to - from);
      const longest = lengths.indexOf(Math.max(...lengths));
      segments.forEach((segment, at) => {
        const slot = at === longest ? index : this.spareSlot(segment);
        if (slot !== undefined) {
          slots[slot] = segment;
          [0, 1, 2].forEach((k) => this.addPoint(3 * slot + k, index, committed));
        }
      });
    });
  }

  cellsOf(key: number): number[] {
    const segment = this.slots[Math.floor(key / 3)];
    return [segment?.face.cell ?? [], segment?.partner?.cell ?? []].flat();
  }

  commit(): void {
    this.committedPlaces.set(this.places);
    this.wasCut ||= this.isCut;
  }

  /** Between meshes, by difference quotients of the weight, the gap and the rows of the point. */
  addCurvature(
    point: number,
    traction: Float64Array,
    matrix: Float64Array,
    changes?: Float64Array,
  ): void {
    const { points, simpson, site } = this;
    if (site.obstacle !== undefined) {
      addObstacleCurvature(site.obstacle, points, point, traction, matrix);
      return;
    }
    const { offsets, rows, weights, gaps, keys } = points;
    const segment = this.slots[Math.floor(keys[point] / 3)] as Segment;
    const carriers = points.carriers.subarray(offsets[point], offsets[point + 1]);
    const size = 3 * carriers.length;
    const rowAt = (slot: number): number =>
      rows[9 * (offsets[point] + Math.floor(slot / 3)) + (slot % 3)];
    const { positions } = simpson.configuration;
    for (let column = 0; column < size; column += column % 3 === 1 ? 2 : 1) {
      const at = 3 * carriers[Math.floor(column / 3)] + (column % 3);
      const rest = positions[at];
      positions[at] += stepShare * segment.face.size;
      const step = positions[at] - rest;
      simpson.measure(simpson.shifted(segment, positions), keys[point] % 3, positions);
      positions[at] = rest;
      carriers.forEach((carrier, entry) => {
        const share = simpson.weight * simpson.shareOf(segment, carrier);
        for (let i = 0; i < 2; i++) {
          const change = share * simpson.frame[i] - weights[point] * rowAt(3 * entry + i);
          matrix[(3 * entry + i) * size + column] -= (traction[0] * change) / step;
        }
      });
      if (changes !== undefined) {
        changes[column] = (simpson.gap - gaps[point]) / step - rowAt(column);
      }
    }
  }

  warnings(_motions: Float64Array, hardness: number): string[] {
    return (this.wasCut || this.isCut) && hardness > lockingHardness
      ? [
          `Its meshes do not match, and it is ${shortNumber(hardness)} times as stiff as the cells ` +
            'beside it. The segments then lock: the force is right, but an uneven pressure ' +
            'oscillates. Leave the stiffness out and do not augment, or use the default method.',
        ]
      : [];
  }

  /**
   * That of the other edge if it is free, so that a segment mostly keeps its keys. From afar many
   * edges of a wavy surface see the same corners, and such segments may go without.
   */
  private spareSlot(segment: Segment): number | undefined {
    const { slots, slotOfPartner, simpson } = this;
    const own = segment.partner && slotOfPartner.get(segment.partner);
    if (own !== undefined && slots[own] === undefined) {
      return own;
    }
    const slot = slots.indexOf(undefined, this.site.own.faces.length + slotOfPartner.size);
    simpson.measure(segment, 1, simpson.configuration.positions);
    if (simpson.gap > segment.face.size && (slot < 0 || slot >= this.reserved)) {
      return undefined;
    }
    if (slot < 0) {
      throw new Error('The edges of a contact have more segments than keys.');
    }
    return slot;
  }

  private addPoint(key: number, faceIndex: number, committed: SurfacePlaces): void {
    const { simpson, points } = this;
    const segment = this.slots[Math.floor(key / 3)] as Segment;
    const { face, partner, from, to } = segment;
    if (!simpson.measure(segment, key % 3, simpson.configuration.positions)) {
      return;
    }
    const { weight, gap, frame, xi } = simpson;
    const { size } = face;
    this.places[key] = 2 * faceIndex + Math.min(Math.max((xi + 1) / 2, 0), 1);
    const nearest = committed.nearest(this.places[key]);
    const source = nearest < 0 ? this.keyCount - 1 : nearest;
    points.add({ key, source, weight, gap, size, origin: simpson.undeformed.position, frame });
    simpson.addRows(segment, points);
    if (this.unsymmetric) {
      simpson.normals.carriersOf(face).forEach((carrier) => points.rowsAt(carrier));
    }
    if (partner !== undefined && gap < 1e-3 * size) {
      const length = ((to - from) * size) / 2;
      this.isCut ||=
        length > 0.1 * Math.min(size, partner.size) && length < 0.9 * Math.max(size, partner.size);
    }
  }
}

function objection(circumstances: Circumstances): Objection | undefined {
  const { space, hasFriction, enforcement, normalLaw, frictionLaw } = circumstances;
  if (space === 'solid' || hasFriction || frictionLaw === 'bonded') {
    return {
      message: 'Simpson segments are for plane and axisymmetric models without friction.',
      remedy: 'Use the default method.',
    };
  }
  if (enforcement === 'multipliers') {
    return {
      message: 'Three multipliers on each segment are more conditions than its edges can meet.',
      remedy: 'Choose a penalty.',
    };
  }
  return ['hard', 'linear', 'exponential', 'table'].includes(normalLaw)
    ? undefined
    : {
        message:
          'The points of Simpson segments move about, and cannot keep the history of this law.',
        remedy: 'Choose another pressure law, or another discretisation.',
      };
}

export const simpsonSegments = {
  schema,
  objection,
  create: (site): Discretisation => new SimpsonSegments(site),
} satisfies DiscretisationKind;
