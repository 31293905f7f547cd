// The outline of an obstacle in its own plane, with the coordinates u and v.

export type Pair = readonly [number, number];

/** A straight line or a circular arc. The obstacle lies to its left. */
export interface Piece {
  /** Its middle, and its unit tangent there. */
  readonly middle: Pair;
  readonly tangent: Pair;
  /** Positive if it turns left, so that the obstacle is convex. */
  readonly curvature: number;
  /** Half its length. */
  readonly half: number;
}

export interface Profile {
  readonly pieces: readonly Piece[];
  /** Whether its last piece ends where its first begins. */
  readonly isClosed: boolean;
}

/** A place on a profile, and the unit tangent there. */
export interface Post {
  readonly place: Pair;
  readonly tangent: Pair;
}

/** Where a point lies over a profile. */
export interface ProfileFoot {
  /** Negative inside. */
  gap: number;
  /** The unit normal into the obstacle. */
  normalU: number;
  normalV: number;
  /** How fast that normal turns as the point moves along the profile. */
  bend: number;
}

/** `length` is counted from the middle. */
export function postOn({ middle, tangent: [tu, tv], curvature }: Piece, length: number): Post {
  const angle = curvature * length;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const ahead = curvature === 0 ? length : sin / curvature;
  const left = curvature === 0 ? 0 : (2 * Math.sin(angle / 2) ** 2) / curvature;
  return {
    place: [middle[0] + ahead * tu - left * tv, middle[1] + ahead * tv + left * tu],
    tangent: [cos * tu - sin * tv, cos * tv + sin * tu],
  };
}

/** The line, or the shorter arc, between two places. */
export function pieceBetween(from: Pair, to: Pair, curvature = 0): Piece {
  const chord = Math.hypot(to[0] - from[0], to[1] - from[1]);
  const tangent: Pair = [(to[0] - from[0]) / chord, (to[1] - from[1]) / chord];
  const angle = Math.asin(Math.max(-1, Math.min((curvature * chord) / 2, 1)));
  const bulge = (chord / 2) * Math.tan(angle / 2);
  return {
    middle: [
      (from[0] + to[0]) / 2 + bulge * tangent[1],
      (from[1] + to[1]) / 2 - bulge * tangent[0],
    ],
    tangent,
    curvature,
    half: curvature === 0 ? chord / 2 : angle / curvature,
  };
}

/** The same outline with the obstacle on its other side. */
export function turnedOver({ pieces, isClosed }: Profile): Profile {
  const back = ({ middle, tangent, curvature, half }: Piece): Piece => ({
    middle,
    tangent: [-tangent[0], -tangent[1]],
    curvature: -curvature,
    half,
  });
  return { pieces: pieces.map(back).reverse(), isClosed };
}

/** Writes the foot of a point on the endless line or whole circle, and answers its length from the middle. */
export function footOn(piece: Piece, u: number, v: number, foot: ProfileFoot): number {
  const { middle, tangent, curvature } = piece;
  const ahead = (u - middle[0]) * tangent[0] + (v - middle[1]) * tangent[1];
  const left = (v - middle[1]) * tangent[0] - (u - middle[0]) * tangent[1];
  // The distance from the centre over the radius. In this form a large radius costs no digits.
  const ratio = Math.hypot(curvature * ahead, 1 - curvature * left) || 1;
  const sin = (curvature * ahead) / ratio;
  const cos = (1 - curvature * left) / ratio;
  foot.gap = (curvature * (ahead * ahead + left * left) - 2 * left) / (1 + ratio);
  foot.normalU = -sin * tangent[0] - cos * tangent[1];
  foot.normalV = cos * tangent[0] - sin * tangent[1];
  foot.bend = curvature / ratio;
  return curvature === 0 ? ahead : Math.atan2(sin, cos) / curvature;
}

/** Where two pieces meet, or where the profile ends, which leaves one of them out. */
export interface Corner {
  readonly place: Pair;
  /** The unit tangents on either side. */
  readonly before?: Pair;
  readonly after?: Pair;
}

export function cornersOf({ pieces, isClosed }: Profile): Corner[] {
  if (pieces.length === 1 && (isClosed || pieces[0].half === Infinity)) {
    return [];
  }
  const ends = pieces.map((piece) => postOn(piece, piece.half));
  const last = ends[ends.length - 1];
  const corners: Corner[] = pieces.map((piece, index) => {
    const { place, tangent } = postOn(piece, -piece.half);
    const before = index > 0 ? ends[index - 1] : isClosed ? last : undefined;
    return { place, before: before?.tangent, after: tangent };
  });
  return isClosed ? corners : [...corners, { place: last.place, before: last.tangent }];
}
