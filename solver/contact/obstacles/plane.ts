import { variant, vector, type ValueOf } from '../../base/schema.ts';
import { cross, perpendiculars, scaled } from '../../base/vectors.ts';
import type { Space } from '../../elements/section.ts';
import { directionIn, type ObstacleShapeKind, type SweptProfile } from './shape.ts';

const schema = variant(
  'plane',
  {
    label: 'Plane',
    help: 'A floor or a wall without end. In an axisymmetric model it is revolved.',
  },
  {
    point: vector({ label: 'Point', help: 'Any point of it.', dimension: 'length' }).default([
      0, 0, 0,
    ]),
    normal: vector({
      label: 'Normal',
      help: 'It points out of the obstacle, towards the part.',
      dimension: 'none',
    }).default([0, 1, 0]),
  },
);

function sweep({ point, normal }: ValueOf<typeof schema>, space: Space): SweptProfile {
  const inward = scaled(directionIn(space, normal, 'normal', 'normal'), -1);
  return {
    pieces: [{ middle: [0, 0], tangent: [1, 0], curvature: 0, half: Infinity }],
    isClosed: false,
    origin: point,
    axes: [space === 'solid' ? perpendiculars(inward)[0] : cross(inward, [0, 0, 1]), inward],
    isRevolved: false,
  };
}

export const plane = { schema, sweep } satisfies ObstacleShapeKind<ValueOf<typeof schema>>;
