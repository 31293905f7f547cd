import { kindOf, oneOf, type ValueOf } from '../../base/schema.ts';
import type { Space } from '../../elements/section.ts';
import { plane } from './plane.ts';
import { polyline } from './polyline.ts';
import { circle, cylinder, sphere } from './round.ts';
import type { ObstacleShapeKind, SweptProfile } from './shape.ts';

const shapeKinds = [plane, circle, cylinder, sphere, polyline] as const;

export const obstacleShapeSchema = oneOf(
  { label: 'Shape', help: 'Its surface, where it stands before it moves.' },
  shapeKinds,
);

export type ObstacleShape = ValueOf<typeof obstacleShapeSchema>;

export function sweptProfileOf(shape: ObstacleShape, space: Space): SweptProfile {
  return kindOf<ObstacleShapeKind<unknown>>(shapeKinds, shape.type).sweep(shape, space);
}
