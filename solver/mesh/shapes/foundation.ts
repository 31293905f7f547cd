import { choice, variant } from '../../base/schema.ts';
import type { ValueOf } from '../../base/schema.ts';
import { line } from './curves.ts';
import type { Curve } from './curves.ts';
import { requireDimension, sizeField } from './dimensions.ts';
import { depthOf, zoneFields, zonePatches, zoneUnfolding } from './fine-zone.ts';
import { evenly, moved, onward, radially, reachOf, strip, withMirrorImage } from './layout.ts';
import type { Patch } from './layout.ts';
import { mappedShape, planeFields } from './mapped-shape.ts';

const schema = variant(
  'foundation',
  {
    label: 'Foundation',
    help: 'A block under Y = 0 that stands for a half-space. It is finest at the origin.',
  },
  {
    halfWidth: sizeField('Half width', 'From X = 0 to its side.', 100),
    depth: sizeField('Depth', 'From its top at Y = 0 down to its bottom.', 100),
    portion: choice(
      { label: 'Portion', help: 'A half is also the section of a round block.' },
      { half: 'Half, X ≥ 0', whole: 'Whole' },
    ).default('half'),
    ...zoneFields,
    ...planeFields,
  },
);

/** Upside down, with the depth along Y. The rings fill a near-square, and plain strips the rest. */
function half(shape: ValueOf<typeof schema>): Patch[] {
  const { halfWidth, depth, zoneWidth, nSplit } = shape;
  const [beside, below] = [halfWidth - zoneWidth, depth - depthOf(shape)];
  const x = reachOf(below, beside) < beside ? zoneWidth + below : halfWidth;
  const y = reachOf(beside, below) < below ? depthOf(shape) + beside : depth;
  const curves = [line([0, y], [x, y]), line([x, 0], [x, y])] as const;
  const { patches, rimDivisions } = zonePatches(
    shape,
    { curves, names: ['bottom', 'right'] },
    'top',
  );
  if (x === halfWidth && y === depth) {
    return patches;
  }
  const isDeep = y < depth;
  const [near, divisions] = isDeep ? [curves[0], rimDivisions[0]] : [curves[1], rimDivisions[1]];
  const far = isDeep ? line([0, depth], [x, depth]) : line([halfWidth, 0], [halfWidth, y]);
  const coarse = isDeep ? onward(depth - y, x, divisions) : onward(halfWidth - x, y, divisions);
  const ratio = coarse.grading ** (coarse.divisions / (coarse.divisions - 1 || 1));
  const across = radially(nSplit * coarse.divisions, ratio);
  const names = isDeep
    ? { to: 'bottom', start: 'symmetry-x', end: 'right' }
    : { to: 'right', start: 'top', end: 'bottom' };
  const strips = Array.from({ length: divisions }, (_, k) => {
    const piece = (curve: Curve): Curve => line(curve(k / divisions), curve((k + 1) / divisions));
    return strip(piece(near), piece(far), evenly(nSplit), across, names);
  });
  return [...patches, ...strips];
}

export const foundation = mappedShape({
  schema,
  noun: 'Foundation',
  group: 'plane',
  unfolding: zoneUnfolding,
  plan(shape) {
    const [widest, deepest] = [0.9 * shape.halfWidth, 0.9 * shape.depth];
    requireDimension(
      shape,
      'zoneWidth',
      'below',
      widest,
      'The fine zone is too wide for the block',
    );
    const depth = { zoneDepth: depthOf(shape) };
    requireDimension(
      depth,
      'zoneDepth',
      'below',
      deepest,
      'The fine zone is too deep for the block',
    );
    const patches = moved(half(shape), ([x, y]) => [x, 0 - y]);
    return {
      ...shape,
      patches: shape.portion === 'whole' ? withMirrorImage(patches, 'x') : patches,
      points: { origin: [0, 0] },
    };
  },
});
