import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { expectRatio } from '../../support/assemblies.ts';
import { stackedBlocks } from '../../support/contact.ts';
import { sledge } from '../../support/friction.ts';
import { block, punched } from '../../support/obstacles.ts';
import { E, nu, solve, steel } from '../../support/solve.ts';

const arc = (rest) => ({ type: 'arc-length', name: 'Arc', ...rest });
const pushing = { loads: [{ load: 'Push', factor: 1 }] };
const factorsOf = ({ increments, step }) =>
  increments.filter((own) => own.step === step).map(({ progress }) => progress.factor);

/** The force on the bar that snaps back, at a deflection. */
const barForce = (v) => v * (v - 1) * (v - 2);

function barWithStop(travel, method) {
  const file = '../../../resources/examples/moving-contact/bar-with-stop.json';
  const document = JSON.parse(readFileSync(new URL(file, import.meta.url), 'utf8'));
  const [stop] = document.contacts;
  const shape = { ...stop.shape, point: [0, 0.8 - travel, 0] };
  const steps = [
    arc({ deformation: 'total-lagrangian', endFactor: 0.5 }),
    arc({ name: 'Back', loads: [{ load: 'Push', factor: -0.2 }] }),
  ];
  return { ...document, contacts: [{ ...stop, shape, method }], steps };
}

describe.each([
  ['the default method', undefined],
  ['Lagrange multipliers', { type: 'lagrange' }],
])('with %s', (_, method) => {
  test.each([0.8, 1])('a stop at %d turns the path back, as it closes and opens', async (stop) => {
    const { increments, warnings } = await solve(barWithStop(stop, method));
    const path = increments.map(({ step, progress, balance, displacementAt }) => ({
      step,
      load: step === 1 ? progress.factor : 0.5 - 0.7 * progress.factor,
      v: -displacementAt([0, 1])[1],
      force: balance.contacts[0].normalForce,
    }));
    for (const [at, { step, load, v, force }] of path.entries()) {
      expect(barForce(v) + force).toBeCloseTo(load, 5);
      expect((step === 1 ? 1 : -1) * (v - (path[at - 1]?.v ?? 0))).toBeGreaterThan(-1e-6);
    }
    expect(path.findLast(({ step }) => step === 1).force).toBeCloseTo(0.5 - barForce(stop), 5);
    expect(path.at(-1).load).toBeCloseTo(-0.2, 12);
    expect(warnings.filter((text) => text.includes('unstable'))).toEqual([]);
  });

  test('a body lands before its arc is measured', async () => {
    const contact = { method };
    const result = await solve(...stackedBlocks('quad8', { gap: 0.5, contact, steps: [arc({})] }));
    expectRatio(result.balance.contacts[0].normalForce, 100, 1e-5);
    expect(result.increments.length).toBeLessThan(12);
  });

  test('a block under a force slides at its limit, until a stop takes the rest', async () => {
    const [document, meshes] = sledge({ friction: 0.2, method }, [arc(pushing)]);
    const shape = { type: 'plane', point: [15.02, 0, 0], normal: [-1, 0, 0] };
    document.contacts.push({ type: 'obstacle', name: 'Stop', regions: ['Upper.right'], shape });
    const result = await solve(document, meshes);
    const sliding = factorsOf(result).filter((factor) => Math.abs(factor - 0.2) < 1e-4);
    expect(sliding.length).toBeGreaterThan(10);
    expectRatio(result.balance.contacts[1].normalForce, 80, 1e-3);
  });

  test('static friction gives the peak at which a collapse step ends', async () => {
    const contact = { friction: 0.2, staticFriction: 0.3, method };
    const followed = await solve(...sledge(contact, [arc({ ...pushing, endDisplacement: 0.002 })]));
    const found = await solve(
      ...sledge(contact, [{ type: 'collapse', name: 'Limit', ...pushing }]),
    );
    expect(found.progress.collapseFactor).toBeGreaterThan(0.205);
    expectRatio(Math.max(...factorsOf(followed)), found.progress.collapseFactor, 0.02);
    expectRatio(followed.progress.factor, 0.2, 1e-4);
    expect(found.log.some(({ text }) => text.includes('slides away'))).toBe(true);
  });

  test('a punch that is moved never goes back, and ends as in a static step', async () => {
    const press = (steps) => {
      const shape = { type: 'circle', centre: [0, 20.2, 0], radius: 20 };
      const options = { ram: { x: 0, y: -0.3 }, contact: { friction: 0.2, method }, steps };
      return solve(...punched(block('quad8', [10, 4]), shape, options));
    };
    const followed = await press([arc({})]);
    const stepped = await press([{ type: 'static', name: 'Load' }]);
    expect(factorsOf(followed)).toEqual(factorsOf(followed).toSorted((a, b) => a - b));
    const [own, usual] = [followed, stepped].map(({ balance }) => balance.contacts[0].normalForce);
    expectRatio(own, usual, 0.005);
  });
});

test('a collapse step takes a gap for no collapse, and finds the squash load', async () => {
  const plasticity = { type: 'mises', hardening: { type: 'perfect', yieldStress: 240 } };
  const steps = [{ type: 'collapse', name: 'Limit' }];
  const materials = [{ ...steel, plasticity }];
  const result = await solve(...stackedBlocks('quad8', { gap: 0.5, steps, materials }));
  expectRatio(10 * result.progress.collapseFactor, (2 * 240) / Math.sqrt(3), 1e-3);
});

test.each(['small', 'updated-lagrangian'])(
  'a block that slides onto a stop has not collapsed, with %s deformation',
  async (deformation) => {
    const steps = [
      { type: 'collapse', name: 'Limit', ...pushing, largestFactor: 0.3, deformation },
    ];
    const [document, meshes] = sledge({ friction: 0.2 }, steps);
    const shape = { type: 'plane', point: [15.5, 0, 0], normal: [-1, 0, 0] };
    document.contacts.push({ type: 'obstacle', name: 'Stop', regions: ['Upper.right'], shape });
    await expect(solve(document, meshes)).rejects.toMatchObject({ code: 'no-collapse' });
  },
);

test('the test on the contact forces mends what loose tolerances leave', async () => {
  const settle = async (tests) => {
    const iteration = {
      type: 'newton',
      forceTolerance: 0.01,
      displacementTolerance: 0.1,
      ...tests,
    };
    const steps = [{ type: 'static', name: 'Load', iteration }];
    return solve(...stackedBlocks('quad8', { contact: { method: { type: 'lagrange' } }, steps }));
  };
  const [loose, tested] = [await settle({}), await settle({ contactTolerance: 1e-9 })];
  expect(tested.progress.effort.iterations).toBeGreaterThan(loose.progress.effort.iterations);
  expectRatio(tested.balance.contacts[0].force[1], 100, 1e-9);
  expectRatio(tested.displacementAt([0, 5])[1], (-100 * (1 - nu ** 2)) / E, 0.02);
});
