import { z } from 'zod';
import { ModelError, type DocumentPath } from '../base/errors.ts';
import { count, group, noted, oneOf, quantity, variant, vector } from '../base/schema.ts';
import type { ValueOf } from '../base/schema.ts';
import { dot, minus, plus, scaled, turned, unitAxes, unitVector } from '../base/vectors.ts';
import type { Vector } from '../base/vectors.ts';
import { counted } from '../base/wording.ts';
import type { Mesh } from './mesh.ts';
import { sizeLimit } from './shapes/fields.ts';
import { topologyOfCode } from './topologies.ts';

/** Each copy has regions of its own, and so costs more than its nodes. */
const copyLimit = 10_000;

const axis = vector({
  label: 'Axis',
  help: 'The direction of the axis. Seen from its tip, a positive angle is counter-clockwise.',
  dimension: 'none',
}).default([0, 0, 1]);

export const turnSchema = group(
  {
    label: 'Turn',
    help: 'Turns the shape about its own origin, before it is moved into position.',
  },
  { axis, angle: quantity({ label: 'Angle', help: 'How far.', dimension: 'angle' }).default(90) },
);

export const mirrorSchema = group(
  { label: 'Mirror', help: 'A plane, in the axes of the model.' },
  {
    point: vector({ label: 'Point', help: 'Any point of the plane.', dimension: 'length' }).default(
      [0, 0, 0],
    ),
    normal: vector({
      label: 'Normal',
      help: 'At right angles to the plane.',
      dimension: 'none',
    }).default([1, 0, 0]),
    keepOriginal: noted(z.boolean(), {
      label: 'Keep the original',
      help: 'Keeps the part beside its mirror image.',
    }).default(true),
  },
);

const copies = count({ label: 'Count', help: 'How many there are, with the original.' }).default(2);

const row = variant(
  'row',
  { label: 'In a row', help: 'Copies at equal steps along a line.' },
  {
    count: copies,
    step: vector({
      label: 'Step',
      help: 'From one copy to the next.',
      dimension: 'length',
    }).default([100, 0, 0]),
  },
);

const ring = variant(
  'ring',
  { label: 'Round an axis', help: 'Copies turned by equal angles about an axis of the model.' },
  {
    count: copies,
    point: vector({
      label: 'Point on the axis',
      help: 'Any point of the axis.',
      dimension: 'length',
    }).default([0, 0, 0]),
    axis,
    angle: quantity({
      label: 'Angle',
      help: 'From one copy to the next. Left out, the copies fill the circle.',
      dimension: 'angle',
    }).optional(),
  },
);

export const repeatSchema = oneOf({ label: 'Repeat', help: 'Makes copies of the part.' }, [
  { schema: row },
  { schema: ring },
] as const);

type Repeat = ValueOf<typeof repeatSchema>;

/** The fields of a part that say where it and its copies lie. */
export interface Placing {
  readonly turn?: ValueOf<typeof turnSchema>;
  readonly position: Vector;
  readonly mirrors?: readonly ValueOf<typeof mirrorSchema>[];
  readonly repeats?: readonly Repeat[];
}

/** Where a rigid motion or a reflection takes the origin and the unit vectors. */
export interface Placement {
  readonly origin: Vector;
  readonly axes: readonly Vector[];
}

export function placedDirection({ axes }: Pick<Placement, 'axes'>, [x, y, z]: Vector): Vector {
  return plus(plus(scaled(axes[0], x), axes[1], y), axes[2], z);
}

export function placedPoint(placement: Placement, point: Vector): Vector {
  return plus(placement.origin, placedDirection(placement, point));
}

function followedBy(first: Placement, second: Placement): Placement {
  return {
    origin: placedPoint(second, first.origin),
    axes: first.axes.map((own) => placedDirection(second, own)),
  };
}

/** The placement that leaves `point` where it is. Quarter turns come out exact. */
function about(point: Vector, map: (unit: Vector) => Vector): Placement {
  const exact = (x: number): number => (Math.abs(x - Math.round(x)) < 1e-14 ? Math.round(x) : x);
  const axes = unitAxes.map(map).map(([x, y, z]): Vector => [exact(x), exact(y), exact(z)]);
  return { origin: minus(point, placedDirection({ axes }, point)), axes };
}

function requireUnit(given: Vector, path: DocumentPath): Vector {
  const unit = unitVector(given);
  if (unit === undefined) {
    throw new ModelError({
      code: 'no-direction',
      message: `Its ${path.at(-1)} has no length.`,
      remedy: 'Give it a component other than 0.',
      at: { path },
    });
  }
  return unit;
}

function rotation(point: Vector, unit: Vector, degrees: number): Placement {
  return about(point, (own) => turned(own, unit, ((degrees % 360) * Math.PI) / 180));
}

function copiesCoincide(message: string, remedy: string, path: DocumentPath): ModelError {
  return new ModelError({ code: 'copies-coincide', message, remedy, at: { path } });
}

function repeatMotions(repeat: Repeat, path: DocumentPath): Placement[] {
  const numbers = Array.from({ length: repeat.count }, (_, copy) => copy);
  if (repeat.type === 'row') {
    if (repeat.count > 1 && Math.hypot(...repeat.step) === 0) {
      const message = 'Its copies lie on each other, as the step has no length.';
      throw copiesCoincide(message, 'Give a step.', [...path, 'step']);
    }
    return numbers.map((copy) => ({ origin: scaled(repeat.step, copy), axes: unitAxes }));
  }
  const unit = requireUnit(repeat.axis, [...path, 'axis']);
  const { angle = 360 / repeat.count } = repeat;
  if (repeat.count > 1 && (angle === 0 || Math.abs(angle) * (repeat.count - 1) > 360 - 1e-6)) {
    throw copiesCoincide(
      `With ${angle}° from one to the next, its ${repeat.count} copies come back to the first.`,
      'Change the count or the angle, or leave the angle out to fill the circle.',
      [...path, 'angle'],
    );
  }
  return numbers.map((copy) => rotation(repeat.point, unit, copy * angle));
}

function requireInPlane({ origin, axes }: Placement, path: DocumentPath): void {
  if (origin[2] !== 0 || axes[0][2] !== 0 || axes[1][2] !== 0) {
    throw new ModelError({
      code: 'out-of-plane',
      message: 'Its cells are plane, and this would take them out of the XY plane.',
      remedy: 'Turn it about Z, and give steps and normals no Z component.',
      at: { path },
    });
  }
}

function requireRoom(mesh: Mesh, { mirrors = [], repeats = [] }: Placing): void {
  const halves = 2 ** mirrors.filter(({ keepOriginal }) => keepOriginal).length;
  const total = repeats.reduce((product, repeat) => product * repeat.count, halves);
  const size = Math.max(mesh.nodeLabels.length, mesh.cellLabels.length);
  if (total > copyLimit || (total > 1 && total * size > sizeLimit)) {
    throw new ModelError({
      code: 'mesh-too-large',
      message:
        `It would be ${total.toLocaleString('en-US')} copies of ` +
        `${counted(mesh.nodeLabels.length, 'node')}. A part can have at most ` +
        `${copyLimit.toLocaleString('en-US')} copies, ${counted(sizeLimit, 'node')} and as many elements.`,
      remedy: 'Use fewer copies or fewer divisions.',
      at: { path: [repeats.length > 0 ? 'repeats' : 'mirrors'] },
    });
  }
}

/** Where each copy of a mesh goes: turned, moved, mirrored and repeated, in that order. */
export function placementsOf(mesh: Mesh, placing: Placing): Placement[] {
  requireRoom(mesh, placing);
  const { turn, position, mirrors = [], repeats = [] } = placing;
  const isPlane = mesh.cellTypes.some((code) => topologyOfCode(code).dimension === 2);
  const still: Placement = { origin: [0, 0, 0], axes: unitAxes };
  let placements = [still];
  const apply = (motions: readonly Placement[], path: DocumentPath): void => {
    if (isPlane) {
      motions.forEach((motion) => requireInPlane(motion, path));
    }
    placements = motions.flatMap((motion) => placements.map((own) => followedBy(own, motion)));
  };

  if (turn !== undefined) {
    apply([rotation(still.origin, requireUnit(turn.axis, ['turn', 'axis']), turn.angle)], ['turn']);
  }
  placements = [{ origin: position, axes: placements[0].axes }];
  mirrors.forEach(({ point, normal, keepOriginal }, index) => {
    const unit = requireUnit(normal, ['mirrors', index, 'normal']);
    const image = about(point, (own) => plus(own, unit, -2 * dot(own, unit)));
    if (isPlane && unit[2] !== 0) {
      requireInPlane({ origin: unit, axes: unitAxes }, ['mirrors', index]);
    }
    apply(keepOriginal ? [still, image] : [image], ['mirrors', index]);
  });
  repeats.forEach((repeat, index) => {
    apply(repeatMotions(repeat, ['repeats', index]), ['repeats', index]);
  });
  return placements;
}
