import { expect, test } from 'vitest';
import { createNodeHost } from '../../../main/jobs/node-host.ts';
import { sharedFloat64 } from '../../../solver/base/shared-arrays.ts';
import {
  indicator,
  indicatorCount,
  instantPassage,
} from '../../../solver/discrete/contribution.ts';
import { createResultMesh, SnapshotWriter } from '../../../solver/discrete/snapshot-writer.ts';
import { finishFields } from '../../../solver/elements/field-task.ts';
import { freeBlocks } from '../../support/blocks.ts';
import { host } from '../../support/host.ts';
import { E, onePart, steel } from '../../support/solve.ts';

const plasticity = {
  type: 'mises',
  hardening: { type: 'bilinear', yieldStress: 200, plasticModulus: 2e4 },
};
const block = (n) => ({
  type: 'block',
  cells: 'hex20',
  lengthX: 1,
  lengthY: 1,
  lengthZ: 1,
  nx: n,
  ny: n,
  nz: n,
});
const large = { ...instantPassage, deformation: 'updated-lagrangian' };

function evaluationOf(model, motion, passage, tangent = undefined) {
  const unknowns = model.unknownsOf(motion);
  const zeros = () => sharedFloat64(unknowns.length);
  const temperatures = zeros();
  return {
    passage,
    unknowns,
    loads: zeros(),
    forces: zeros(),
    temperatures,
    initialTemperatures: temperatures,
    tangent,
  };
}

test('threads give the very sums of one thread, and agree on a failure', async () => {
  const motion = ([x, y, z]) => [0.02 * x * y, 0.01 * z * z, -0.03 * x * z];
  const results = [];
  for (const usedHost of [await createNodeHost({ threads: 1 }), host]) {
    const model = await freeBlocks(
      onePart(block(8), {}, { materials: [{ ...steel, plasticity }] }),
    );
    const [own] = model.blocks;
    const evaluation = evaluationOf(model, motion, large, model.newAssembly());
    expect(await own.evaluate(evaluation, usedHost)).toBe(true);
    own.commit();
    results.push([evaluation.forces, evaluation.tangent.matrix.values, ...own.committedState]);
    const folded = evaluationOf(model, ([x]) => [x > 0.9 ? -0.5 : 0, 0, 0], large);
    expect(await own.evaluate(folded, usedHost)).toBe(false);
  }
  const [alone, shared] = results;
  expect(host.pool.startedWorkers).toBe(1);
  expect(
    alone.map((values, k) => values.every((value, at) => value === shared[k][at])),
  ).not.toContain(false);
});

test('fields that a worker makes have the exact linear strain at every point and node', async () => {
  const model = await freeBlocks(onePart(block(13)));
  const [own] = model.blocks;
  const mesh = createResultMesh(model.body.mesh, [own.displayCells()]);
  const bend = ([x, y, z]) => [x * (y + 2 * z), 0, 0];
  await own.evaluate(evaluationOf(model, bend, instantPassage), host);
  const snapshot = new SnapshotWriter(mesh);
  own.writeFields(snapshot);
  // The caller's thread takes nothing, so that the worker must hand over every field.
  const pool = {
    size: 2,
    run: (task, input, count) => host.pool.run(task, input, count, () => []),
  };
  await finishFields(snapshot, { ...host, pool }, () => {});
  const placesOf = {
    'element-node': (row) => mesh.coordinates.subarray(3 * mesh.connectivity[row]),
    'integration-point': (row) => mesh.pointCoordinates.subarray(3 * row),
  };
  for (const [location, placeOf] of Object.entries(placesOf)) {
    const strains = snapshot.values('strain', location);
    let miss = 0;
    for (let row = 0; row < strains.length / 6; row++) {
      const [x, y, z] = placeOf(row);
      [y + 2 * z, 0, 0, x, 0, 2 * x].forEach((exact, i) => {
        miss = Math.max(miss, Math.abs(strains[6 * row + i] - exact));
      });
    }
    expect(miss).toBeLessThan(1e-12);
  }
});

test('the points tell how far the stress is from yield, and where they lie', async () => {
  const model = await freeBlocks(onePart(block(2), {}, { materials: [{ ...steel, plasticity }] }));
  const [{ points }] = model.blocks;
  const pull = ([x, y, z]) => [2e-3 * x, -6e-4 * y, -6e-4 * z];
  await model.blocks[0].evaluate(
    evaluationOf(model, pull, { ...instantPassage, flow: 'none' }),
    host,
  );
  const last = points.indicators.subarray(indicatorCount * (points.count - 1));
  expect(last[indicator.misesStress]).toBeCloseTo(2e-3 * E, 8);
  expect(last[indicator.yieldRatio]).toBeCloseTo((2e-3 * E) / 200, 10);
  const places = Array.from({ length: points.count }, (_, point) =>
    JSON.stringify(points.locate(point)),
  );
  expect(new Set(places).size).toBe(8 * 27);
});

test('state lies in the order that stored restarts have: cell by cell, in greedy colours', async () => {
  const row = { ...block(1), nx: 5 };
  const model = await freeBlocks(onePart(row, {}, { materials: [{ ...steel, plasticity }] }));
  const [{ points }] = model.blocks;
  expect([0, 1, 2, 3, 4].map((at) => points.locate(27 * at).cell)).toEqual([0, 2, 4, 1, 3]);
});

test('an elastic block has no points', async () => {
  expect((await freeBlocks(onePart(block(1)))).blocks[0].points).toBeUndefined();
});
