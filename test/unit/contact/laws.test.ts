import { expect, test } from 'vitest';
import { kindOf } from '../../../solver/base/schema.ts';
import { frictionLawKinds, normalLawKinds } from '../../../solver/contact/laws/index.ts';
import { createInterfacePoint, rememberedCount } from '../../../solver/contact/laws/law.ts';
import { box, expectRatio } from '../../support/assemblies.ts';
import { bodies, pointsOf, roller, roundOnFlat, stackedBlocks } from '../../support/contact.ts';
import { E, faultsOf, nu, solve } from '../../support/solve.ts';

const linear = { type: 'linear', stiffness: 2000 };
const rounded = { ...linear, rounding: { tension: 1, reach: 0.01 } };
const exponential = { type: 'exponential', pressure: 0.1, gap: 0.002 };
const table = {
  type: 'table',
  rows: [
    [-0.001, 0],
    [0.001, 2],
    [0.002, 6],
  ],
};
const tied = { type: 'tied', stiffness: 2000 };
const custom = (choices) => ({ type: 'custom', ...choices });

test.each([
  [linear, { type: 'elastic-stick', stiffness: 300 }],
  [rounded, { type: 'elastic-stick', stiffness: 300 }],
  [exponential, { type: 'elastic-slip', slip: 1e-3 }],
  [table, { type: 'elastic-slip', slip: 1e-3 }],
  [tied, { type: 'bonded', stiffness: 300 }],
  [tied, { type: 'coulomb' }],
])('the tangent of %j with %j is the derivative of its tractions', (normal, friction) => {
  const laws = [
    kindOf(normalLawKinds, normal.type).create(normal),
    kindOf(frictionLawKinds, friction.type).create(friction, 0.3),
  ];
  const respond = ([closure, ...slip]) => {
    const point = createInterfacePoint();
    const history = () => new Float64Array(rememberedCount + 2);
    Object.assign(point, { gap: -closure, stiffness: 500, committed: history(), trial: history() });
    point.slip.set(slip);
    laws.forEach((law) => law.respond(point, rememberedCount));
    return point;
  };
  for (const closure of [-5e-4, 1.5e-3, 6e-3]) {
    for (const size of [1e-5, 0.1]) {
      const motion = [closure, 0.6 * size, -0.8 * size];
      const { tangent, traction } = respond(motion);
      for (let at = 0; at < 9 && traction[0] !== 0; at++) {
        const moved = (by) =>
          respond(motion.map((own, k) => own + (k === at % 3 ? by : 0))).traction[
            Math.floor(at / 3)
          ];
        const slope = (moved(1e-8) - moved(-1e-8)) / 2e-8;
        expect(Math.abs(tangent[at] - slope)).toBeLessThan(1e-5 * (1 + Math.abs(slope)));
      }
    }
  }
});

// The block is held by contact alone, under a pressure of 10.
test.each([
  ['quad4', 'mortar', 'augmented', linear, 10 / 2000],
  ['quad8', 'face-to-face', 'none', linear, 10 / 2000],
  ['hex8', 'face-to-face', 'none', exponential, 0.002],
  ['tet10', 'face-to-face', 'none', table, 0.003],
  ['hex20', 'face-to-face', 'none', tied, 10 / 2000],
])(
  '%s by %s and %s pass the patch test with %j',
  async (cells, type, enforcement, normalLaw, depth) => {
    const method = custom({
      discretisation: { type },
      enforcement: { type: enforcement },
      normalLaw,
    });
    const result = await solve(...stackedBlocks(cells, { contact: { method } }));
    const points = pointsOf(result);
    expect(result.balance.contacts[0].isCoarse).toBeUndefined();
    expect(points.reduce((sum, { area }) => sum + area, 0)).toBeCloseTo(
      cells.includes('quad') ? 10 : 100,
      6,
    );
    for (const { pressure, gap } of points) {
      expect(pressure).toBeCloseTo(10, 3);
      expect(gap).toBeCloseTo(-depth, 6);
    }
  },
);

test("stiff springs between faces show Hertz's pressure, and not that of single springs", async () => {
  const method = custom({
    discretisation: { type: 'face-to-face' },
    normalLaw: { type: 'linear', stiffness: 500 * E },
  });
  const meshes = roundOnFlat('quad4', 50, [47, 60]);
  const document = bodies(
    meshes,
    { type: 'plane-strain' },
    {
      constraints: [roller('Lower.bottom'), roller('Lower.left', 'Upper.left')],
      contacts: [
        { type: 'pair', name: 'Joint', regions: ['Upper.bottom'], partner: ['Lower.top'], method },
      ],
      loads: [{ type: 'pressure', name: 'Press', regions: ['Upper.top'], pressure: 25 }],
    },
  );
  const result = await solve(document, meshes);
  const peak = Math.sqrt((2000 * E) / (2 * (1 - nu ** 2)) / (Math.PI * 50));
  expectRatio(result.balance.contacts[0].pressure, peak, 0.02);
  expectRatio(Math.max(...pointsOf(result).map(({ pressure }) => pressure)), peak, 0.02);
  expectRatio(
    Math.max(...result.rows('contact-pressure').flat().filter(Number.isFinite)),
    peak,
    0.02,
  );
});

test.each([
  [{ method: custom({ normalLaw: linear, enforcement: { type: 'penalty' } }) }, /own stiffness/],
  [
    {
      method: custom({
        normalLaw: {
          type: 'table',
          rows: [
            [0, 1],
            [1, 2],
          ],
        },
      }),
    },
    /pressure of 0/,
  ],
  [
    {
      method: custom({
        normalLaw: {
          type: 'table',
          rows: [
            [0, 0],
            [1, 2],
            [1, 3],
          ],
        },
      }),
    },
    /Row 3/,
  ],
  [{ method: custom({ frictionLaw: { type: 'bonded', stiffness: 1 } }), friction: 0.1 }, /no use/],
  [{ method: custom({ discretisation: { type: 'face-to-face' } }) }, /would lock/],
  [
    {
      method: custom({ enforcement: { type: 'multipliers' } }),
      changes: [{ step: 'Load', normalLaw: linear }],
    },
    /only hard/,
  ],
  [
    { method: custom({ normalLaw: linear, enforcement: { type: 'augmented', penetration: 1 } }) },
    /no limit/,
  ],
  [
    {
      method: custom({
        discretisation: { type: 'simpson-segments' },
        frictionLaw: { type: 'bonded', stiffness: 1 },
      }),
    },
    /without friction/,
  ],
  [{ changes: [{ step: 'Never', friction: 0.1 }] }, /Never/],
  [{ nodes: ['Upper.bottom'] }, /Single nodes/],
  [
    { nodes: ['Upper.top'], method: custom({ discretisation: { type: 'node-to-segment' } }) },
    /not on its first side/,
  ],
])('%j is refused', async (contact, message) => {
  const faults = await faultsOf(...stackedBlocks('quad4', { contact }));
  expect(faults.map((fault) => fault.message).join()).toMatch(message);
});

test('faces that match slide over each other in space, without a cutback', async () => {
  const method = custom({
    discretisation: { type: 'face-to-face', divisions: 2 },
    enforcement: { type: 'penalty' },
    sliding: 'finite',
  });
  const [document, meshes] = stackedBlocks('hex8', { contact: { friction: 0.1, method } });
  meshes.Lower = box('hex8', [2, 3, 1], [0, 0, -5], [10, 10, 0]);
  document.constraints = [
    { type: 'fixed', name: 'Base', regions: ['Lower.bottom'] },
    { type: 'displacement', name: 'Drag', regions: ['Upper.top'], x: 0.004 },
    roller('Lower.front', 'Upper.front'),
  ];
  const { balance, progress } = await solve(document, meshes);
  expectRatio(balance.contacts[0].force[0], -100, 1e-3);
  expect(progress.effort.cutbacks).toBe(0);
});

test('microslip has no shear where tied sides pull', async () => {
  const frictionLaw = { type: 'microslip', shear: { compliance: 0.1 } };
  const method = custom({ normalLaw: tied, frictionLaw, enforcement: { type: 'none' } });
  const [document, meshes] = stackedBlocks('quad4', { contact: { friction: 0.1, method } });
  document.loads[0].pressure = -10;
  for (const { pressure, shear } of pointsOf(await solve(document, meshes))) {
    expectRatio(pressure, -10, 1e-6);
    expect(shear).toEqual([0, 0, 0]);
  }
});
