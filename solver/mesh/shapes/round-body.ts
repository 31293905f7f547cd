import { choice, variant } from '../../base/schema.ts';
import { direction } from './curves.ts';
import type { Curve, Point } from './curves.ts';
import { requireDimension, sizeField } from './dimensions.ts';
import { depthOf, zoneFields, zonePatches, zoneUnfolding } from './fine-zone.ts';
import { moved, withMirrorImage } from './layout.ts';
import { mappedShape, planeFields } from './mapped-shape.ts';

const schema = variant(
  'round-body',
  {
    label: 'Round body',
    help: 'The lower half of a roller or a ball. It stands on the origin, and is finest there.',
  },
  {
    radius: sizeField('Radius', 'The centre lies at Y = radius, in the flat cut.', 50),
    portion: choice(
      { label: 'Portion', help: 'A quarter is also the section of a hemisphere.' },
      { quarter: 'Quarter disc, X ≥ 0', half: 'Half disc' },
    ).default('quarter'),
    ...zoneFields,
    ...planeFields,
  },
);

/**
 * The map z = 2Rζ / (1 − iζ) takes a quarter of the unit disc to the body, with its centre going to
 * the pole. It keeps angles, so the elements keep their shapes.
 */
function onBody(radius: number, [re, im]: Point): Point {
  const scale = (2 * radius) / ((1 + im) ** 2 + re ** 2);
  return [scale * re, scale * (im + im ** 2 + re ** 2)];
}

export const roundBody = mappedShape({
  schema,
  noun: 'Roller',
  group: 'plane',
  unfolding: zoneUnfolding,
  plan(shape) {
    const { radius, zoneWidth } = shape;
    const limit = 0.75 * radius;
    requireDimension(shape, 'zoneWidth', 'below', limit, 'The fine zone is too wide for the body');
    const depth = { zoneDepth: depthOf(shape) };
    requireDimension(depth, 'zoneDepth', 'below', limit, 'The fine zone is too deep for the body');
    // In the zone, the nodes of the arc keep their X, and so lie over those of a foundation.
    const alongArc = (x: number): number => x / (radius + Math.sqrt(radius ** 2 - x ** 2));
    const atEdge = alongArc(zoneWidth);
    const slope = (1 + atEdge ** 2) / (2 * Math.sqrt(radius ** 2 - zoneWidth ** 2));
    const place = ([x, y]: Point): Point =>
      onBody(radius, [
        x <= zoneWidth ? alongArc(x) : atEdge + slope * (x - zoneWidth),
        y / (2 * radius),
      ]);
    const rimFrom = (start: number): Curve => {
      return (fraction) => {
        const [re, im] = direction(start + fraction * (45 - start));
        const x = re <= atEdge ? onBody(radius, [re, 0])[0] : zoneWidth + (re - atEdge) / slope;
        return [x, 2 * radius * im];
      };
    };
    const rim = { curves: [rimFrom(90), rimFrom(0)], names: ['top', 'top'] } as const;
    const quarter = moved(zonePatches(shape, rim, 'outer').patches, place);
    return {
      ...shape,
      patches: shape.portion === 'half' ? withMirrorImage(quarter, 'x') : quarter,
      points: { pole: [0, 0], centre: [0, radius] },
    };
  },
});
