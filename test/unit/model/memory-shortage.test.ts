import { expect, test } from 'vitest';
import { inputDifferences } from '../../../solver/model/differences.ts';
import { estimateInspected } from '../../../solver/model/estimate.ts';
import { inspectModel } from '../../../solver/model/inspect.ts';
import { memoryShortage } from '../../../solver/model/memory-shortage.ts';
import { parseDocument } from '../../../solver/model/parse-document.ts';
import { convertUnits } from '../../../solver/model/unit-conversion.ts';
import { crownedPunch } from '../../bench/crowned-punch.ts';
import { host } from '../../support/host.ts';
import { onePart, refusalOf, solve } from '../../support/solve.ts';

const constraints = [{ type: 'fixed', name: 'Base', regions: ['Part.left'] }];
const loads = [{ type: 'pressure', name: 'Push', regions: ['Part.right'], pressure: 1 }];

function cube(n, more = {}) {
  const shape = { type: 'block', cells: 'hex8', nx: n, ny: n, nz: n };
  return onePart(shape, {}, { constraints, loads, ...more });
}

const inspect = (document) => inspectModel({ document: parseDocument(document), meshes: {} });

async function judge(document, memoryBytes, mostMemoryBytes = memoryBytes) {
  const estimate = estimateInspected(await inspect(document), { rough: true, memoryBytes })!;
  return { ...estimate, fault: memoryShortage(estimate, { memoryBytes, mostMemoryBytes }) };
}

test('a refusal offers the iterative solver, which then fits, and only then other programs', async () => {
  const direct = await judge(cube(44, { solver: 'direct' }), 1e9);
  expect(direct.fault).toMatchObject({ code: 'not-enough-memory', at: { path: ['solver'] } });
  expect(direct.fault!.message).toMatch(
    /[\d.]+ GB for 267,300 equations.*direct.* 1 GB is at hand/,
  );
  expect(direct.fault!.remedy).toMatch(/automatic or iterative, which needs only/);
  expect(direct.fault!.remedy).not.toMatch(/other programs/);
  const busy = memoryShortage(direct, { memoryBytes: 1e9, mostMemoryBytes: 16e9 });
  expect(busy!.remedy).toMatch(/Close other programs.* 15 GB.* all the same.* --memory/);
  expect(await judge(cube(44), 1e9)).toMatchObject({
    plan: { solver: 'iterative' },
    fault: undefined,
  });
});

test('the coarser mesh that a refusal asks for fits, and is not needlessly coarse', async () => {
  const steps = [{ type: 'static', name: 'Load', deformation: 'total-lagrangian' }];
  const { fault } = await judge(cube(40, { steps, solver: 'direct' }), 6e8);
  const growth = Number(/elements ([\d.]+) times as large/.exec(fault!.remedy)![1]);
  const coarser = await judge(cube(Math.floor(40 / growth), { steps, solver: 'direct' }), 6e8);
  expect(coarser.fault).toBeUndefined();
  expect(coarser.bytes).toBeGreaterThan(0.7 * 6e8);
});

test('a refusal names what rules out the iterative solver', async () => {
  const { fault } = await judge(crownedPunch('hex8', [12, 12], [13, 12], 0.2), 2e8);
  expect(fault!.remedy).toMatch(/cannot be used, since the friction of/);
});

test('a model that the quick dissection overrates is ordered for real, and fits', async () => {
  const straight = cube(20, { solver: 'direct' });
  const turn = { axis: [1, 2, 3], angle: 40 };
  const askew = { ...straight, parts: [{ ...straight.parts[0], turn }] };
  const [needed, overrated] = [await judge(straight, Infinity), await judge(askew, Infinity)];
  expect(overrated.factorBytes).toBeGreaterThan(1.5 * needed.factorBytes);
  const tight = await judge(askew, needed.bytes + 0.2 * needed.factorBytes);
  expect(tight).toMatchObject({ isRough: false, fault: undefined });
});

test('a run that may just fit is tried with a warning, and one that cannot is refused', async () => {
  const { bytes } = await judge(cube(2), Infinity);
  const solveIn = (memoryBytes) => solve(cube(2), {}, { ...host, memoryBytes });
  expect((await solveIn(1.01 * bytes)).warnings.join()).not.toMatch(/memory/);
  expect((await solveIn(0.95 * bytes)).warnings.join()).toMatch(/may not fit in memory/);
  await expect(solveIn(0.3 * bytes)).rejects.toMatchObject({
    faults: [{ code: 'not-enough-memory' }],
  });
});

test('a matrix beyond the largest buffer is refused whatever the memory', async () => {
  const estimate = { ...(await judge(cube(2), Infinity)), matrixBytes: 3e9, equationCount: 4e6 };
  expect(memoryShortage(estimate, { memoryBytes: 1e12 })).toMatchObject({
    code: 'model-too-large',
    remedy: expect.stringMatching(/2,400,000 equations would fit.* half of it/),
  });
});

test('a billion nodes are refused before they are made', async () => {
  expect(await refusalOf(cube(1000))).toMatchObject([{ code: 'mesh-too-large' }]);
});

test('the setting survives a change of units, and counts in a comparison unless it is the default', async () => {
  const [plain, automatic, iterative] = [undefined, 'automatic', 'iterative'].map((solver) => ({
    document: parseDocument(cube(1, { solver })),
    meshes: {},
  }));
  expect((await convertUnits(iterative.document, 'm-N-Pa')).solver).toBe('iterative');
  expect(await inputDifferences(plain, automatic)).toEqual([]);
  expect(await inputDifferences(plain, iterative)).toEqual([
    { place: ['Solver'], first: 'Automatic', second: 'Iterative (multigrid)' },
  ]);
});
