import { dot, minus, plus, scaled } from '../../../base/vectors.ts';
import { ModelError } from '../../../base/errors.ts';
import { fieldOf, isConstant, type Varying } from '../../../base/varying.ts';
import type { Triple } from '../../../discrete/snapshot.ts';
import {
  anchorAtPeak,
  anchorsAtNodes,
  anchorsOnSides,
  sidesOfRegion,
  type Anchor,
} from './anchors.ts';
import type { Body } from '../body.ts';
import { glyphLength, nodesOf, type Drawing } from './drawing.ts';
import type { Glyph } from './glyphs.ts';
import type { Mark } from './marks.ts';
import { joinPatches, patchOfRegions, regionsNamed } from './patches.ts';
import { threadsTo } from './support-drawing.ts';
import { across, centreOf, tripleAt, unit } from '../vectors.ts';

type MarkOf<Type> = Extract<Mark, { type: Type }>;

/** A value at any point: not a number where it has none, which the list of problems explains. */
function sampler(value: number | Varying): (point: Triple) => number {
  const orElse = <Value>(fallback: Value, work: () => Value): Value => {
    try {
      return work();
    } catch (error) {
      if (error instanceof ModelError) {
        return fallback;
      }
      throw error;
    }
  };
  const field = orElse(
    () => NaN,
    () => fieldOf(value),
  );
  return (point) => orElse(NaN, () => field(...point));
}

/** A force that pulls starts at the body, and any other ends there, so that both can be seen. */
export function forceGlyph(body: Body, anchor: Anchor, force: Triple, size = 1): Glyph[] {
  const { point, outward, isFree } = anchor;
  const direction = unit(force);
  if (direction === undefined) {
    return [];
  }
  const length = (isFree ? 1.8 : size) * glyphLength(body);
  const pull = isFree ? 1 : dot(direction, outward);
  if (Math.abs(pull) < 0.1) {
    const beside = plus(plus(point, outward, 0.14 * length), direction, -0.375 * length);
    return [{ shape: 'arrow', point: beside, direction, length: 0.75 * length }];
  }
  return pull > 0
    ? [{ shape: 'arrow', point, direction, length }]
    : [{ shape: 'push', point, direction: scaled(direction, -1), length }];
}

export function pressureGlyphs(body: Body, sides: Int32Array, pressure: number): Glyph[] {
  return anchorsOnSides(body, sides).flatMap((anchor) =>
    forceGlyph(body, anchor, scaled(anchor.outward, -pressure)),
  );
}

function momentGlyph(body: Body, point: Triple, moment: Triple): Pick<Drawing, 'glyphs' | 'patch'> {
  const direction = unit(moment);
  if (direction === undefined) {
    return {};
  }
  const length = 1.8 * glyphLength(body);
  // A plane model would show the double arrow end-on.
  return body.isPlane
    ? turningArrow(body, point, across(direction), 0.5 * length)
    : { glyphs: [{ shape: 'moment', point, direction, length }] };
}

/** Most of a ring with an arrowhead, turning from the first of two directions to the second. */
function turningArrow(
  body: Body,
  centre: Triple,
  [first, second]: readonly Triple[],
  radius: number,
): Required<Pick<Drawing, 'glyphs' | 'patch'>> {
  const onRing = (k: number): Triple =>
    plus(plus(centre, first, radius * Math.cos(k / 5)), second, radius * Math.sin(k / 5));
  const ring = Array.from({ length: 50 }, (_, k) => onRing((k + 1) >> 1));
  const direction = unit(minus(onRing(24), onRing(27))) ?? first;
  return {
    patch: { ...joinPatches([]), outline: Float64Array.from(ring.flat()) },
    glyphs: [{ shape: 'pin', point: onRing(27), direction, length: glyphLength(body) }],
  };
}

type SpreadMark = MarkOf<'pressure' | 'force' | 'bearing'>;

function forceField(mark: SpreadMark): (anchor: Anchor) => Triple {
  switch (mark.type) {
    case 'pressure': {
      const pressureAt = sampler(mark.pressure);
      return ({ point, outward }) => scaled(outward, -pressureAt(point));
    }
    case 'force': {
      const components = mark.vector.map(sampler);
      return ({ point }) => tripleAt(components.map((valueAt) => valueAt(point)));
    }
    case 'bearing':
      return ({ outward }) => scaled(outward, Math.min(0, dot(outward, mark.vector)));
  }
}

/** Arrows over the regions, each as long as the load is large there. */
export function drawSpreadLoad(body: Body, mark: SpreadMark): Drawing {
  const values = mark.type === 'pressure' ? [mark.pressure] : mark.vector;
  const varies = mark.type === 'bearing' || !values.every(isConstant);
  const closeness = mark.type === 'bearing' ? 2.5 : varies ? 1.4 : 1;
  const forceAt = forceField(mark);
  const sizeAt = (anchor: Anchor): number => Math.hypot(...forceAt(anchor));
  const anchors = regionsNamed(body, mark.regions).flatMap((region) => {
    if (mark.type === 'force' && mark.on === 'nodes') {
      return anchorsAtNodes(body, nodesOf(body, region), 40);
    }
    const sides = sidesOfRegion(body, region);
    const spread = anchorsOnSides(body, sides, closeness);
    const peak = varies ? anchorAtPeak(body, sides, sizeAt) : undefined;
    const isMissed = peak && spread.every((anchor) => !(sizeAt(anchor) > 0.7 * sizeAt(peak)));
    return isMissed ? [...spread, peak] : spread;
  });
  const forces = anchors.map(forceAt);
  const sizes = forces.map((force) => Math.hypot(...force) || 0);
  const longest = (mark.type === 'bearing' ? 1 : 1.5) / Math.max(...sizes);
  return {
    role: 'load',
    patch: patchOfRegions(body, mark.regions),
    glyphs: anchors.flatMap((anchor, k) => {
      const size = varies ? longest * sizes[k] : 1;
      return size > 0.1 ? forceGlyph(body, anchor, forces[k], size) : [];
    }),
  };
}

export function drawMoment(body: Body, { regions, vector }: MarkOf<'moment'>): Drawing {
  const arrows = regionsNamed(body, regions)
    .flatMap((region) => anchorsAtNodes(body, nodesOf(body, region), 12))
    .map(({ point }) => momentGlyph(body, point, vector));
  return {
    role: 'load',
    patch: joinPatches([patchOfRegions(body, regions), ...arrows.flatMap((at) => at.patch ?? [])]),
    glyphs: arrows.flatMap(({ glyphs = [] }) => glyphs),
  };
}

/** The force and the moment at their point, with threads to the faces that carry them. */
export function drawRemoteLoad(body: Body, mark: MarkOf<'remote'>): Drawing {
  const { regions, point } = mark;
  const faces = patchOfRegions(body, regions);
  if (!point.every(Number.isFinite)) {
    return { role: 'load', patch: faces };
  }
  const { glyphs = [], patch = joinPatches([]) } = momentGlyph(body, point, mark.moment);
  const anchor: Anchor = { point, outward: [0, 0, 1], isFree: true };
  return {
    role: 'load',
    patch: joinPatches([faces, { ...patch, dots: Float64Array.from(point) }]),
    glyphs: [...forceGlyph(body, anchor, mark.force), ...glyphs],
    threads: threadsTo(body, point, regions),
    framed: [point],
  };
}

/** A force out of the plane of a slice, as a mark in its middle: a dot pulls and a cross pushes. */
export function drawAxialForce(body: Body, force: number): Drawing {
  const caption = { text: force > 0 ? '⊙ N' : '⊗ N', point: centreOf(body.bounds) };
  return { role: 'load', caption: force ? caption : undefined };
}

/** An even tint, or one that deepens as the temperature rises. */
export function drawHeat(body: Body, { regions, temperature = 0 }: MarkOf<'heat'>): Drawing {
  if (isConstant(temperature)) {
    return { role: 'heat', patch: patchOfRegions(body, regions ?? []) };
  }
  const patch = patchOfRegions(body, regions ?? body.mesh.parts.map(({ name }) => name));
  const points = patch.triangles;
  const valueAt = sampler(temperature);
  const values = new Float64Array(points.length / 3).map((_, k) => valueAt(tripleAt(points, k)));
  const least = values.reduce((one, other) => Math.min(one, other), Infinity);
  const range = values.reduce((one, other) => Math.max(one, other), -Infinity) - least;
  if (!(range > 0)) {
    return { role: 'heat', patch };
  }
  const levels = Float32Array.from(values, (value) => (value - least) / range);
  return {
    role: 'heat',
    patch: { ...patch, triangles: new Float64Array(0) },
    shades: { primitive: 'triangles', points, levels },
  };
}

/** One arrow beside the model, since gravity acts everywhere. */
export function drawGravity(body: Body, acceleration: Triple): Drawing {
  const direction = unit(acceleration);
  if (direction === undefined) {
    return { role: 'load' };
  }
  const length = 1.5 * glyphLength(body);
  const { max } = body.bounds;
  const clear: Triple = [0.6, body.isPlane ? 0 : 0.3, 0];
  const middle = plus(tripleAt(max), clear, length);
  const point = plus(middle, direction, -length / 2);
  return {
    role: 'load',
    glyphs: [{ shape: 'arrow', point, direction, length }],
    caption: { text: 'g', point: plus(point, direction, -0.2 * length) },
  };
}

/** The axis as a dashed line past the model, with a turning arrow about its end. */
export function drawSpin(body: Body, point: Triple, axis: Triple): Drawing {
  const direction = unit(axis);
  if (direction === undefined || !point.every(Number.isFinite)) {
    return { role: 'load' };
  }
  const { min, max } = body.bounds;
  const length = glyphLength(body);
  const span = direction.reduce((sum, share, i) => sum + Math.abs(share) * (max[i] - min[i]), 0);
  const middle = plus(point, direction, dot(minus(centreOf(body.bounds), point), direction));
  const reach = span / 2 + 2 * length;
  const dashes = Array.from({ length: 40 }, (_, k) =>
    plus(middle, direction, reach * (k / 19.5 - 1)),
  );
  const end = dashes[39];
  const [first, square] = across(direction);
  // A plane model would show the ring edge-on, so there it leans towards the eye.
  const second = plus(square, direction, body.isPlane ? 0.4 : 0);
  const { patch, glyphs } = turningArrow(body, end, [first, second], 0.6 * length);
  return {
    role: 'load',
    patch: joinPatches([patch, { ...joinPatches([]), outline: Float64Array.from(dashes.flat()) }]),
    glyphs,
    framed: [middle],
    caption: { text: 'ω', point: plus(end, direction, 0.6 * length) },
  };
}
