import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { box } from '../../support/assemblies.ts';
import { bodies, pointsOf, roller, stackedBlocks } from '../../support/contact.ts';
import { E, faultsOf, refusalOf, solve } from '../../support/solve.ts';
import { record } from '../analysis/models.ts';

const example = (name) =>
  JSON.parse(readFileSync(join(import.meta.dirname, '../../../resources/examples', name), 'utf8'));
const holdWarnings = (run) => run.warnings.filter((text) => text.includes('without friction lets'));

/** Only the lower block has supports. */
function restingBlock(cells, rest = {}) {
  const fronts = cells.startsWith('hex') ? [roller('Lower.front')] : [];
  const constraints = [roller('Lower.bottom'), roller('Lower.left'), ...fronts];
  return stackedBlocks(cells, { constraints, ...rest });
}

describe('a motion that frictionless contact leaves', () => {
  test.each([
    ['quad8', 'slide along X'],
    ['hex8', 'slide along X, slide along Y and turn about Z'],
  ])('is held in %s, with a warning, and carries nothing', async (cells, motions) => {
    const run = await solve(...restingBlock(cells, { gap: 0.1 }));
    expect(holdWarnings(run)).toEqual([expect.stringContaining(`lets "Upper" ${motions}.`)]);
    const hold = run.balance.supports.find(({ name }) => name === 'Hold of "Upper"');
    expect(Math.hypot(...hold.force)).toBeLessThan(1e-6);
    pointsOf(run).forEach(({ pressure }) => expect(pressure).toBeCloseTo(10, 2));
  });

  test('stops the run if a load drives it', async () => {
    const [document, meshes] = restingBlock('quad4');
    document.loads.push({ type: 'pressure', name: 'Push', regions: ['Upper.left'], pressure: 1 });
    const [fault] = await refusalOf(document, meshes);
    expect(fault.code).toBe('unrestrained-part');
    expect(fault.message).toContain('Hold of "Upper" carries 0.5');
  });

  test('needs no support where there is friction', async () => {
    const run = await solve(...restingBlock('quad8', { contact: { friction: 0.2 } }));
    expect(holdWarnings(run)).toEqual([]);
  });

  test('is held for each of several bodies by itself', async () => {
    const meshes = {
      Base: box('quad4', [9, 1], [0, -5], [30, 0]),
      Left: box('quad4', [4, 1], [0, 0], [10, 5]),
      Right: box('quad4', [4, 1], [20, 0], [30, 5]),
    };
    const pair = { type: 'pair', name: 'Joint', regions: ['Left.bottom', 'Right.bottom'] };
    const rest = {
      constraints: [{ type: 'fixed', name: 'Ground', regions: ['Base.bottom'] }],
      contacts: [{ ...pair, partner: ['Base.top'] }],
      loads: [{ type: 'pressure', name: 'Press', regions: ['Left.top', 'Right.top'], pressure: 1 }],
    };
    const run = await solve(bodies(meshes, { type: 'plane-strain' }, rest), meshes);
    const names = run.balance.supports
      .map(({ name }) => name)
      .filter((own) => own.startsWith('Hold'));
    expect(names.sort()).toEqual(['Hold of "Left"', 'Hold of "Right"']);
  });

  test('is not held where the bodies could move together', async () => {
    const faults = await faultsOf(
      ...stackedBlocks('quad4', { constraints: [roller('Lower.bottom')] }),
    );
    expect(faults.map(({ code }) => code)).toEqual(['unrestrained-part', 'unrestrained-part']);
  });
});

describe('a run that cannot converge', () => {
  test('says that a body lifts off', async () => {
    const [document, meshes] = stackedBlocks('quad4');
    document.loads[0].pressure = -10;
    const { faults } = await record(document, undefined, meshes);
    expect(faults[0].message).toContain('A body lifts off or slides away');
  });

  test('names the pair and the points that keep changing state', async () => {
    const document = example('held-by-contact/leaf-spring.json');
    document.steps[0].increments = { type: 'automatic', first: 1, smallest: 1 };
    document.steps[0].iteration = { type: 'newton', limit: 1 };
    const { faults } = await record(document);
    const fault = faults.find(({ code }) => code === 'restless-contact');
    expect(fault.message).toMatch(
      /^Contact "Leaves" has \d+ points? .*node \d+ at .* opens and closes/,
    );
    expect(fault.at.nodes.length).toBeGreaterThan(0);
    expect(fault.at.path).toEqual(['contacts', 0]);
  });

  test('is refused if it may not iterate', async () => {
    const steps = [{ type: 'static', name: 'Load', iteration: { type: 'forward' } }];
    const faults = await faultsOf(...stackedBlocks('quad4', { steps }));
    expect(faults.map(({ code }) => code)).toEqual(['conflicting-options']);
  });
});

test('slender leaves find their zone of contact without a cutback', async () => {
  const { ends } = await record(example('held-by-contact/leaf-spring.json'));
  expect(ends.map(({ progress }) => progress.effort.cutbacks)).toEqual([0, 0]);
});

test.each(['newton', 'variable-stiffness', 'modified-newton', 'constant-stiffness', 'bfgs'])(
  'the iteration %s finds the same contact',
  async (type) => {
    const steps = [{ type: 'static', name: 'Load', iteration: { type } }];
    const run = await solve(...stackedBlocks('quad8', { gap: 0.01, steps }));
    pointsOf(run).forEach(({ pressure }) => expect(pressure).toBeCloseTo(10, 4));
  },
);

test('a contact acts only in its steps, takes up its overlap, and lets go', async () => {
  const steps = ['Before', 'During', 'After'].map((name) => ({ type: 'static', name }));
  const [document, meshes] = stackedBlocks('quad4', {
    section: { type: 'plane-stress', thickness: 1 },
    contact: { steps: ['During'] },
    steps,
    loads: [],
  });
  document.constraints.push({
    type: 'displacement',
    name: 'Ram',
    regions: ['Upper.top'],
    y: -0.01,
  });
  const { increments } = await solve(document, meshes);
  const forces = increments
    .filter(({ endsStep }) => endsStep)
    .map(({ balance }) => -balance.supports.find(({ name }) => name === 'Ram').force[1]);
  // Two blocks 10 wide, and together 10 high, are shortened by 0.01.
  const shares = forces.map((force) => force / (0.01 * E));
  [0, 1, 0].forEach((expected, step) => expect(shares[step]).toBeCloseTo(expected, 3));
});

test.each(['small', 'updated-lagrangian'])(
  'a run with friction, yield and %s deformation resumes to the same bits',
  async (deformation) => {
    const document = example('clamped-plates.json');
    const increments = { type: 'fixed', count: 3 };
    document.parts.forEach(({ shape }) =>
      Object.assign(shape, { cells: 'quad4', nx: Math.ceil(shape.nx / 2), ny: 1 }),
    );
    document.steps = document.steps.map((step) => ({ ...step, deformation, increments }));
    const whole = await record(document);
    const middle = whole.increments.find(({ step, endsStep }) => step === 2 && !endsStep);
    const resumed = await record(document, middle.restart);
    expect(whole.faults).toBeUndefined();
    expect(resumed.last.fields).toEqual(whole.last.fields);
  },
);

test('a body that has yet to land counts no slip for its flight', async () => {
  const document = example('held-by-contact/dropped-block.json');
  const run = await solve(document);
  expect(run.progress.effort.cutbacks).toBe(0);
  // It drifts sideways with its weight on the way down.
  expect(run.displacementAt([63, 10.5])[0]).toBeGreaterThan(0.05);
  pointsOf(run, 'Seat').forEach(({ slip }) => expect(Math.abs(slip[0])).toBeLessThan(0.01));
});

describe('where supports hold both sides', () => {
  test('a clamped root keeps no pressure after unloading', async () => {
    const run = await solve(example('held-by-contact/leaf-spring.json'));
    const peak = Math.max(...run.increments.map(({ balance }) => balance.contacts[0].pressure));
    expect(run.balance.contacts[0].pressure).toBeLessThan(1e-4 * peak);
  });

  test('a plane of symmetry has no shear across it', async () => {
    const [document, meshes] = stackedBlocks('quad4', { contact: { friction: 0.5 } });
    document.constraints[0] = { type: 'fixed', name: 'Base', regions: ['Lower.bottom'] };
    const points = pointsOf(await solve(document, meshes));
    expect(points[0].shear[0]).toBeCloseTo(0, 9);
    expect(Math.abs(points.at(-2).shear[0])).toBeGreaterThan(0.1);
  });

  test('an overlap that they force is warned of', async () => {
    const constraints = [
      { type: 'fixed', name: 'Base', regions: ['Lower.top'] },
      { type: 'displacement', name: 'Ram', regions: ['Upper.bottom'], x: 0, y: -0.1 },
    ];
    const { warnings } = await solve(...stackedBlocks('quad4', { constraints, loads: [] }));
    expect(warnings).toContainEqual(expect.stringContaining('where supports hold both of them'));
  });
});
