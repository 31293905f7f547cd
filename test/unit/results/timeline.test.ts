import { expect, test } from 'vitest';
import { colourScaleOf, inBands, mergedRange } from '../../../solver/results/picture/contours.ts';
import { latestOnly } from '../../../renderer/results/latest-only.ts';
import { mergedMotion, motionOf, sweptBounds } from '../../../solver/results/picture/motion.ts';
import { attemptsOf, residualCurves } from '../../../renderer/questions/residuals.ts';
import { placeOf, sampleOf, timelineOf } from '../../../solver/results/timeline.ts';
import { tracesOf, traceStart } from '../../../solver/results/traces.ts';
import { factorsLabel } from '../../../renderer/results/wording.ts';
import { solidField } from '../../../solver/discrete/snapshot.ts';
import { limitOf } from '../../../solver/results/limit-loads.ts';
import { cellBounds } from '../../../solver/results/loose-nodes.ts';
import { box, nodeField } from './meshes.ts';

const stress = solidField('stress', 'element-node', new Float64Array(0));

/** Steps of `count` equal increments. `progressAt` gets the step and its factor. */
function incrementsOf(steps: number, count: number, progressAt = (_step, _factor) => ({})) {
  return Array.from({ length: steps * count }, (_, k) => {
    const [step, increment] = [Math.floor(k / count) + 1, (k % count) + 1];
    const factor = increment / count;
    const progress = { factor, residuals: [], traces: [], ...progressAt(step, factor) };
    const endsStep = increment === count;
    return { step, increment, endsStep, balance: {}, progress, fields: [stress] };
  });
}

const load = (name: string, factor: number, displacement = factor) => {
  return { name, of: 'load', factor, force: 900 * factor, displacement };
};

test('increments without fields are passed over, and lead to the snapshot before them', () => {
  const increments = incrementsOf(2, 4).map((own) =>
    own.increment % 2 ? { ...own, fields: [] } : own,
  );
  const { snapshots, stepEnds, isIncremental } = timelineOf(increments);
  expect([snapshots.length, stepEnds, isIncremental]).toEqual([4, [1, 3], true]);
  expect(increments.map((own) => placeOf(snapshots, own))).toEqual([-1, 0, 0, 1, 1, 2, 2, 3]);
  expect(timelineOf(incrementsOf(3, 1)).isIncremental).toBe(false);
});

test('a growing run is surveyed by a few snapshots, with both peaks of its cycles', () => {
  const increments = incrementsOf(4, 500);
  const read = new Set();
  for (let count = 1; count < 500; count++) {
    sampleOf(timelineOf(increments.slice(0, count)), 16).forEach((own) => read.add(own));
    // The picture leaves out the newest while a run is going.
    read.delete(increments[count - 1]);
  }
  expect(read.size).toBeLessThan(40);
  const peaks = sampleOf(timelineOf(incrementsOf(512, 4)), 16).filter(({ endsStep }) => endsStep);
  expect(peaks.map(({ step }) => step)).toEqual(expect.arrayContaining([1, 2, 511, 512]));
});

test('of the reads asked for during a slow one, only the last is done', async () => {
  const inTurn = latestOnly();
  const slow = Promise.withResolvers<void>();
  const done: [number, boolean][] = [];
  for (let k = 0; k < 100; k++) {
    inTurn((isStale) => slow.promise.then(() => void done.push([k, isStale()])));
  }
  slow.resolve();
  await expect
    .poll(() => done)
    .toEqual([
      [0, true],
      [99, false],
    ]);
});

test('the view of a cycle holds both its extremes, at the scale of the larger', () => {
  const mesh = box('quad4', [40, 30], [4, 3]);
  const motions = [0, 0.01, -0.02].map((shift) =>
    motionOf(mesh, nodeField(mesh, 'displacement', () => [shift, 0, 0]).values),
  );
  const motion = motions.reduce(mergedMotion);
  const { min, max } = sweptBounds(cellBounds(mesh), mesh, motion, motion.scale);
  expect([motion.scale, min[0], max[0]]).toEqual([200, -4, 42]);
  expect(mergedMotion(motion, motions[1])).toBe(motion);
});

test('rounding does not make a range of a constant, and each class is the middle of a band', () => {
  expect(mergedRange([200, 200], [200 + 1e-10, 200 + 1e-10])).toEqual([200, 200]);
  expect(mergedRange([0, 1e-12], [0, 2e-12])).toEqual([0, 2e-12]);
  const scale = colourScaleOf([2, 2], ['a', 'b', 'c']);
  expect([...inBands(scale, Float64Array.of(0, 1, 2))]).toEqual([0.5, 1.5, 2.5]);
});

test('the load that does the work comes first, and one that comes late has no origin', () => {
  const increments = incrementsOf(2, 2, (step, factor) => ({
    traces: step === 1 ? [load('Weight', factor, 0.01)] : [load('Weight', 1), load('Pull', factor)],
  })).map((own) => ({ ...own, balance: { scale: { force: 1 } } }));
  const traces = tracesOf(increments);
  expect(traces.map((own) => [own.name, traceStart({ increments }, own)])).toEqual([
    ['Pull', NaN],
    ['Weight', 0],
  ]);
});

test('the end of an unloading shows the factor of the load, and not that of the step', () => {
  const traces = [load('Weight', 1), load('Pull', 1e-17)];
  const [end] = incrementsOf(1, 1, () => ({ traces }));
  expect(factorsLabel(end, 2)).toBe('Weight × 1 · Pull × 0');
  expect(factorsLabel(end, 1)).toBe("step's factor 1");
  expect(factorsLabel({ ...end, balance: undefined }, 2)).toBe('');
});

test('the load at a limit counts from the preload, and is left out where it is not linear', () => {
  const increments = incrementsOf(2, 4, (step, factor) => ({
    elasticLimitFactor: step === 2 && factor >= 0.5 ? 0.3 : undefined,
    traces:
      step === 1
        ? [load('Pull', factor), load('Weight', factor)]
        : [load('Pull', 1 + 2 * factor), load('Weight', 1), load('Wave', Math.sin(3 * factor))],
  }));
  expect(limitOf(increments, 'elasticLimitFactor')).toMatchObject({
    step: 2,
    increment: 2,
    loads: [{ name: 'Pull', factor: expect.closeTo(1.6, 12), force: expect.closeTo(1440, 9) }],
  });
  expect(limitOf(increments, 'collapseFactor')).toBeUndefined();
});

test('tries that are not stored follow the stored increments, each as a line of its own', () => {
  const stored = incrementsOf(1, 1, () => ({ residuals: [1e-2, 0] }));
  const reports = [
    [1, 0, 1e-2],
    [2, 0, 0.5],
    [2, 1, 3],
    [2, 0, 0.1],
  ].map(([increment, iteration, residual]) => ({ step: 1, increment, iteration, residual }));
  const { stored: accepted, open, starts } = residualCurves(attemptsOf(stored, reports));
  expect(starts).toEqual([0, 2, 4]);
  expect(accepted.y).toEqual([1e-2, 1e-17, NaN]);
  expect(open.y).toEqual([0.5, 3, NaN, 0.1, NaN]);
});
