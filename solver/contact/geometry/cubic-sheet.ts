import type { Circumstances, Objection } from '../choice.ts';
import { crossWithin, normalise } from '../face-point.ts';
import type { Face } from '../surface.ts';
import type { Sheet } from '../targets/sheet.ts';

/** An edge from x1 to x2 with the nodes x0 before it and x3 after it. */
interface Span {
  readonly nodes: Int32Array;
  /** The shares of the four nodes in the chord t0 = x2 − x1, in t1 = x2 − x0 and in t2 = x3 − x1. */
  readonly shares: readonly (readonly number[])[];
}

/** At an end of the surface, and at a true corner, the edge's own line stands for its neighbour. */
function spansOf(faces: readonly Face[]): Map<Face, Span> {
  const ending = new Map(faces.map((face) => [face.stations[1], face]));
  const starting = new Map(faces.map((face) => [face.stations[0], face]));
  return new Map(
    faces.map((face): [Face, Span] => {
      const [first, second] = face.nodes;
      const before = ending.get(face.stations[0])?.nodes[0];
      const after = starting.get(face.stations[1])?.nodes[1];
      const shares = [
        [0, -1, 1, 0],
        before === undefined ? [0, -2, 2, 0] : [-1, 0, 1, 0],
        after === undefined ? [0, -2, 2, 0] : [0, -1, 0, 1],
      ];
      return [
        face,
        { nodes: Int32Array.of(before ?? first, first, second, after ?? second), shares },
      ];
    }),
  );
}

/** A cubic curve through the nodes of a chain of straight edges, with no kink at any of them. */
export abstract class CubicSheet implements Sheet {
  readonly natural = new Float64Array(2);
  readonly position = new Float64Array(3);
  readonly frame = Float64Array.of(0, 0, 0, 0, 0, 1, 0, 0, 0);
  /** The X and Y of t0, t1 and t2. */
  protected readonly chords = new Float64Array(6);
  /** Those of x − x1, x_ξ and x_ξξ. */
  protected readonly curve = new Float64Array(6);
  protected span!: Span;
  private readonly spans: ReadonlyMap<Face, Span>;

  constructor(faces: readonly Face[]) {
    this.spans = spansOf(faces);
  }

  get nodes(): Int32Array {
    return this.span.nodes;
  }

  get bulge(): number {
    const { chords } = this;
    return (Math.hypot(chords[2], chords[3]) + Math.hypot(chords[4], chords[5])) / 8;
  }

  moveTo(face: Face, xi: number, _eta: number, positions: Float64Array): void {
    const { chords, curve, frame } = this;
    const { nodes, shares } = (this.span = this.spans.get(face) as Span);
    chords.fill(0);
    for (let at = 0; at < 6; at++) {
      for (let a = 0; a < 4; a++) {
        const offset = positions[3 * nodes[a] + (at % 2)] - positions[3 * nodes[1] + (at % 2)];
        chords[at] += shares[at >> 1][a] * offset;
      }
    }
    this.natural[0] = xi;
    this.trace(xi);
    for (let i = 0; i < 2; i++) {
      this.position[i] = positions[3 * nodes[1] + i] + curve[i];
      frame[i] = curve[2 + i];
    }
    crossWithin(frame, 0, 3, 6);
    normalise(frame, 6);
  }

  writeBends(bends: Float64Array): void {
    bends.fill(0);
    bends[0] = this.curve[4];
    bends[1] = this.curve[5];
  }

  writeMotions(motions: Float64Array): void {
    const { shares } = this.span;
    motions.fill(0, 0, 4 * 27);
    motions[27] = 1;
    motions[27 + 4] = 1;
    motions[27 + 8] = 1;
    for (let at = 0; at < 24; at++) {
      const row = at % 4;
      const column = at >> 2;
      const rate = this.rateOf(row >> 1, row % 2, column >> 1, column % 2);
      for (let a = 0; a < 4; a++) {
        motions[27 * a + 9 * (row >> 1) + 3 * (row % 2) + (column % 2)] +=
          shares[column >> 1][a] * rate;
      }
    }
  }

  /** Writes `curve`. */
  protected abstract trace(xi: number): void;

  /** How component i of x − x1, or with the order 1 of x_ξ, changes with component j of a chord. */
  protected abstract rateOf(order: number, i: number, chord: number, j: number): number;
}

export function objectionToCubics(circumstances: Circumstances): Objection | undefined {
  const { space, order, isObstacle, discretisation } = circumstances;
  const curves = 'Hermite and Bézier curves';
  if (isObstacle) {
    return {
      message: `${curves} smooth the edges of a mesh, and an obstacle has its exact shape.`,
      remedy: 'Choose the straight surface, or another method.',
    };
  }
  if (space === 'solid') {
    return {
      message: `${curves} exist only in plane and axisymmetric models.`,
      remedy: 'Use the default method, with quadratic cells where a solid is curved.',
    };
  }
  if (order === 2) {
    return {
      message: `${curves} join the ends of linear edges, and would pass over the midside nodes.`,
      remedy: 'Mesh both sides with linear cells, or take the surface as it is meshed.',
    };
  }
  return discretisation === 'node-to-segment'
    ? undefined
    : {
        message: `${curves} are what single nodes are projected on.`,
        remedy: 'Choose the discretisation "Node to segment", or another surface.',
      };
}
