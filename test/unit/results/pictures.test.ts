import { describe, expect, test } from 'vitest';
import { cross, dot, minus, type Vector } from '../../../solver/base/vectors.ts';
import type { Field, ResultMesh } from '../../../solver/discrete/snapshot.ts';
import { parseDocument } from '../../../solver/model/parse-document.ts';
import { usualLook, viewSchema } from '../../../solver/model/review/views.ts';
import { memorySource } from '../../../solver/results/memory-source.ts';
import { cameraOf, poseOf, project, viewpointOf } from '../../../solver/results/picture/camera.ts';
import {
  colourScaleOf,
  contourStyle,
  inBands,
  levelLabels,
} from '../../../solver/results/picture/contours.ts';
import { channels, colourOfLevel, inks } from '../../../solver/results/picture/layers.ts';
import type { ResultPicture } from '../../../solver/results/picture/picture.ts';
import { viewIn, viewPicture } from '../../../solver/results/picture/view.ts';
import { principalAxes } from '../../../solver/results/principal-axes.ts';
import { box, elementField, mapped, nodeField, pointOf, solids } from './meshes.ts';

/** The picture of made-up fields. */
async function pictureOf(mesh: ResultMesh, fields: Field[], view: object, document: object = {}) {
  const increment = { step: 1, increment: 1, time: 1, endsStep: true, iterations: 1, fields };
  const source = memorySource(parseDocument(document), mesh, [increment]);
  const saved = viewSchema.parse({ name: 'View', deformation: 'off', ...view });
  return (await viewPicture(source, saved)).picture;
}

/** By Gauss's theorem. It comes out right only if the faces are closed, and all face outwards. */
function volumeOf({ seen: { skin } }: ResultPicture): number {
  const indices = skin.indices!;
  let volume = 0;
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((k) => minus(pointOf(skin.points, indices[at + k]), [7, 5, 3]));
    volume += dot(a, cross(b, c)) / 6;
  }
  return volume;
}

function largestError({ faces }: ResultPicture, exact: (point: Vector) => number): number {
  expect(faces?.values.length).toBeGreaterThan(0);
  return faces!.values.reduce(
    (most, value, k) => Math.max(most, Math.abs(value - exact(pointOf(faces!.points, k)))),
    0,
  );
}

const ramp = ([x, y, z]: Vector) => x + 2 * y + 3 * z;
const rampStress = (mesh: ResultMesh) => [
  elementField(mesh, 'stress', (at) => [ramp(at), 0, 0, 0, 0, 0]),
];

describe('a cut', () => {
  test.each(solids)(
    'leaves a closed corner of a cube of %s, with the field on its face',
    async (cells) => {
      const cube = box(cells, [1, 1, 1], [2, 2, 2]);
      const cuts = [{ normal: [1, 1, 1], position: 0.9 / Math.sqrt(3) }];
      const picture = await pictureOf(cube, rampStress(cube), { component: 'sxx', cuts });
      expect(volumeOf(picture)).toBeCloseTo(0.9 ** 3 / 6, 10);
      expect(largestError(picture, ramp)).toBeLessThan(1e-10);
    },
  );

  test('along the faces of cells, flipped, and met by a second one, leaves a closed block', async () => {
    const cube = box('hex8', [1, 1, 1], [2, 2, 2]);
    const cuts = [
      { normal: [1, 0, 0], position: 0.5, isFlipped: true },
      { normal: [0, 2, 0], position: 0.3 },
    ];
    const picture = await pictureOf(cube, rampStress(cube), { cuts });
    expect(volumeOf(picture)).toBeCloseTo(0.5 * 0.3, 10);
    expect(picture.notes).toEqual(['Cut at X = 0.5 mm', 'Cut at Y = 0.3 mm']);
  });
});

describe('the copies of a symmetric model', () => {
  // Fields that are the same about every diameter, so that one formula holds in all copies.
  const quarter = box('hex20', [1, 1, 1], [1, 1, 1]);
  const fields = [
    nodeField(quarter, 'displacement', ([x, y]) => [0.1 * x, 0.1 * y, 0]),
    elementField(quarter, 'stress', ([x, y]) => [x * x, y * y, 0, x * y, y, x]),
    elementField(quarter, 'strain', ([x, y]) => [x * x, y * y, 0, 2 * x * y, 2 * y, 2 * x]),
  ];
  const symmetries = {
    mirrors: { mirrors: [{ normal: [1, 0, 0] }, { normal: [0, 1, 0] }] },
    sectors: { sectors: { count: 4 } },
  };
  const exact: [string, string, (point: Vector) => number][] = [
    ['displacement', 'ux', ([x]) => 0.1 * x],
    ['stress', 'sxx', ([x]) => x * x],
    ['stress', 'sxy', ([x, y]) => x * y],
    ['stress', 'syz', ([, y]) => y],
    ['strain', 'gzx', ([x]) => 2 * x],
  ];

  describe.each(['mirrors', 'sectors'] as const)('in %s', (kind) => {
    const document = { review: { symmetry: symmetries[kind] } };

    test.each(exact)('have the %s %s of the whole part', async (field, component, value) => {
      const picture = await pictureOf(
        quarter,
        fields,
        { field, component, showsWhole: true },
        document,
      );
      expect(largestError(picture, value)).toBeLessThan(1e-12);
    });

    test('move as the whole part does, are cut as one, and widen the extremes', async () => {
      const cuts = [{ normal: [1, 0, 0], position: -0.25 }];
      const view = { component: 'sxy', showsWhole: true, deformation: 'true', cuts };
      const picture = await pictureOf(quarter, fields, view, document);
      expect(volumeOf(picture)).toBeCloseTo(0.75 * 2 * 1.1 ** 2, 10);
      expect(picture.reading.extremes.minimum.value).toBeCloseTo(-1, 12);
      expect(picture.colourScale.levels[0]).toBe(-1);
    });
  });

  test('turn engineering shears as a tensor, in sectors of 30°', async () => {
    const sector = mapped(box('quad4', [1, Math.PI / 6], [1, 1]), ([r, angle]) => [
      (1 + r) * Math.cos(angle),
      (1 + r) * Math.sin(angle),
      0,
    ]);
    const strain = elementField(sector, 'strain', () => [1, 0, 0, 0, 0, 0]);
    const view = { field: 'strain', component: 'gxy', showsWhole: true };
    const { faces } = await pictureOf(sector, [strain], view, {
      review: { symmetry: { sectors: { count: 12 } } },
    });
    const errors = faces!.values.map((value, k) =>
      Math.abs(value - Math.sin((faces!.copies[k] * Math.PI) / 3)),
    );
    expect(Math.max(...errors)).toBeLessThan(1e-12);
  });

  test('reverse a hoop displacement in a mirror, and say that the model has left the plane', async () => {
    const ring = mapped(quarter, ([x, y, z]) => [x + 1, y, z]);
    const spin = nodeField(ring, 'displacement', ([x, y]) => [-y, x, 0]);
    const view = { field: 'displacement@Z', component: 'ut', showsWhole: true };
    const symmetry = { mirrors: [{ normal: [0, 1, 0] }] };
    const { reading, notes } = await pictureOf(ring, [spin], view, { review: { symmetry } });
    expect(reading.extremes.minimum).toMatchObject({
      value: expect.closeTo(-Math.sqrt(5), 12),
      copy: 1,
    });
    expect(notes).toContain('Not symmetric: the model moves out of mirror plane 1');
  });
});

describe('an axisymmetric model', () => {
  const wall = mapped(box('quad8', [1, 2], [2, 2]), ([x, y]) => [1 + x, y, 0]);
  const fields = [nodeField(wall, 'displacement', ([x]) => [0.5 * x, 0, 0])];
  const sections = [{ type: 'axisymmetric', name: 'All', material: 'Steel' }];

  test.each([270, 360])('revolved by %d° swells to the volume of its tube', async (revolve) => {
    const view = { field: 'displacement', component: 'ux', deformation: 'true', revolve };
    const picture = await pictureOf(wall, fields, view, { sections });
    // The circle is drawn as a polygon with a side for every 5°.
    const polygon = (revolve / 10) * Math.sin(Math.PI / 36);
    expect(volumeOf(picture)).toBeCloseTo(polygon * (3 ** 2 - 1.5 ** 2) * 2, 9);
    expect(largestError(picture, ([x, , z]) => Math.hypot(x, z) / 3)).toBeLessThan(1e-12);
  });

  test('is not doubled by a mirror in its axis', async () => {
    const review = { symmetry: { mirrors: [{ normal: [1, 0, 0] }] } };
    const view = { field: 'displacement', showsWhole: true };
    const picture = await pictureOf(wall, fields, view, { sections, review });
    expect(picture.copies).toHaveLength(1);
    expect(picture.symmetryFault).toContain('already stands for the full circle');
  });
});

test('a hidden part leaves the picture, the extremes and the legend', async () => {
  const bar = box('hex8', [2, 1, 1], [2, 1, 1]);
  const [part] = bar.parts;
  const parts = ['Left', 'Right'].map((name, firstCell) => ({
    ...part,
    name,
    firstCell,
    cellCount: 1,
  }));
  const view = { component: 'sxx', hiddenParts: ['Right'] };
  const picture = await pictureOf({ ...bar, parts }, rampStress(bar), view);
  expect(volumeOf(picture)).toBeCloseTo(1, 12);
  expect(picture.reading.extremes.maximum.value).toBe(6);
  expect(picture.colourScale.levels.at(-1)).toBe(6);
});

describe('principal arrows', () => {
  test.each([
    [[3, -1, 2, 4, -2, 1]],
    [[5, 0, 0, 0, 0, 0]],
    [[1, 1, 1, 1, 1, 1]],
    [[-2, -2, -2, 0, 0, 0]],
  ])('of %j lie along three eigenvectors at right angles', (tensor) => {
    const [xx, yy, zz, xy, yz, zx] = tensor;
    const rows: Vector[] = [
      [xx, xy, zx],
      [xy, yy, yz],
      [zx, yz, zz],
    ];
    const axes = principalAxes(Float64Array.from(tensor), 0, 1);
    for (const { value, direction } of axes) {
      rows.forEach((row, i) => expect(dot(row, direction)).toBeCloseTo(value * direction[i], 12));
    }
    const [a, b, c] = axes.map(({ direction }) => direction);
    expect(Math.abs(dot(a, cross(b, c)))).toBeCloseTo(1, 12);
  });

  test('of pure shear pull along one diagonal and push along the other', async () => {
    const sheet = box('quad4', [1, 1], [1, 1]);
    const shear = elementField(sheet, 'stress', () => [0, 0, 0, 7, 0, 0]);
    const { layers, arrows } = await pictureOf(sheet, [shear], { showsGlyphs: true });
    const slopeOf = (colour: string): number => {
      const { points } = layers.find(({ style }) => style.colours[0] === colour)!.geometry!;
      // The first arrow, from a point round its tail to its tip.
      const [dx, dy] = minus(pointOf(points, 23), pointOf(points, 0));
      return Math.sign(dx * dy);
    };
    expect(arrows?.largest).toBeCloseTo(7, 12);
    expect([slopeOf(inks.tension), slopeOf(inks.compression)]).toEqual([1, -1]);
  });
});

describe('a legend', () => {
  test('keeps to the ends and the count that are set, and marks what lies outside', () => {
    const scale = colourScaleOf([-40, 300], undefined, {
      ...usualLook,
      minimum: 0,
      maximum: 235,
      bands: 5,
    });
    expect(levelLabels(scale.levels)).toEqual(['0', '47', '94', '141', '188', '235']);
    const levels = inBands(scale, Float64Array.of(-1, 0, 235, 236, NaN))!;
    const expected = [scale.below!, scale.colours[0], scale.colours[4], scale.above!, inks.missing];
    expect([...levels].map((level) => colourOfLevel(contourStyle(scale), level))).toEqual(
      expected.map(channels),
    );
  });

  test('still rises when all values lie beyond the one end that is set', () => {
    const { levels } = colourScaleOf([10, 20], undefined, { ...usualLook, minimum: 50 });
    expect([levels[0], levels.at(-1)]).toEqual([50, 100]);
  });

  test.each([2, 3, 7, 32])('has %d bands if asked, for a range about zero too', (bands) => {
    const { levels, colours } = colourScaleOf([-13, 101], undefined, { ...usualLook, bands });
    expect(colours).toHaveLength(bands);
    expect(levels[0]).toBeLessThanOrEqual(-13);
    expect(levels[bands]).toBeGreaterThan(101 - 1e-9);
  });
});

describe('a saved view', () => {
  test('means the same place and the same stress in other units', () => {
    const camera = { azimuth: 10, elevation: 20, target: [25.4, 0, 0], span: 254 };
    const view = viewSchema.parse({ name: 'V', maximum: 100, cuts: [{ position: 50.8 }], camera });
    const { maximum, cuts, camera: inInches } = viewIn(view, 'stress', 'mm-N-MPa', 'in-lbf-psi');
    expect(maximum).toBeCloseTo(14503.77, 2);
    expect([cuts[0].position, inInches?.target?.[0], inInches?.span]).toEqual(
      [2, 1, 10].map((x) => expect.closeTo(x, 12)),
    );
  });

  test('keeps its target in the middle of the free room, in a window of any size', () => {
    const bounds = { min: [0, 0, 0], max: [9, 9, 9], diagonal: 16 };
    const stage = { width: 700, height: 300, inset: 100, bounds };
    const viewpoint = {
      azimuth: 30,
      elevation: 40,
      target: [1, 2, 3] as [number, number, number],
      span: 6,
    };
    const camera = cameraOf(poseOf(viewpoint, stage, false), stage);
    expect(project(camera, viewpoint.target)).toEqual({
      x: expect.closeTo(400),
      y: expect.closeTo(150),
    });
    expect(viewpointOf(camera)).toMatchObject({
      span: expect.closeTo(6),
      target: [1, 2, 3].map((x) => expect.closeTo(x)),
    });
  });

  test('is refused where the run lacks its step', async () => {
    const cube = box('hex8', [1, 1, 1], [1, 1, 1]);
    await expect(pictureOf(cube, rampStress(cube), { step: 'Gone' })).rejects.toThrow(
      'which this run lacks',
    );
  });
});
