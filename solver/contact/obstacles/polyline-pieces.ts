import { ModelError } from '../../base/errors.ts';
import { shortNumber } from '../../base/wording.ts';
import { pieceBetween, type Pair, type Piece, type Profile } from './profile.ts';
import { unfitShape } from './shape.ts';

export interface OutlinePoint {
  readonly x: number;
  readonly y: number;
  readonly fillet?: number;
  readonly arc?: number;
}

/** How much of each of its two lines a fillet takes, and how it turns. */
interface Fillet {
  readonly setback: number;
  readonly curvature: number;
}

/** Lengths that differ by this share are taken as the same. */
const rounding = 1e-9;

function unfitPoint(index: number, message: string, remedy: string): ModelError {
  const at = { path: ['shape', 'points', index] };
  return new ModelError({ code: 'unfit-obstacle', message, remedy, at });
}

function distance(from: OutlinePoint, to: OutlinePoint): number {
  return Math.hypot(to.x - from.x, to.y - from.y);
}

function towards(from: OutlinePoint, to: OutlinePoint, length: number): Pair {
  const share = length / distance(from, to);
  return [from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)];
}

function checkSpans(points: readonly OutlinePoint[], size: number): void {
  if (points.length < 2) {
    throw unfitShape('points', 'Its outline has fewer than two points.', 'Add points.');
  }
  if (points[0].arc !== undefined) {
    throw unfitPoint(0, 'No arc can end at its first point.', 'Give the arc to the second.');
  }
  points.slice(1).forEach((point, before) => {
    const chord = distance(points[before], point);
    const both = `points ${before + 1} and ${before + 2}`;
    if (chord <= rounding * size) {
      throw unfitPoint(before + 1, `Its ${both} coincide.`, 'Remove one of them.');
    }
    if (point.arc !== undefined && 2 * Math.abs(point.arc) < chord * (1 - rounding)) {
      throw unfitPoint(
        before + 1,
        `An arc of radius ${shortNumber(point.arc)} cannot join its ${both}.`,
        `Give a radius of at least ${shortNumber(chord / 2)}, or none for a straight line.`,
      );
    }
  });
}

/** The first and the last point of a closed outline are one corner. */
function filletAt(points: readonly OutlinePoint[], index: number, isClosed: boolean): Fillet {
  const last = points.length - 1;
  const isSeam = isClosed && (index === 0 || index === last);
  const radius = isSeam ? (points[0].fillet ?? points[last].fillet) : points[index].fillet;
  if (radius === undefined) {
    return { setback: 0, curvature: 0 };
  }
  const around = isSeam ? [last - 1, last, 1] : [index - 1, index, index + 1];
  const [from, at, to] = around.map((own): OutlinePoint | undefined => points[own]);
  if (!from || !at || !to || at.arc !== undefined || to.arc !== undefined) {
    throw unfitPoint(
      index,
      `Its point ${index + 1} has a fillet, but does not lie between two straight lines.`,
      'Remove the fillet.',
    );
  }
  const [a, b, c, d] = [at.x - from.x, at.y - from.y, to.x - at.x, to.y - at.y];
  const turn = Math.atan2(a * d - b * c, a * c + b * d);
  return { setback: radius * Math.tan(Math.abs(turn) / 2), curvature: Math.sign(turn) / radius };
}

export function profileThrough(points: readonly OutlinePoint[]): Profile {
  const size = points.reduce((most, point) => Math.max(most, distance(points[0], point)), 0);
  checkSpans(points, size);
  const isClosed = distance(points[0], points[points.length - 1]) <= rounding * size;
  const fillets = points.map((_, index) => filletAt(points, index, isClosed));
  const pieces = points.slice(1).flatMap((to, before): Piece[] => {
    const from = points[before];
    const { setback, curvature } = fillets[before + 1];
    const left = distance(from, to) - fillets[before].setback - setback;
    if (left < -rounding * size) {
      throw unfitPoint(
        setback > 0 ? before + 1 : before,
        `The line between its points ${before + 1} and ${before + 2} is too short for their fillets.`,
        'Give smaller radii.',
      );
    }
    const start = towards(from, to, fillets[before].setback);
    const end = towards(to, from, setback);
    const next = points.at(before + 2) ?? points[1];
    return [
      ...(left > rounding * size ? [pieceBetween(start, end, to.arc ? 1 / to.arc : 0)] : []),
      ...(setback > rounding * size
        ? [pieceBetween(end, towards(to, next, setback), curvature)]
        : []),
    ];
  });
  return { pieces, isClosed };
}
