import { describe, expect, test } from 'vitest';
import { box, expectRatio } from '../../support/assemblies.ts';
import { bodies, pointsOf, roller, roundOnFlat, stackedBlocks } from '../../support/contact.ts';
import { mapped } from '../../support/meshes.ts';
import { E, nu, solve } from '../../support/solve.ts';

const once = [{ type: 'static', name: 'Load', increments: { type: 'fixed', count: 1 } }];
const pair = { type: 'pair', name: 'Joint', regions: ['Upper.bottom'], partner: ['Lower.top'] };

function expectEvenPressure(result, tolerance = 1e-8) {
  const points = pointsOf(result);
  expect(points.length).toBeGreaterThan(4);
  points.forEach(({ pressure }) => expectRatio(pressure, 10, tolerance));
  const vertical = result.mesh.coordinates.some((z, at) => at % 3 === 2 && z !== 0) ? 2 : 1;
  for (const stress of result.rows('stress', 'integration-point')) {
    expectRatio(stress[vertical], -10, tolerance);
  }
}

describe('a uniform pressure passes between meshes that do not match', () => {
  test.each(
    [
      ...['quad4', 'quad8', 'quad9', 'tri3', 'tri6', 'hex8', 'hex20', 'tet4', 'tet10'],
      [['quad4', 'quad8']],
      [['hex20', 'tet4']],
    ].map((cells) => [cells].flat()),
  )('%s', async (cells) => {
    expectEvenPressure(await solve(...stackedBlocks(cells, { steps: once })));
  });

  test.each(['quad4', 'quad8'])('round an axis, in %s', async (cells) => {
    const section = { type: 'axisymmetric' };
    expectEvenPressure(await solve(...stackedBlocks(cells, { section, steps: once })));
  });

  test.each(['hex8', 'hex20'])('between skew faces of %s', async (cells) => {
    const [document, { Upper }] = stackedBlocks(cells, { steps: once });
    const lean = (share) => (point) =>
      point.with(0, point[0] + share * Math.min(point[0], 10 - point[0]) * point[1]);
    const meshes = { Lower: box(cells, [4, 2, 1], [0, 0, -5], [10, 10, 0]), Upper };
    const skew = { Lower: mapped(meshes.Lower, lean(0.04)), Upper: mapped(Upper, lean(-0.03)) };
    expectEvenPressure(await solve(document, skew), 1e-7);
  });

  test.each([
    ['the points on the coarser side', { type: 'mortar', side: 'first' }],
    ['finite sliding', { type: 'mortar', sliding: 'finite' }],
    ['a grid search', { type: 'custom', search: { type: 'grid' } }],
    ['a penalty', { type: 'custom', enforcement: { type: 'penalty' } }],
    ['multipliers', { type: 'custom', enforcement: { type: 'multipliers' } }],
  ])('with %s', async (_, method) => {
    for (const cells of ['quad8', 'hex8']) {
      const contact = { method, friction: 0.2 };
      expectEvenPressure(await solve(...stackedBlocks(cells, { contact, steps: once })), 1e-6);
    }
  });
});

test.each([1e-6, 0.01, 3])('a body under force alone crosses a gap of %d', async (gap) => {
  const result = await solve(...stackedBlocks('quad8', { gap }));
  expectEvenPressure(result, 1e-6);
  expectRatio(result.displacementAt([0, 5 + gap])[1] + gap, (-10 * 10 * (1 - nu ** 2)) / E, 1e-3);
  expect(result.progress.effort.cutbacks).toBe(0);
});

test('an interference between held blocks is taken up by both', async () => {
  const [document, meshes] = stackedBlocks('quad8', { contact: { interference: 0.01 }, loads: [] });
  document.constraints.push(roller('Upper.top'));
  const result = await solve(document, meshes);
  expectRatio(result.balance.contacts[0].pressure, (0.001 * E) / (1 - nu ** 2), 1e-3);
});

function hertzModel(cells, type, load, rest = {}) {
  const meshes = roundOnFlat(cells, 50, cells === 'quad8' ? [19, 24] : [37, 48]);
  const area = type === 'axisymmetric' ? Math.PI * 40 ** 2 : 80;
  const document = bodies(
    meshes,
    { type },
    {
      constraints: [roller('Lower.bottom'), roller('Lower.left', 'Upper.left')],
      contacts: [pair],
      loads: [{ type: 'pressure', name: 'Press', regions: ['Upper.top'], pressure: load / area }],
      ...rest,
    },
  );
  return [document, meshes];
}

const reduced = E / (2 * (1 - nu ** 2));

test.each(['quad4', 'quad8'])("Hertz's cylinder in %s", async (cells) => {
  const result = await solve(...hertzModel(cells, 'plane-strain', 2000));
  const peak = Math.sqrt((2000 * reduced) / (Math.PI * 50));
  expectRatio(result.balance.contacts[0].pressure, peak, 0.02);
  expectRatio(result.balance.contacts[0].force[1], 1000, 1e-6);
});

test.each(['quad4', 'quad8'])("Hertz's sphere in %s", async (cells) => {
  const result = await solve(...hertzModel(cells, 'axisymmetric', 5000));
  const peak = Math.cbrt((6 * 5000 * reduced ** 2) / (Math.PI ** 3 * 50 ** 2));
  expectRatio(result.balance.contacts[0].pressure, peak, 0.02);
});

describe.each([
  ['quad8', 'small', undefined],
  ['quad4', 'updated-lagrangian', undefined],
  ['quad4', 'small', { type: 'custom', enforcement: { type: 'multipliers' } }],
])('a block of %s that is dragged, with %s deformation', (cells, deformation, method) => {
  test('feels the friction, whichever way it goes', async () => {
    const meshes = {
      Lower: box(cells, [29, 3], [0, -5], [60, 0]),
      Upper: box(cells, [5, 2], [10, 0], [20, 2]),
    };
    const drag = (name, factor) => ({
      type: 'static',
      name,
      deformation,
      supports: [{ support: 'Drag', factor }],
    });
    const document = bodies(
      meshes,
      { type: 'plane-strain' },
      {
        constraints: [
          { type: 'fixed', name: 'Base', regions: ['Lower.bottom'] },
          { type: 'displacement', name: 'Drag', regions: ['Upper.top'], x: 30 },
        ],
        contacts: [{ ...pair, friction: 0.2, method }],
        loads: [
          { type: 'total-force', name: 'Press', regions: ['Upper.top'], force: [0, -100, 0] },
        ],
        steps: [drag('Press', 0), drag('There', 1), drag('Back', 0)],
      },
    );
    const { increments } = await solve(document, meshes);
    for (const { step, balance } of increments.filter((own) => own.step > 1)) {
      const [{ force }] = balance.contacts;
      expectRatio(force[0], step === 2 ? -20 : 20, 1e-3);
      expectRatio(force[1], 100, 1e-5);
    }
  });
});
