import { describe, expect, test } from 'vitest';
import { createNodeHost } from '../../../main/jobs/node-host.ts';
import { estimateInspected } from '../../../solver/model/estimate.ts';
import { inspectModel } from '../../../solver/model/inspect.ts';
import { parseDocument } from '../../../solver/model/parse-document.ts';
import { runModel } from '../../../solver/model/run-model.ts';
import { crownedPunch } from '../../bench/crowned-punch.ts';
import { assembly, box, lonePoint, material } from '../../support/assemblies.ts';
import { host } from '../../support/host.ts';
import {
  coupledCube,
  gapOf,
  holedPlate,
  logOf,
  pushedBlock,
  pushedCube,
  shuffledBlock,
  solveBy,
  stackedCubes,
  steelOnFoam,
  tie,
} from '../../support/large-solids.ts';
import { E, nu, refusalOf, rowsOf, steel } from '../../support/solve.ts';
import { mises } from './models.ts';

function iterationsPerDigit(result) {
  return Number(/multigrid on [2-9] levels with ([\d.]+) iterations/.exec(logOf(result))?.[1]);
}

async function planOf({ document, meshes = {} }, memoryBytes = Infinity) {
  const inspection = await inspectModel({ document: parseDocument(document), meshes });
  return estimateInspected(inspection, { rough: true, memoryBytes });
}

/** A host with room for multigrid, and none for the direct solver's factor. */
async function crampedHost({ document, meshes }) {
  const { bytes } = await planOf({ document: { ...document, solver: 'iterative' }, meshes });
  return { ...host, memoryBytes: 0.85 * bytes };
}

describe('the iterative solver', () => {
  test.each([
    ['hex8', 9],
    ['hex20', 5],
    ['tet10', 4],
  ])('gives a bar of %s cells on rollers the strain of Hooke’s law', async (cells, n) => {
    const constraints = ['left', 'front', 'bottom'].map((name) => ({
      type: 'roller',
      name,
      regions: [name],
    }));
    const loads = [{ type: 'pressure', name: 'Pull', regions: ['top'], pressure: -E / 1000 }];
    const result = await solveBy('iterative', pushedCube(cells, n, { constraints, loads }));
    const strains = [-nu / 1000, -nu / 1000, 1 / 1000];
    const exact = rowsOf(result.mesh.coordinates, 3).map((at) => at.map((x, i) => x * strains[i]));
    expect(gapOf(result, { rows: () => exact })).toBeLessThan(1e-9);
    expect(iterationsPerDigit(result)).toBeLessThan(3);
  });

  test.each([
    ['a distorted block with shuffled nodes', () => shuffledBlock(5)],
    ['reduced integration', () => pushedCube('hex20', 5, {}, { formulation: 'reduced' })],
    ['linear tetrahedra', () => pushedCube('tet4', 8)],
    ['graded cells with curved edges', () => holedPlate(3, 2)],
    ['a tie between unlike meshes', () => stackedCubes(4, [tie])],
    ['steel on foam', () => steelOnFoam(4)],
    ['a rigid face', () => coupledCube('rigid-body', 5)],
    ['a distributing coupling', () => coupledCube('distributing', 5)],
  ])('agrees with the direct one on %s', async (_, make) => {
    const iterative = await solveBy('iterative', make());
    const direct = await solveBy('direct', make());
    expect(logOf(direct)).toContain('in the factor');
    expect(iterationsPerDigit(iterative)).toBeLessThan(4);
    expect(gapOf(iterative, direct)).toBeLessThan(1e-9);
    expect(gapOf(iterative, direct, 'stress', 'integration-point')).toBeLessThan(1e-8);
    expect(gapOf(iterative, direct, 'reaction')).toBeLessThan(1e-8);
  });

  test('needs no more iterations on a finer mesh, and gives the same bits on any threads', async () => {
    const coarse = await solveBy('iterative', shuffledBlock(5));
    const fine = [];
    for (const threads of [1, 3]) {
      const own = await createNodeHost({ threads });
      fine.push(await solveBy('iterative', shuffledBlock(10), own));
      await own.close();
    }
    expect(iterationsPerDigit(fine[0])).toBeLessThan(1.2 * iterationsPerDigit(coarse));
    expect(gapOf(fine[0], fine[1])).toBe(0);
  });

  test.each(['automatic', 'newton', 'forward'])(
    'follows a cube past yield as the direct one does, with the %s iteration',
    async (type) => {
      const steps = [
        {
          type: 'static',
          name: 'Load',
          increments: { type: 'fixed', count: 3 },
          iteration: { type },
        },
      ];
      const materials = [{ ...steel, plasticity: mises(18, 5000) }];
      const model = pushedCube('hex8', 8, { materials, steps });
      const iterative = await solveBy('iterative', model);
      const direct = await solveBy('direct', model);
      expect(logOf(iterative)).not.toMatch(/direct|factorisation/);
      expect(
        Math.max(...direct.rows('equivalent-plastic-strain', 'integration-point').flat()),
      ).toBeGreaterThan(1e-4);
      // Newton's method itself ends at a correction of 1e-6.
      expect(gapOf(iterative, direct)).toBeLessThan(2e-6);
    },
  );

  test('takes the unsymmetric tangent of a pressure that follows a large deformation', async () => {
    const loads = [{ type: 'pressure', name: 'Side', regions: ['left'], pressure: E / 50 }];
    // With one correction for each increment, nothing makes up for an error in the tangent.
    const control = { increments: { type: 'fixed', count: 3 }, iteration: { type: 'forward' } };
    const steps = [{ type: 'static', name: 'Load', deformation: 'total-lagrangian', ...control }];
    const model = pushedCube('hex8', 8, { loads, steps });
    const iterative = await solveBy('iterative', model);
    expect(logOf(iterative)).not.toMatch(/direct|factorisation/);
    expect(gapOf(iterative, await solveBy('direct', model))).toBeLessThan(1e-9);
  });

  test.each(['Preparing multigrid', 'Checking for mechanisms', 'Iterating'])(
    'hears a request to cancel while it is at "%s"',
    async (stage) => {
      const abort = new AbortController();
      const seen = [];
      const onProgress = (own) => seen.push(own) && own === stage && abort.abort();
      const document = parseDocument({ ...pushedCube('hex20', 5).document, solver: 'iterative' });
      const run = runModel({ document, meshes: {} }, host, { signal: abort.signal, onProgress });
      await expect(Array.fromAsync(run)).rejects.toThrow(/aborted/);
      expect(seen.at(-1)).toBe(stage);
    },
  );
});

describe('a mechanism is reported by the iterative solver', () => {
  async function refusal({ document, meshes }) {
    const stages = new Set();
    const model = {
      document: parseDocument({ ...document, solver: 'iterative' }),
      meshes: meshes ?? {},
    };
    const run = runModel(model, host, { onProgress: (stage) => stages.add(stage) });
    const { faults } = await Array.fromAsync(run).catch((error) => error);
    expect([...stages]).toContain('Preparing multigrid');
    expect([...stages]).not.toContain('Ordering');
    return faults;
  }

  test('where a row of bricks can hourglass, though no load moves it', async () => {
    const meshes = {
      Body: box('hex20', [5, 5, 5], [0, 0, 0], [50, 50, 50]),
      Horn: box('hex20', [1, 1, 3], [20, 20, 50], [30, 30, 80]),
    };
    const document = assembly(
      meshes,
      { formulation: 'reduced' },
      {
        constraints: [{ type: 'fixed', name: 'Base', regions: ['Body.bottom'] }],
        loads: [{ type: 'pressure', name: 'Side', regions: ['Body.left'], pressure: 10 }],
      },
    );
    document.parts[1].merge = true;
    const [fault] = await refusal({ document, meshes });
    expect(fault.code).toBe('mechanism');
    expect(fault.message).toContain('"Horn"');
  });

  test('where a part hangs on springs that are lost in rounding', async () => {
    const springs = {
      type: 'ground-springs',
      name: 'Soft',
      regions: ['Upper.top'],
      stiffness: [1e-12, 1e-12, 1e-12],
    };
    const loads = [{ type: 'pressure', name: 'Side', regions: ['Lower.left'], pressure: 10 }];
    const model = stackedCubes(4, [springs], { loads });
    const [fault] = await refusal(model);
    expect(fault).toMatchObject({ code: 'mechanism', message: expect.stringContaining('"Upper"') });
    expect((await refusalOf(model.document, model.meshes))[0].code).toBe('mechanism');
  });
});

describe('the direct solver takes over, and says so,', () => {
  /** Euler's load for a cantilever is π² E I / 4 L², a stress of 432 here. */
  function column() {
    const loads = [
      { type: 'pressure', name: 'Top', regions: ['top'], pressure: 600, actsOn: 'undeformed' },
    ];
    const steps = [
      {
        type: 'static',
        name: 'Load',
        deformation: 'total-lagrangian',
        increments: { type: 'fixed', count: 2 },
      },
    ];
    return pushedBlock('hex20', [2, 2, 15], [10, 10, 100], { loads, steps });
  }

  const thinWall = () => pushedBlock('hex20', [2, 10, 10], [0.2, 100, 100]);

  test.each([
    ['on a thin wall', thinWall],
    ['on rubber', () => pushedCube('hex20', 6, { materials: [material(3000, 0.499999)] })],
    ['on a penalty tie', () => stackedCubes(4, [{ ...tie, penalty: { type: 'automatic' } }])],
  ])('%s', async (_, make) => {
    const iterative = await solveBy('iterative', make());
    expect(logOf(iterative)).toMatch(/iterative solver stalled.*The direct solver took over/);
    expect(gapOf(iterative, await solveBy('direct', make()))).toBe(0);
  });

  test('past the load at which a straight column buckles', async () => {
    const result = await solveBy('iterative', column());
    expect(logOf(result)).toMatch(
      /by multigrid[^]*not positive definite. The direct solver took over/,
    );
    expect(result.warnings.join()).toContain('unstable');
  });

  test('from the start, if the model rules out iteration', async () => {
    const result = await solveBy('iterative', {
      document: crownedPunch('hex8', [2, 1], [2, 1], 0.2),
    });
    expect(logOf(result)).toMatch(
      /in place of the iterative one, since the friction of .* unsymmetric/,
    );
  });

  test('unless it has no room, which ends the run', async () => {
    const model = pushedCube('hex20', 6, { materials: [material(3000, 0.49999999)] });
    const error = await solveBy('iterative', model, await crampedHost(model)).catch((own) => own);
    expect(error.faults).toMatchObject([
      { code: 'iteration-stalled', message: expect.stringMatching(/stalled.*no room/) },
    ]);
  });

  test('and without room a column is not taken past its buckling load', async () => {
    const error = await solveBy('iterative', column(), await crampedHost(column())).catch(
      (own) => own,
    );
    expect(error.faults[0]).toMatchObject({
      code: 'no-convergence',
      remedy: expect.stringContaining('buckle'),
    });
  });

  test('and without room no buckling load is guessed for a column on a distributing coupling', async () => {
    const meshes = {
      Column: box('hex8', [14, 14, 4], [0, 0, 0], [10, 10, 16]),
      Point: lonePoint([5, 5, 0]),
    };
    const point = ['Point.node'];
    const constraints = [
      { type: 'distributing', name: 'Foot', regions: ['Column.bottom'], reference: point },
      { type: 'fixed', name: 'Ground', regions: point },
    ];
    const loads = [{ ...column().document.loads[0], regions: ['Column.top'], pressure: 2e5 }];
    const steps = [{ type: 'collapse', name: 'Load', deformation: 'total-lagrangian' }];
    const model = { document: assembly(meshes, {}, { constraints, loads, steps }), meshes };
    const error = await solveBy('iterative', model, await crampedHost(model)).catch((own) => own);
    expect(error.faults).toMatchObject([
      { code: 'iteration-stalled', message: expect.stringMatching(/positive definite.*no room/) },
    ]);
  });
});

describe('left to itself, the program takes', () => {
  test.each([
    ['direct', 'a small solid', () => pushedCube('hex20', 8)],
    ['iterative', 'a large solid', () => pushedCube('hex20', 16)],
    ['iterative', 'two large solids with an exact tie', () => stackedCubes(12, [tie])],
    [
      'direct',
      'the same with a penalty',
      () => stackedCubes(12, [{ ...tie, penalty: { type: 'automatic' } }]),
    ],
    [
      'direct',
      'a large wall of flat cells',
      () => pushedBlock('hex20', [2, 55, 55], [2, 550, 550]),
    ],
  ])('the %s solver for %s', async (solver, _, make) => {
    expect((await planOf(make())).plan.solver).toBe(solver);
  });

  test('the iterative solver where only that has room', async () => {
    const model = pushedCube('hex20', 10);
    const roomy = await planOf(model);
    const cramped = await planOf(model, roomy.bytes - 1e6);
    expect([roomy.plan.solver, cramped.plan.solver]).toEqual(['direct', 'iterative']);
    expect(cramped.bytes).toBeLessThan(roomy.bytes - 1e6);
  });
});
