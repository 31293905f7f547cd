// Hertz's pressure between two cylinders or two spheres, for the force that a pair carries.
import { converter } from '../../base/units.ts';
import { across, cross, dot, minus, perpendiculars, plus, scaled } from '../../base/vectors.ts';
import { unitAxes, unitVector, type Vector } from '../../base/vectors.ts';
import { shortNumber } from '../../base/wording.ts';
import { symmetricEigen } from '../../linalg/dense.ts';
import { positionOf } from '../../mesh/locator.ts';
import { isAxisymmetric } from '../derived/headers.ts';
import type { Site } from './curvature.ts';
import { contactModulus, curvingOf, sectionsAt, type Bodies } from './hertz-bodies.ts';
import { copiesOfZone, type Zone } from './zone.ts';

/** What is left out is found from the run. */
export interface HertzChoice {
  readonly hertz: 'cylinder' | 'sphere';
  readonly radius?: number;
  readonly modulus?: number;
  readonly force?: number;
}

export interface Hertz {
  readonly peak: number;
  /** Half the width of a strip, or the radius of a disc. */
  readonly reach: number;
  readonly radius: number;
  readonly modulus: number;
  /** On the whole zone. */
  readonly force: number;
  /** How many times the model's own force that is, unless it was given. */
  readonly copies?: number;
  /** Of a strip. */
  readonly length?: number;
  /** Whether the zone is too wide beside the radius of a side for the theory. */
  readonly isWide: boolean;
  /** 0 in the middle of the zone, and 1 at its edge. */
  remoteness(place: Vector): number;
}

export function hertzPressure({ peak, remoteness }: Hertz, place: Vector): number {
  return peak * Math.sqrt(Math.max(1 - remoteness(place) ** 2, 0));
}

function spanAlong(places: readonly Vector[], axis: Vector): [number, number] {
  const levels = places.map((place) => dot(place, axis));
  return [levels.reduce((a, b) => Math.min(a, b)), levels.reduce((a, b) => Math.max(a, b))];
}

/** The thickness of a plane model, the circumference of a ring, or the length that two solids share. */
function stripLength(bodies: Bodies, { centre }: Zone, axis: Vector): number {
  const { source, document, sides } = bodies;
  if (isAxisymmetric(source.input())) {
    return 2 * Math.PI * centre[0];
  }
  if (sides[0][0].topology.dimension === 1) {
    const sizes = sectionsAt(bodies, centre).map((own) => ('thickness' in own ? own.thickness : 1));
    return converter('length', document.units, source.units)(Math.min(...sizes));
  }
  const spans = sides.map((faces) => {
    const nodes = faces.flatMap((face) => [...face.nodes]);
    return spanAlong(
      nodes.map((node) => positionOf(source.mesh(), node)),
      axis,
    );
  });
  return Math.min(...spans.map(([, end]) => end)) - Math.max(...spans.map(([start]) => start));
}

interface Shape {
  readonly radius: number;
  readonly sharpest: number;
  /** The unit vector across a strip. */
  readonly crosswise: Vector;
}

/** `heading` is the direction of the graph, which crosses a strip whose radius is given. */
function shapeOf(
  bodies: Bodies,
  zone: Zone,
  { hertz, radius }: HertzChoice,
  heading: Vector,
): Shape | string {
  const { centre, normal, points } = zone;
  const isSolid = bodies.sides[0][0].topology.dimension === 2;
  const tangents = isSolid ? perpendiculars(normal) : [cross(unitAxes[2], normal)];
  const usual = (isSolid && unitVector(across(heading, normal))) || tangents[0];
  if (radius !== undefined) {
    return { radius, sharpest: 0, crosswise: usual };
  }
  const site: Site = { centre, normal, tangents };
  const reachAlong = (direction: Vector): number =>
    points.reduce(
      (most, own) => Math.max(most, Math.abs(dot(minus(own.place, centre), direction))),
      0,
    );
  const curving = curvingOf(bodies, site, Math.max(...tangents.map(reachAlong)));
  if (curving === undefined) {
    return 'the sides have no one radius in the zone. Give the relative radius';
  }
  const { values, vectors } = symmetricEigen(curving.curvatures, 2);
  const [least, most] = isSolid ? values : [NaN, curving.curvatures[0]];
  if (!(most > 1e-6 * curving.sharpest && most * reachAlong(usual) > 1e-9)) {
    return 'the sides do not curve away from each other. Give the relative radius';
  }
  if (Math.abs(least / most - Number(hertz === 'sphere')) > 0.05) {
    const [one, other] = [most, least].map((own) =>
      Math.abs(own) > 1e-3 * most ? shortNumber(1 / own) : 'infinity',
    );
    return `the relative radii are ${one} and ${other}, which are not those of a ${hertz}`;
  }
  return {
    radius: isSolid && hertz === 'sphere' ? 2 / (least + most) : 1 / most,
    sharpest: curving.sharpest,
    crosswise: isSolid ? plus(scaled(tangents[0], vectors[2]), tangents[1], vectors[3]) : usual,
  };
}

/** Or why there is no such curve, as the end of a sentence. */
export function hertzOf(
  bodies: Bodies,
  zone: Zone,
  choice: HertzChoice,
  heading: Vector,
): Hertz | string {
  const { centre, normal, isOnAxis } = zone;
  const isSphere = choice.hertz === 'sphere';
  if (bodies.sides[0][0].topology.dimension === 1 && isSphere !== isOnAxis) {
    return isOnAxis
      ? 'the zone is a disc round the axis. Choose the sphere'
      : 'the zone is a strip. Choose the cylinder';
  }
  const pressing = zone.points.reduce((sum, own) => sum + own.pressure * own.area, 0);
  if (zone.force < 0.3 * pressing) {
    return 'the zone goes all round, and is no strip or disc';
  }
  const modulus = choice.modulus ?? contactModulus(bodies, centre);
  if (modulus === undefined) {
    return 'a side has no isotropic elasticity with fixed constants. Give the contact modulus';
  }
  const shape = shapeOf(bodies, zone, choice, heading);
  if (typeof shape === 'string') {
    return shape;
  }
  const { radius, sharpest, crosswise } = shape;
  const isHalved = zone.mirrors.some((own) => Math.abs(dot(own.normal, crosswise)) > 0.9);
  const copies = isSphere ? copiesOfZone(zone) : 1 + Number(isHalved);
  const force = choice.force ?? copies * zone.force;
  const length = isSphere ? undefined : stripLength(bodies, zone, cross(normal, crosswise));
  const reach =
    length === undefined
      ? Math.cbrt((3 * force * radius) / (4 * modulus))
      : Math.sqrt((4 * force * radius) / (Math.PI * length * modulus));
  const offset = (place: Vector): number =>
    isSphere
      ? Math.hypot(...across(minus(place, centre), normal))
      : Math.abs(dot(minus(place, centre), crosswise));
  // The far side of a pin lies behind the zone, and is no part of it.
  const isFar = (place: Vector): boolean => Math.abs(dot(minus(place, centre), normal)) > 2 * reach;
  return {
    peak: ((isSphere ? 2 / Math.PI : 0.5) * modulus * reach) / radius,
    ...{ reach, radius, modulus, force, length },
    copies: choice.force === undefined ? copies : undefined,
    isWide: reach * Math.max(sharpest, 1 / radius) > 0.2,
    remoteness: (place) => (isFar(place) ? Infinity : offset(place) / reach),
  };
}
