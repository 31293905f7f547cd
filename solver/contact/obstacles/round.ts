import { flag, quantity, variant, vector, type ValueOf } from '../../base/schema.ts';
import { perpendiculars, unitAxes, type Vector } from '../../base/vectors.ts';
import type { Space } from '../../elements/section.ts';
import { turnedOver, type Piece } from './profile.ts';
import { directionOf, unfitShape, type ObstacleShapeKind, type SweptProfile } from './shape.ts';

const centre = vector({ label: 'Centre', help: 'Before it moves.', dimension: 'length' }).default([
  0, 0, 0,
]);

const roundShape = {
  radius: quantity({ label: 'Radius', help: 'Of its surface.', dimension: 'length', above: 0 }),
  hollow: flag({ label: 'Hollow', help: 'The part lies inside it, as in a bore.' }).default(false),
};

const circleSchema = variant(
  'circle',
  { label: 'Circle', help: 'A roller in a plane model; a ball or a ring in an axisymmetric one.' },
  { centre, ...roundShape },
);

const cylinderSchema = variant(
  'cylinder',
  { label: 'Cylinder', help: 'A roller, a pin or a bore without end.' },
  {
    point: vector({ label: 'Point', help: 'Any point of its axis.', dimension: 'length' }).default([
      0, 0, 0,
    ]),
    axis: vector({ label: 'Axis', help: 'Its direction.', dimension: 'none' }).default([0, 0, 1]),
    ...roundShape,
  },
);

const sphereSchema = variant(
  'sphere',
  { label: 'Sphere', help: 'A ball or a socket.' },
  { centre, ...roundShape },
);

function sweptPiece(piece: Piece, origin: Vector, hollow: boolean): SweptProfile {
  const profile = { pieces: [piece], isClosed: piece.curvature !== 0 };
  const axes = [unitAxes[0], unitAxes[1]] as const;
  return { ...(hollow ? turnedOver(profile) : profile), origin, axes, isRevolved: false };
}

function sweptCircle(origin: Vector, radius: number, hollow: boolean): SweptProfile {
  const half = Math.PI * radius;
  const piece: Piece = { middle: [radius, 0], tangent: [0, 1], curvature: 1 / radius, half };
  return sweptPiece(piece, origin, hollow);
}

export const circle = {
  schema: circleSchema,
  sweep({ centre, radius, hollow }, space): SweptProfile {
    if (space === 'solid') {
      throw unfitShape('type', 'A circle has no depth.', 'Choose a cylinder or a sphere.');
    }
    return sweptCircle(centre, radius, hollow);
  },
} satisfies ObstacleShapeKind<ValueOf<typeof circleSchema>>;

function sweepCylinder(settings: ValueOf<typeof cylinderSchema>, space: Space): SweptProfile {
  const { point, radius, hollow } = settings;
  const axis = directionOf(settings.axis, 'axis', 'axis');
  if (space === 'solid') {
    return { ...sweptCircle(point, radius, hollow), axes: perpendiculars(axis) };
  }
  if (space === 'plane') {
    if (axis[0] !== 0 || axis[1] !== 0) {
      throw unfitShape('axis', 'In a plane model its axis must be Z.', 'Give the axis 0, 0, 1.');
    }
    return sweptCircle(point, radius, hollow);
  }
  if ([axis[0], axis[2], point[0], point[2]].some((value) => value !== 0)) {
    throw unfitShape(
      'axis',
      'In an axisymmetric model its axis must be the Y axis.',
      'Give the axis 0, 1, 0, and a point on it. For a ring, choose a circle.',
    );
  }
  const wall: Piece = { middle: [radius, 0], tangent: [0, 1], curvature: 0, half: Infinity };
  return sweptPiece(wall, point, hollow);
}

export const cylinder = {
  schema: cylinderSchema,
  sweep: sweepCylinder,
} satisfies ObstacleShapeKind<ValueOf<typeof cylinderSchema>>;

export const sphere = {
  schema: sphereSchema,
  sweep({ centre, radius, hollow }, space): SweptProfile {
    if (space === 'plane') {
      throw unfitShape('type', 'A sphere does not fit a plane model.', 'Choose a circle.');
    }
    if (space === 'axisymmetric' && (centre[0] !== 0 || centre[2] !== 0)) {
      throw unfitShape(
        'centre',
        'In an axisymmetric model its centre must lie on the Y axis.',
        'Move it there. For a ring, choose a circle.',
      );
    }
    const section = sweptCircle(centre, radius, hollow);
    return space === 'solid'
      ? { ...section, axes: [unitAxes[0], unitAxes[2]], isRevolved: true }
      : section;
  },
} satisfies ObstacleShapeKind<ValueOf<typeof sphereSchema>>;
