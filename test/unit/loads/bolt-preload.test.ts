import { describe, expect, test } from 'vitest';
import { assembly, box, expectRatio, lonePoint, material } from '../../support/assemblies.ts';
import { isSolidCell, roller } from '../../support/contact.ts';
import { mapped } from '../../support/meshes.ts';
import { E, faultsOf, refusalOf, solve } from '../../support/solve.ts';

const length = 40;
const byForce = (force) => ({ type: 'force', force });
const byLength = (adjustment) => ({ type: 'adjustment', adjustment });
const staticSteps = (...names) => names.map((name) => ({ type: 'static', name }));

/** A bolt and a sleeve stand side by side, and their tops move alike. "Pull" lifts those. */
function joint(cells, type, bolt = {}, rest = {}) {
  const isSolid = isSolidCell(cells);
  const column = (from, to, count) =>
    isSolid
      ? box(cells, [2, 1, count], [from, 0, 0], [to, 3, length])
      : box(cells, [2, count], [from, 0], [to, length]);
  const meshes = { Bolt: column(0, 4, 5), Sleeve: column(6, 18, 2) };
  const tops = ['Bolt.top', 'Sleeve.top'];
  const sides = type === 'axisymmetric' ? [] : ['left', ...(isSolid ? ['front'] : [])];
  const document = assembly(
    meshes,
    { type },
    {
      constraints: [
        ...['bottom', ...sides].map((side) => roller(`Bolt.${side}`, `Sleeve.${side}`)),
        {
          type: 'equal-displacements',
          name: 'Head',
          regions: tops,
          direction: isSolid ? 'z' : 'y',
        },
      ],
      loads: [
        { type: 'bolt-preload', name: 'M8', regions: ['Bolt'], preload: byForce(900), ...bolt },
        {
          ...{ type: 'total-force', name: 'Pull', regions: ['Sleeve.top'], steps: ['Work'] },
          force: isSolid ? [0, 0, 600] : [0, 600, 0],
        },
      ],
      steps: staticSteps('Tighten', 'Work'),
      ...rest,
    },
  );
  const areas = { solid: [12, 36], axisymmetric: [16 * Math.PI, 288 * Math.PI] }[type] ?? [4, 12];
  return { model: [document, meshes], document, meshes, areas };
}

const atStepEnds = ({ increments }) =>
  increments.filter(({ endsStep }) => endsStep).map(({ balance }) => balance.bolts[0]);

describe.each([
  ['quad4', 'plane-stress'],
  ['tri6', 'plane-stress'],
  ['quad8', 'axisymmetric'],
  ['hex8', 'solid'],
  ['hex20', 'solid'],
  ['tet10', 'solid'],
])('a bolt of %s, %s,', (cells, type) => {
  test('takes the share of an outside load that its stiffness has', async () => {
    const { model, areas } = joint(cells, type);
    const result = await solve(...model);
    const [tight, loaded] = atStepEnds(result);
    const force = 900 + (600 * areas[0]) / (areas[0] + areas[1]);
    expectRatio(tight.force, 900, 1e-9);
    expectRatio(tight.adjustment, ((900 * length) / E) * (1 / areas[0] + 1 / areas[1]), 1e-9);
    expectRatio(tight.area, areas[0], 1e-12);
    expectRatio(loaded.force, force, 1e-9);
    expect(loaded.adjustment).toBe(tight.adjustment);
    // The section leaves no mark in the stress, however it runs through the cells.
    const axial = result.rows('stress', 'integration-point').map((row) => row[1] + row[2]);
    axial.filter((own) => own > 0).forEach((own) => expectRatio(own, force / areas[0], 1e-8));
    expect(result.balance.error).toBeLessThan(1e-10);
    expect(result.balance.supports).toHaveLength(model[0].constraints.length);
    expect(result.progress.traces.at(-1)).toMatchObject({ of: 'bolt', force: loaded.force });
    expect(result.warnings.join()).not.toContain('Bolt');
  });
});

const springRate = E / length / (1 / 4 + 1 / 12);

test('an adjustment gives the force of two springs in series, also at a face', async () => {
  for (const place of [{}, { regions: [], faces: ['Bolt.bottom'] }, { point: [0, 3, 0] }]) {
    const { model } = joint('quad8', 'plane-stress', { preload: byLength(0.02), ...place });
    expectRatio(atStepEnds(await solve(...model))[0].force, 0.02 * springRate, 1e-9);
  }
});

test('a second tightening starts from the force that the bolt has', async () => {
  const steps = staticSteps('Tighten', 'Work', 'Again', 'Rest');
  steps[2].loads = [{ load: 'M8', factor: 2 }];
  steps[2].increments = { type: 'fixed', count: 2 };
  const { model, document } = joint('quad4', 'plane-stress', {}, { steps });
  document.loads[1].steps.push('Again');
  const forces = (await solve(...model)).increments.map(({ balance }) => balance.bolts[0].force);
  [900, 1050, 1425, 1800, 1650].forEach((force, at) => expectRatio(forces[at], force, 1e-9));
});

test('two entries tighten one section in turn, and a point shows the adjustment', async () => {
  const { document, meshes } = joint('quad4', 'plane-stress', { reference: ['Dial.node'] });
  document.parts.push({ name: 'Dial', shape: { type: 'imported', mesh: 'Dial' } });
  const settle = { name: 'Settle', regions: ['Bolt'], tightenedIn: ['Work'] };
  document.loads[1] = { type: 'bolt-preload', ...settle, preload: byLength(0.01) };
  const result = await solve(document, { ...meshes, Dial: lonePoint([30, 0, 0]) });
  expectRatio(result.balance.bolts[0].force, 0.01 * springRate, 1e-9);
  expect(result.displacementAt([30, 0])[0]).toBe(0.01);
});

test('a warm sleeve stretches the bolt', async () => {
  const { model, document } = joint('quad8', 'plane-stress');
  document.initialConditions = [{ type: 'temperature', name: 'Room', temperature: 20 }];
  const warm = { name: 'Warm', regions: ['Sleeve'], temperature: 70, steps: ['Work'] };
  document.loads[1] = { type: 'temperature', ...warm };
  const [, { force }] = atStepEnds(await solve(...model));
  expectRatio(force, 900 + 1.2e-5 * 50 * length * springRate, 1e-9);
});

test('a bolt that yields keeps its yield force', async () => {
  const { model, document } = joint('quad8', 'plane-stress', { preload: byLength(0.2) });
  const hardening = { type: 'perfect', yieldStress: 300 };
  document.materials[0] = { ...material(E, 0.3), plasticity: { type: 'mises', hardening } };
  expectRatio(atStepEnds(await solve(...model))[0].force, 1200, 1e-5);
});

test('a collapse step after the tightening finds the load at which both yield', async () => {
  const steps = [...staticSteps('Tighten'), { type: 'collapse', name: 'Work' }];
  const { model, document } = joint('quad8', 'plane-stress', {}, { steps });
  const hardening = { type: 'perfect', yieldStress: 300 };
  document.materials[0] = { ...material(E, 0.3), plasticity: { type: 'mises', hardening } };
  const { progress } = await solve(...model);
  expectRatio(progress.elasticLimitFactor, (1200 - 900) / 150, 1e-3);
  expectRatio(progress.collapseFactor, (300 * 16) / 600, 1e-2);
});

test('load cases add an adjustment to a load, and refuse a force', async () => {
  const loadCases = ['M8', 'Pull'].map((load) => ({ name: load, loads: [{ load }] }));
  const combinations = [{ name: 'Both', cases: [{ case: 'M8', factor: 2 }, { case: 'Pull' }] }];
  const rest = { steps: [], loadCases, combinations };
  const { model, document } = joint('quad8', 'plane-stress', { preload: byLength(0.01) }, rest);
  delete document.loads[1].steps;
  const forces = [0.01 * springRate, 150, 0.02 * springRate + 150];
  const found = atStepEnds(await solve(...model));
  forces.forEach((force, at) => expectRatio(found[at].force, force, 1e-9));
  document.loads[0].preload = byForce(1);
  expect((await faultsOf(...model))[0].code).toBe('cases-not-linear');
});

test('a slanting bar is a bolt along itself', async () => {
  const shape = { type: 'bar', lengthX: length, nx: 3 };
  const { balance } = await solve({
    parts: [{ name: 'Bolt', shape, turn: { axis: [0, 0, 1], angle: 30 } }],
    materials: [material(E, 0.3)],
    sections: [{ type: 'bar', name: 'All', regions: ['Bolt'], material: 'Steel', area: 5 }],
    constraints: [
      { type: 'fixed', name: 'Ends', regions: ['start', 'end'] },
      { type: 'guide', name: 'Hole', regions: ['Bolt'], direction: [Math.sqrt(3), 1, 0] },
    ],
    loads: [{ type: 'bolt-preload', name: 'M8', regions: ['Bolt'], preload: byForce(900) }],
    steps: staticSteps('Tighten'),
  });
  expectRatio(balance.bolts[0].adjustment, (900 * length) / (5 * E), 1e-9);
  expect(balance.bolts[0].area).toBe(5);
});

test('each piece of the regions is a bolt', async () => {
  const { model, document } = joint('hex8', 'solid', { regions: ['Bolt', 'Sleeve'] });
  document.constraints[3] = roller('Bolt.top', 'Sleeve.top');
  const { balance } = await solve(...model);
  expect(balance.bolts.map(({ name }) => name)).toEqual(['M8 1', 'M8 2']);
  expectRatio(balance.bolts[1].adjustment, (900 * length) / (36 * E), 1e-9);
  balance.bolts.forEach(({ force }) => expectRatio(force, 900, 1e-9));
});

test.each([0, 0.3])('a head that starts %d above its seat clamps, and lifts off', async (gap) => {
  const { document, meshes } = joint('quad8', 'plane-stress');
  meshes.Head = box('quad8', [3, 1], [6, length + gap], [18, 45]);
  document.parts.push({ name: 'Head', shape: { type: 'imported', mesh: 'Head' } });
  document.sections[0].regions.push('Head');
  document.constraints[1].regions.push('Head.left');
  document.constraints[2].regions = ['Bolt.top', 'Head.bottom'];
  document.contacts = [
    { type: 'pair', name: 'Seat', regions: ['Head.bottom'], partner: ['Sleeve.top'] },
  ];
  Object.assign(document.loads[1], { regions: ['Head.top'], force: [0, 2000, 0] });
  const { increments } = await solve(document, meshes);
  for (const { balance, progress } of increments.filter(({ step }) => step === 2)) {
    const pull = 2000 * progress.factor;
    expectRatio(balance.bolts[0].force, Math.max(900 + pull / 4, pull), 1e-3);
  }
});

test.each([
  ['quad4', 'total-lagrangian'],
  ['hex8', 'updated-lagrangian'],
])(
  'a bolt of %s keeps its force and its stress through a quarter turn',
  async (cells, deformation) => {
    const isSolid = isSolidCell(cells);
    const mesh = isSolid
      ? box(cells, [5, 2, 2], [0, 0, 0], [length, 4, 4])
      : box(cells, [5, 2], [0, 0], [length, 4]);
    const ends = ['Bolt.left', 'Bolt.right'];
    const steps = staticSteps('Tighten', 'Turn').map((step, factor) => ({
      ...{ ...step, deformation, supports: [{ support: 'Turn', factor }] },
      increments: { type: 'fixed', count: 1 + 5 * factor },
    }));
    const meshes = { Bolt: mesh, Hub: lonePoint([20, 9, 0]) };
    const turn = {
      x: 0,
      y: 0,
      aboutZ: Math.PI / 2,
      ...(isSolid && { z: 0, aboutX: 0, aboutY: 0 }),
    };
    const document = assembly(
      meshes,
      { type: isSolid ? 'solid' : 'plane-stress' },
      {
        materials: [material(1000, 0)],
        constraints: [
          { type: 'rigid-body', name: 'Frame', regions: ends, reference: ['Hub.node'] },
          { type: 'displacement', name: 'Turn', regions: ['Hub.node'], ...turn },
        ],
        loads: [{ type: 'bolt-preload', name: 'M8', regions: ['Bolt'], preload: byLength(4) }],
        steps,
      },
    );
    const result = await solve(document, meshes);
    // Kirchhoff's stress is E ln λ, and the force is that times the first area over λ.
    const stress = (1000 * Math.log(1.1)) / 1.1;
    atStepEnds(result).forEach(({ force, area }) => expectRatio(force, stress * area, 1e-6));
    result.rows('stress', 'integration-point').forEach((row) => expectRatio(row[1], stress, 1e-5));
    expect(result.progress.effort.cutbacks).toBe(0);
  },
);

test.each([
  ['bolt-not-cut', { point: [0, 50, 0] }],
  ['wrong-axis', { axis: [0, 1, 1] }],
  ['no-direction', { axis: [0, 0, 0] }],
  ['conflicting-options', { faces: ['Bolt.top'] }],
  ['unknown-step', { tightenedIn: ['Never'] }],
  ['bolt-not-free', { regions: ['Core'] }],
])('%s: %j is refused', async (code, bolt) => {
  const { model, document } = joint('quad4', 'plane-stress', bolt);
  const corners = { from: [-1, -1, -1], to: [2.5, 50, 1] };
  document.selections = [{ type: 'box', name: 'Core', select: 'cells', ...corners }];
  expect((await faultsOf(...model)).map((fault) => fault.code)).toEqual([code]);
});

test('a slanting bolt must be given its axis', async () => {
  const slant = ([x, y]) => [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y, 0];
  const meshes = { Bolt: mapped(box('quad8', [2, 9], [0, 0], [4, length]), slant) };
  const bolt = { type: 'bolt-preload', name: 'M8', regions: ['Bolt'], preload: byLength(0.01) };
  const constraints = [{ type: 'fixed', name: 'Ends', regions: ['Bolt.bottom', 'Bolt.top'] }];
  const rest = { materials: [material(E, 0)], constraints, loads: [bolt] };
  const document = assembly(meshes, { type: 'plane-stress' }, rest);
  expect((await faultsOf(document, meshes))[0].code).toBe('wrong-axis');
  bolt.axis = [3, -4, 0];
  expectRatio((await solve(document, meshes)).balance.bolts[0].force, (0.04 * E) / length, 1e-9);
});

test('a bolt that clamps nothing is named', async () => {
  const { model, document } = joint('quad4', 'plane-stress');
  document.constraints.pop();
  const [{ code, remedy }] = await refusalOf(...model);
  expect([code, remedy]).toEqual(['mechanism', expect.stringContaining('tightens "M8"')]);
});

test('a load that rises while a force tightens the bolt is warned of', async () => {
  const { model, document } = joint('quad8', 'plane-stress');
  delete document.loads[1].steps;
  expect((await solve(...model)).warnings).toEqual([expect.stringContaining('"Pull" changes')]);
});
