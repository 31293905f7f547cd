import { quantity, variant, type ValueOf } from '../../base/schema.ts';
import type { ContactSurface, Face } from '../surface.ts';
import { CubicSheet, objectionToCubics } from './cubic-sheet.ts';
import type { GeometryKind } from './geometry.ts';

const schema = variant(
  'bezier',
  {
    label: 'Bézier',
    help: 'Cubic curves through the nodes, with two control points on each edge.',
  },
  {
    alpha: quantity({
      label: 'α',
      help: 'How far the control points lie from the nodes. Left out, 1/3. A small one keeps the edges nearly straight.',
      dimension: 'none',
      atLeast: 0.01,
      atMost: 0.5,
    }).optional(),
  },
);

/** The control points are x1, x1 + α t1 / 2, x2 − α t2 / 2 and x2. */
export class BezierSheet extends CubicSheet {
  private readonly alpha: number;
  /** The shares of the three chords in x − x1, in x_ξ and in x_ξξ. */
  private readonly weights = new Float64Array(9);

  constructor(faces: readonly Face[], alpha = 1 / 3) {
    super(faces);
    this.alpha = alpha;
  }

  protected trace(xi: number): void {
    const { weights, chords, curve } = this;
    const reach = (3 * this.alpha) / 16;
    weights[0] = ((1 + xi) ** 2 * (2 - xi)) / 4;
    weights[1] = reach * (1 - xi) ** 2 * (1 + xi);
    weights[2] = -reach * (1 - xi) * (1 + xi) ** 2;
    weights[3] = (3 * (1 - xi * xi)) / 4;
    weights[4] = reach * (xi - 1) * (3 * xi + 1);
    weights[5] = reach * (xi + 1) * (3 * xi - 1);
    weights[6] = -1.5 * xi;
    weights[7] = reach * (6 * xi - 2);
    weights[8] = reach * (6 * xi + 2);
    curve.fill(0);
    for (let at = 0; at < 6; at++) {
      for (let chord = 0; chord < 3; chord++) {
        curve[at] += weights[3 * (at >> 1) + chord] * chords[2 * chord + (at % 2)];
      }
    }
  }

  protected rateOf(order: number, i: number, chord: number, j: number): number {
    return i === j ? this.weights[3 * order + chord] : 0;
  }
}

export const bezier = {
  schema,
  objection: objectionToCubics,
  shape: (surface, _coordinates, { alpha }): ContactSurface => ({
    ...surface,
    createSheet: () => new BezierSheet(surface.faces, alpha),
  }),
} satisfies GeometryKind<ValueOf<typeof schema>>;
