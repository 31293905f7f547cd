import { z } from 'zod';
import { choice, group, noted, quantity, variant, vector } from '../../base/schema.ts';
import type { ValueOf } from '../../base/schema.ts';
import { across, unitVector } from '../../base/vectors.ts';
import type { Space } from '../../elements/section.ts';
import { profileThrough } from './polyline-pieces.ts';
import { turnedOver } from './profile.ts';
import { directionIn, unfitShape, type ObstacleShapeKind, type SweptProfile } from './shape.ts';

const point = group(
  { label: 'Point', help: 'A corner of the outline.' },
  {
    x: quantity({ label: 'X', help: 'The radius, if it is revolved.', dimension: 'length' }),
    y: quantity({ label: 'Y', help: 'Along the axis, if it is revolved.', dimension: 'length' }),
    fillet: quantity({
      label: 'Fillet',
      help: 'The radius that rounds this corner, between two straight lines.',
      dimension: 'length',
      above: 0,
    }).optional(),
    arc: quantity({
      label: 'Arc',
      help: 'The radius of an arc from the point before. It is positive if the arc turns left.',
      dimension: 'length',
    }).optional(),
  },
);

const schema = variant(
  'polyline',
  { label: 'Polyline with arcs', help: 'The outline of a punch or a die.' },
  {
    points: noted(z.array(point), {
      inRows: true,
      label: 'Points',
      help: 'In their order along the outline. End on the first one to close it.',
    }).default([]),
    solid: choice(
      { label: 'Solid side', help: 'Where the obstacle is, as you go from point to point.' },
      { left: 'On the left', right: 'On the right' },
    ).default('left'),
    sweep: choice(
      { label: 'In a solid model', help: 'Left out, it is extruded.', unset: 'Not set: extruded' },
      { extruded: 'Extruded across its plane', revolved: 'Revolved about its Y axis' },
    ).optional(),
    origin: vector({
      label: 'Origin',
      help: 'Where its X and Y are 0.',
      dimension: 'length',
      advanced: true,
    }).default([0, 0, 0]),
    xAxis: vector({
      label: 'X axis',
      help: 'The direction of its X in the model.',
      dimension: 'none',
      advanced: true,
    }).default([1, 0, 0]),
    yAxis: vector({
      label: 'Y axis',
      help: 'The direction of its Y in the model.',
      dimension: 'none',
      advanced: true,
    }).default([0, 1, 0]),
  },
);

type Settings = ValueOf<typeof schema>;

function checkSweep({ sweep, points, origin, yAxis }: Settings, space: Space): void {
  const isAboutY = sweep === 'revolved' && origin[0] === 0 && yAxis[0] === 0;
  if (space === 'plane' ? sweep === 'revolved' : space === 'axisymmetric' && sweep && !isAboutY) {
    const how = space === 'plane' ? 'extruded along Z' : 'revolved about the Y axis';
    throw unfitShape('sweep', `In this model it can only be ${how}.`, 'Leave the sweep out.');
  }
  if (sweep === 'revolved' && points.some(({ x }) => x < 0)) {
    throw unfitShape(
      'points',
      'Its outline crosses the axis about which it is revolved.',
      'Give only the half with X of 0 or more.',
    );
  }
}

function sweep(settings: Settings, space: Space): SweptProfile {
  checkSweep(settings, space);
  const second = directionIn(space, settings.yAxis, 'yAxis', 'Y axis');
  const skew = across(directionIn(space, settings.xAxis, 'xAxis', 'X axis'), second);
  const first = Math.hypot(...skew) > 1e-6 ? unitVector(skew) : undefined;
  if (first === undefined) {
    throw unfitShape('xAxis', 'Its X and Y axes are parallel.', 'Put them at right angles.');
  }
  const profile = profileThrough(settings.points);
  return {
    ...(settings.solid === 'left' ? profile : turnedOver(profile)),
    origin: settings.origin,
    axes: [first, second],
    isRevolved: space === 'solid' && settings.sweep === 'revolved',
  };
}

export const polyline = { schema, sweep } satisfies ObstacleShapeKind<Settings>;
