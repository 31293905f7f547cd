import { describe, expect, test } from 'vitest';
import { box, expectRatio } from '../../support/assemblies.ts';
import { bodies, pointsOf, stackedBlocks } from '../../support/contact.ts';
import { withMultipliers } from '../../support/friction.ts';
import { inSteps } from '../../support/obstacles.ts';
import { E, solve } from '../../support/solve.ts';

const lagrange = { type: 'lagrange' };
const steps = inSteps(2);

test('on matching quadratic edges the nodal forces are shown as one even pressure', async () => {
  const [document, meshes] = stackedBlocks('quad8', { contact: { method: lagrange }, steps });
  const result = await solve(document, {
    ...meshes,
    Lower: box('quad8', [4, 2], [0, -5], [10, 0]),
  });
  const points = pointsOf(result);
  points.forEach(({ pressure }) => expectRatio(pressure, 10, 1e-6));
  points.forEach(({ gap }) => expect(Math.abs(gap)).toBeLessThan(1e-10));
  expectRatio(points[1].area / points[2].area, 2, 1e-6);
});

describe.each([
  ['nodes', lagrange],
  ['a mortar', withMultipliers],
])('multipliers on %s', (_, method) => {
  test.each([
    ['quad8', 0, 100],
    ['quad8', 0.3, 100],
    ['hex20', 0.3, 1000],
    ['tet10', 0, 1000],
  ])(
    'share the load between repeated pairs of %s, with friction %d',
    async (cells, friction, load) => {
      const [document, meshes] = stackedBlocks(cells, { contact: { method, friction }, steps });
      const [pair] = document.contacts;
      document.contacts.push({
        ...pair,
        name: 'Back',
        regions: pair.partner,
        partner: pair.regions,
      });
      const { balance, progress } = await solve(document, meshes);
      expectRatio(balance.contacts[0].normalForce + balance.contacts[1].normalForce, load, 1e-5);
      expect(progress.effort.cutbacks).toBe(0);
    },
  );

  test('bear friction on planes of symmetry, where the supports hold the slip', async () => {
    const contact = { method, friction: 0.3 };
    const { balance, progress } = await solve(...stackedBlocks('hex20', { contact, steps }));
    expectRatio(balance.contacts[0].normalForce, 1000, 1e-5);
    expect(progress.effort.cutbacks).toBe(0);
  });

  const constraints = [{ type: 'fixed', name: 'Clamp', regions: ['Lower', 'Upper.left'] }];

  test('leave a fixed node that touches to its support', async () => {
    const result = await solve(
      ...stackedBlocks('quad8', { contact: { method }, steps, constraints }),
    );
    const [fixed, ...free] = pointsOf(result);
    expect(fixed.pressure).toBeLessThan(1e-3);
    expectRatio(free.at(-1).pressure, 10, 0.1);
  });

  test('warn where supports force an overlap', async () => {
    const contact = { method, interference: 0.001 };
    const model = stackedBlocks('quad4', { contact, steps: inSteps(1), constraints });
    const { warnings } = await solve(...model);
    expect(warnings).toContainEqual(expect.stringContaining('where supports hold both of them'));
  });

  test.each([0, 0.3])("do not hide Euler's load, with friction %d", async (friction) => {
    const meshes = {
      Base: box('quad8', [3, 1], [-1, -1], [2, 0]),
      Column: box('quad8', [1, 10], [0, 0], [1, 50]),
    };
    const foot = { type: 'pair', name: 'Foot', regions: ['Column.bottom'], partner: ['Base.top'] };
    const document = bodies(
      meshes,
      { type: 'plane-stress', thickness: 1 },
      {
        constraints: [
          { type: 'fixed', name: 'Ground', regions: ['Base'] },
          { type: 'displacement', name: 'Peg', regions: ['Column.bottom-left'], x: 0 },
        ],
        contacts: [{ ...foot, friction, method }],
        loads: [{ type: 'total-force', name: 'P', regions: ['Column.top'], force: [0, -10, 0] }],
        steps: [{ type: 'collapse', name: 'Buckle', deformation: 'total-lagrangian' }],
      },
    );
    const { progress } = await solve(document, meshes);
    expectRatio(10 * progress.collapseFactor, (Math.PI ** 2 * E) / 12 / 100 ** 2, 0.01);
  });
});
