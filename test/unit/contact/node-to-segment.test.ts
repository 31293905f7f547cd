import { describe, expect, test } from 'vitest';
import { box, expectRatio } from '../../support/assemblies.ts';
import { bodies, isSolidCell, pointsOf, roller } from '../../support/contact.ts';
import { roundOnFlat, stackedBlocks } from '../../support/contact.ts';
import { block, punched, reactionOf } from '../../support/obstacles.ts';
import { E, nu, solve } from '../../support/solve.ts';

const once = [{ type: 'static', name: 'Load', increments: { type: 'fixed', count: 1 } }];
const pair = { type: 'pair', name: 'Joint', regions: ['Upper.bottom'], partner: ['Lower.top'] };

function byNodes(settings = {}, rest = {}) {
  return { type: 'custom', discretisation: { type: 'node-to-segment', ...settings }, ...rest };
}

function matchingBlocks(cells, method, rest = {}) {
  const [document] = stackedBlocks(cells, { contact: { method }, steps: once, ...rest });
  const block = (from, to) =>
    isSolidCell(cells)
      ? box(cells, [2, 2, 1], [0, 0, from], [10, 10, to])
      : box(cells, [3, 1], [0, from], [10, to]);
  return [document, { Lower: block(-5, 0), Upper: block(0, 5) }];
}

function expectEvenPressure(result) {
  const points = pointsOf(result);
  expect(points.length).toBeGreaterThan(3);
  points.forEach(({ pressure }) => expectRatio(pressure, 10, 1e-6));
}

describe('an even pressure passes between meshes that match', () => {
  test.each(['quad4', 'quad8', 'tri6', 'hex8', 'hex20', 'hex27'])('%s', async (cells) => {
    expectEvenPressure(await solve(...matchingBlocks(cells, byNodes())));
  });

  test.each(['quad4', 'quad8'])('round an axis, in %s', async (cells) => {
    const section = { type: 'axisymmetric' };
    expectEvenPressure(await solve(...matchingBlocks(cells, byNodes(), { section })));
  });

  test('in two passes', async () => {
    const result = await solve(...matchingBlocks('quad4', byNodes({ passes: 'two' })));
    expectEvenPressure(result);
    expect(pointsOf(result)).toHaveLength(8);
    expect(result.warnings.join()).not.toMatch('unevenly');
    expectRatio(result.balance.contacts[0].force[1], 100, 1e-6);
  });
});

test.each(['tet4', 'tet10', 'hex20'])('%s press evenly on a held face', async (cells) => {
  const method = byNodes({}, { side: 'first' });
  const [document, meshes] = stackedBlocks(cells, { contact: { method }, steps: once });
  document.constraints[0] = { type: 'fixed', name: 'Base', regions: ['Lower'] };
  expectEvenPressure(await solve(document, meshes));
});

test.each(['quad4', 'quad8'])("Hertz's cylinder in %s", async (cells) => {
  const document = bodies(
    { Lower: 0, Upper: 0 },
    { type: 'plane-strain' },
    {
      constraints: [roller('Lower.bottom'), roller('Lower.left', 'Upper.left')],
      contacts: [{ ...pair, method: byNodes() }],
      loads: [{ type: 'pressure', name: 'Press', regions: ['Upper.top'], pressure: 25 }],
    },
  );
  const count = cells === 'quad8' ? 24 : 48;
  const result = await solve(document, roundOnFlat(cells, 50, [count, count]));
  const peak = Math.sqrt((2000 * E) / (2 * (1 - nu ** 2) * Math.PI * 50));
  expectRatio(result.balance.contacts[0].pressure, peak, 0.02);
});

test.each([
  ['quad8', 'small', 'augmented'],
  ['quad4', 'updated-lagrangian', 'penalty'],
  ['quad4', 'updated-lagrangian', 'multipliers'],
])('a block of %s is dragged over many edges: %s, %s', async (cells, deformation, type) => {
  const meshes = {
    Lower: box(cells, [29, 3], [0, -5], [60, 0]),
    Upper: box(cells, [5, 2], [10, 0], [20, 2]),
  };
  const steps = [0, 1, 0].map((factor, index) => ({
    ...{ type: 'static', name: `Step ${index}`, deformation },
    supports: [{ support: 'Drag', factor }],
  }));
  const document = bodies(
    meshes,
    { type: 'plane-strain' },
    {
      constraints: [
        { type: 'fixed', name: 'Base', regions: ['Lower.bottom'] },
        { type: 'displacement', name: 'Drag', regions: ['Upper.top'], x: 30 },
      ],
      contacts: [{ ...pair, friction: 0.2, method: byNodes({}, { enforcement: { type } }) }],
      loads: [{ type: 'total-force', name: 'Press', regions: ['Upper.top'], force: [0, -100, 0] }],
      steps,
    },
  );
  const { increments } = await solve(document, meshes);
  for (const { step, balance } of increments.filter((own) => own.step > 1)) {
    expectRatio(balance.contacts[0].force[0], step === 2 ? -20 : 20, 2e-3);
  }
});

test.each([
  ['hex8', 'one'],
  ['tet10', 'one'],
  ['hex8', 'two'],
])('a block of %s slides askew over many faces, in %s pass', async (cells, passes) => {
  const meshes = {
    Lower: box(cells === 'hex8' ? cells : 'hex20', [4, 4, 1], [0, 0, -2], [12, 12, 0]),
    Upper: box(cells, [2, 2, 1], [1, 1, 0], [5, 5, 1]),
  };
  const steps = [0, 1].map((factor) => ({
    ...{ type: 'static', name: `Step ${factor}`, supports: [{ support: 'Drag', factor }] },
    increments: { type: 'fixed', count: 1 + 5 * factor },
  }));
  const method = byNodes({ passes }, { sliding: 'finite' });
  const document = bodies(
    meshes,
    { type: 'solid' },
    {
      constraints: [
        { type: 'fixed', name: 'Base', regions: ['Lower.bottom'] },
        { type: 'displacement', name: 'Drag', regions: ['Upper.top'], x: 4, y: 3 },
      ],
      contacts: [{ ...pair, friction: 0.2, method }],
      loads: [{ type: 'total-force', name: 'Press', regions: ['Upper.top'], force: [0, 0, -100] }],
      steps,
    },
  );
  const { increments } = await solve(document, meshes);
  for (const { balance } of increments.slice(1)) {
    [-16, -12, 100].forEach((force, i) => expectRatio(balance.contacts[0].force[i], force, 2e-3));
  }
});

test.each(['quad8', 'hex20'])('the nodes of %s are pressed by an obstacle', async (cells) => {
  const isSolid = isSolidCell(cells);
  const shape = { type: 'plane', point: [0, 0, 0], normal: isSolid ? [0, 0, -1] : [0, -1, 0] };
  const ram = isSolid ? { x: 0, y: 0, z: -0.005 } : { x: 0, y: -0.005 };
  const contact = { method: byNodes({}, { sliding: 'finite' }) };
  const result = await solve(...punched(block(cells), shape, { ram, contact }));
  const force = isSolid ? 0.1 * E : (0.01 * E) / (1 - nu ** 2);
  expectRatio(reactionOf(result, 'Stroke').force[isSolid ? 2 : 1], -force, 1e-3);
});

test.each(['quad4', 'quad8', 'hex20'])('two passes warn on %s that do not match', async (cells) => {
  const contact = { method: byNodes({ passes: 'two' }) };
  const { warnings } = await solve(...stackedBlocks(cells, { contact, steps: once }));
  expect(warnings.join()).toMatch('share the load unevenly');
});
