import { describeSchema } from '../../base/describe-schema.ts';
import { choice, quantity, variant } from '../../base/schema.ts';
import type { ValueOf } from '../../base/schema.ts';
import type { Mesh } from '../mesh.ts';
import { topologies } from '../topologies.ts';
import { requireDimension, requireInBounds, sizeField } from './dimensions.ts';
import { divisionsField, gradingField, steepestGrading } from './fields.ts';
import { gradedStations, gridFacts, gridMesh } from './grid.ts';
import type { Grid } from './grid.ts';
import { stationsOf } from './lattice.ts';
import type { Stations } from './lattice.ts';
import type { Shape } from './shape.ts';
import { solidCellsField } from './sweep.ts';

const schema = variant(
  'crowned-punch',
  {
    label: 'Crowned punch',
    help: 'A block whose foot is part of a sphere or a cylinder. It stands on the origin.',
  },
  {
    lengthX: sizeField('Length X', 'Of the whole punch.', 20),
    lengthY: sizeField('Length Y', 'Of the whole punch.', 20),
    lengthZ: sizeField('Length Z', 'From the lowest point to the flat top.', 10),
    radius: sizeField('Crown radius', 'Of the foot.', 200),
    crown: choice(
      { label: 'Crown', help: 'A sphere touches a flat at a point, and a cylinder along a line.' },
      { spherical: 'Spherical', cylindrical: 'Cylindrical, with its axis along Y' },
    ).default('spherical'),
    portion: choice(
      { label: 'Portion', help: 'Symmetry lets a part stand for the whole.' },
      { whole: 'Whole', half: 'Half, Y ≥ 0', quarter: 'Quarter, X and Y ≥ 0' },
    ).default('whole'),
    nx: divisionsField('X', 8),
    ny: divisionsField('Y', 8),
    nz: divisionsField('Z', 4),
    grading: quantity({
      label: 'Grading',
      help: 'The size of the divisions at the sides over that of those in the middle.',
      dimension: 'none',
      atLeast: 1 / steepestGrading,
      atMost: steepestGrading,
      advanced: true,
    }).default(1),
    gradingZ: gradingField('Z'),
    cells: solidCellsField,
  },
);

type Fields = ValueOf<typeof schema>;

function fromAxis({ crown }: Fields, x: number, y: number): number {
  return crown === 'spherical' ? Math.hypot(x, y) : Math.abs(x);
}

/** How far the foot lies above its lowest point, written so that a flat crown loses no digits. */
function riseAt({ radius }: Fields, distance: number): number {
  return distance ** 2 / (radius + Math.sqrt(radius ** 2 - distance ** 2));
}

/** A grid of unit boxes, after refusing bad fields. */
function gridOf(shape: Fields): Grid {
  requireInBounds(describeSchema(schema), shape);
  const reach = fromAxis(shape, shape.lengthX / 2, shape.lengthY / 2);
  requireDimension(shape, 'radius', 'above', 1.1 * reach, 'The crown is too steep at the sides');
  requireDimension(shape, 'lengthZ', 'above', riseAt(shape, reach), 'The crown reaches the top');
  const axes = [shape.nx, shape.ny, shape.nz].map((n) => ({ length: n, divisions: n, grading: 1 }));
  return { axes, cells: shape.cells };
}

function across(shape: Fields, length: number, divisions: number, isCut: boolean): Stations {
  const { order } = topologies[shape.cells];
  if (isCut) {
    return gradedStations({ length: length / 2, divisions, grading: shape.grading }, order);
  }
  const steps = Math.floor((divisions - 1) / 2) || 1;
  const sizes = new Float64Array(divisions).map(
    (_, k) => shape.grading ** (Math.floor(Math.abs(k - (divisions - 1) / 2)) / steps),
  );
  return stationsOf(sizes, length, order).map((x, at, all) => (x - all[all.length - 1 - at]) / 2);
}

function generate(shape: Fields): Mesh {
  const mesh = gridMesh(gridOf(shape));
  const { coordinates } = mesh;
  const { order } = topologies[shape.cells];
  const xs = across(shape, shape.lengthX, shape.nx, shape.portion === 'quarter');
  const ys = across(shape, shape.lengthY, shape.ny, shape.portion !== 'whole');
  const shares = gradedStations({ length: 1, divisions: shape.nz, grading: shape.gradingZ }, order);
  for (let at = 0; at < coordinates.length; at += 3) {
    const x = xs[Math.round(order * coordinates[at])];
    const y = ys[Math.round(order * coordinates[at + 1])];
    const share = shares[Math.round(order * coordinates[at + 2])];
    coordinates[at] = x;
    coordinates[at + 1] = y;
    coordinates[at + 2] =
      (1 - share) * riseAt(shape, fromAxis(shape, x, y)) + share * shape.lengthZ;
  }
  return mesh;
}

export const crownedPunch: Shape<typeof schema> = {
  schema,
  noun: 'Punch',
  group: 'solid',
  facts: (shape) => gridFacts(gridOf(shape)),
  generate,
};
