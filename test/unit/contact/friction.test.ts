import { describe, expect, test } from 'vitest';
import { usualChoices } from '../../../solver/contact/methods/method.ts';
import { phasesOf } from '../../../solver/contact/phases.ts';
import { expectRatio } from '../../support/assemblies.ts';
import { pointsOf, stackedBlocks } from '../../support/contact.ts';
import { push, sledge, withMultipliers } from '../../support/friction.ts';
import { E, faultsOf, nu, solve } from '../../support/solve.ts';

const twoCoefficients = { friction: 0.2, staticFriction: 0.3 };

/** The drag at which the slab below, in simple shear, carries 0.3 times the pressure of 10. */
const breakaway = (3 * 5 * 2 * (1 + nu)) / E;

/** The shear forces while a block is moved to these multiples of that drag, in tenths of it. */
async function dragForces(contact, places) {
  const steps = places.map((factor, at) => ({
    type: 'static',
    name: `Drag ${at}`,
    supports: [{ support: 'Drag', factor }],
    increments: { type: 'fixed', count: Math.round(10 * Math.abs(factor - (places[at - 1] ?? 0))) },
  }));
  const constraints = [
    { type: 'fixed', name: 'Base', regions: ['Lower.bottom'] },
    { type: 'displacement', name: 'Level', regions: ['Lower'], y: 0 },
    { type: 'displacement', name: 'Drag', regions: ['Upper'], x: 0.99 * breakaway },
  ];
  const press = { type: 'static', name: 'Press', supports: [{ support: 'Drag', factor: 0 }] };
  const model = stackedBlocks('quad4', { contact, constraints, steps: [press, ...steps] });
  const { increments } = await solve(...model);
  return steps.map((_, at) =>
    increments
      .filter(({ step }) => step === at + 2)
      .map((own) => -own.balance.contacts[0].force[0]),
  );
}

describe.each([
  ['the default method', undefined],
  ['multipliers', withMultipliers],
])('with %s', (_, method) => {
  test('static friction gives a peak, and then the force of sliding, both ways', async () => {
    const [there, back] = await dragForces({ ...twoCoefficients, method }, [1.5, -0.5]);
    expectRatio(there[9], 29.7, 1e-3);
    there.slice(10).forEach((force) => expectRatio(force, 20, 1e-4));
    // It sticks again at once, and unloads from 20 by 2.97 in each increment.
    expectRatio(back[15], 20 - 16 * 2.97, 1e-3);
    back.slice(16).forEach((force) => expectRatio(force, -20, 1e-4));
  });

  test('static friction alone leaves no force once the block slides', async () => {
    const [forces] = await dragForces({ staticFriction: 0.3, method }, [1.2]);
    expectRatio(forces[9], 29.7, 1e-3);
    expect(Math.abs(forces[10])).toBeLessThan(1e-4);
  });

  test('without slip the block carries twice its weight sideways', async () => {
    const result = await solve(...sledge({ noSlip: true, method }, [push('Push', 2)]));
    expectRatio(result.balance.contacts[0].force[0], -200, 1e-5);
    expect(result.balance.contacts[0].points.slip).toBe(0);
  });

  test('without slip the block can still be lifted off', async () => {
    const lift = { type: 'static', name: 'Lift', supports: [{ support: 'Lift', factor: 1 }] };
    const [document, meshes] = sledge({ noSlip: true, method }, [lift]);
    const support = { type: 'displacement', name: 'Lift', regions: ['Upper.top'], x: 0, y: 0.1 };
    document.constraints.push({ ...support, steps: ['Lift'] });
    expect((await solve(document, meshes)).balance.contacts[0].normalForce).toBe(0);
  });
});

test.each(['Upper.bottom', 'Lower.top'])('%s starts sticking across a gap', async (region) => {
  const contact = { friction: 0.3, startSticking: [region] };
  const result = await solve(...sledge(contact, [], { gap: 0.01 }));
  expect(Math.abs(result.displacementAt([5, 0.01])[1])).toBeLessThan(1e-3);
  expect(pointsOf(result).filter(({ state }) => state === 1).length).toBeGreaterThan(4);
});

test('only the chosen nodes start sticking', async () => {
  const contact = { friction: 0.3, startSticking: ['Upper.bottom-left', 'Upper.bottom-right'] };
  const result = await solve(...sledge(contact, [], { gap: 0.1 }));
  const pressed = pointsOf(result).filter(({ pressure }) => pressure > 0);
  expect(pressed.map(({ x }) => x)).toEqual([5, 15]);
});

test.each([
  [{ friction: 0.3, staticFriction: 0.2 }, 'unfit-friction'],
  [{ friction: 0.3, noSlip: true }, 'unfit-friction'],
  [{ friction: 0.3, startSticking: ['Upper.top'] }, 'nothing-to-stick'],
])('%j is refused', async (contact, code) => {
  expect((await faultsOf(...sledge(contact, []))).map((fault) => fault.code)).toEqual([code]);
});

test('in two passes, the nodes of both sides start sticking', async () => {
  const method = { type: 'custom', discretisation: { type: 'node-to-segment', passes: 'two' } };
  const contact = { friction: 0.3, startSticking: ['Upper.bottom'], method };
  const result = await solve(...stackedBlocks('quad4', { gap: 0.01, contact }));
  expect(pointsOf(result).filter(({ gap }) => gap > 1e-3)).toEqual([]);
});

test('a change gives both coefficients, and a new friction alone serves at rest too', () => {
  const changes = [{ friction: 0.1, staticFriction: 0.15 }, {}, { friction: 0 }];
  const phases = phasesOf({ friction: 0.2, staticFriction: 0.3, changes }, usualChoices);
  expect(phases.map((own) => own.staticFriction ?? own.friction)).toEqual([0.3, 0.15, 0.15, 0]);
});

test('changes out of the order of the steps are refused', async () => {
  const steps = ['First', 'Second'].map((name) => ({ type: 'static', name }));
  const changes = ['Second', 'First'].map((step) => ({ step, friction: 0.1 }));
  const faults = await faultsOf(...stackedBlocks('quad4', { contact: { changes }, steps }));
  expect(faults.map(({ code }) => code)).toEqual(['unordered-changes']);
});

test('a change to no slip holds what friction would not, and a coefficient ends it', async () => {
  const changes = [
    { step: 'Locked', noSlip: true },
    { step: 'Free', friction: 0.4 },
  ];
  const steps = [push('Locked', 2), push('Eased', 0.1), push('Free', 0.2)];
  const { increments } = await solve(...sledge({ ...twoCoefficients, changes }, steps));
  const [, locked, , free] = increments.filter(({ endsStep }) => endsStep);
  expectRatio(locked.balance.contacts[0].force[0], -200, 1e-6);
  expect(free.balance.contacts[0].friction).toEqual([0.4, 0.4]);
});

test('the fault of a change lies at its row', async () => {
  const changes = [{ step: 'Push', staticFriction: 0.1 }];
  expect(await faultsOf(...sledge({ friction: 0.3, changes }, [push('Push', 0.1)]))).toMatchObject([
    {
      message: expect.stringContaining('From step "Push"'),
      at: { path: ['contacts', 0, 'changes', 0] },
    },
  ]);
});
