import { expect, test } from 'vitest';
import { analysePattern, factorise } from '../../../solver/linalg/direct-solver.ts';
import { Zoning } from '../../../solver/linalg/zoning.ts';
import { host } from '../../support/host.ts';
import {
  dominantMatrix,
  equationCount,
  gaussSolve,
  greatestDifference,
  matrixOf,
  patternOf,
  toDense,
} from './systems.ts';

// A sheet of 12 × 12 groups of one to three equations, on narrow panels in several memories.
const side = 12;
const groups = [...Array(side * side).keys()];
const pattern = patternOf(
  groups.map((group) => 1 + (group % 3)),
  groups
    .filter((group) => group % side < side - 1 && group < side * (side - 1))
    .map((group) => [group, group + 1, group + side, group + side + 1]),
);
const symbolic = analysePattern(pattern, undefined, { panelWidth: 12, bytesPerMemory: 50_000 });
const base = toDense(dominantMatrix(pattern));
const loads = Float64Array.from({ length: equationCount(pattern) }, (_, i) => Math.cos(i));
const groupOf = (equation) => pattern.groupStart.findLastIndex((start) => start <= equation);
const middle = [65, 66, 67, 77, 78, 79];

function changedIn(changed, change, unsymmetric = false) {
  const isChanged = (equation) => changed.includes(groupOf(equation));
  const entry = (i, j) => base[i][j] + (isChanged(i) && isChanged(j) ? change(i, j) : 0);
  return matrixOf(pattern, entry, unsymmetric);
}

const stiffer = (by) => (i, j) => by * (i === j ? 20 : Math.sin(i + j));
const forecastOf = (touching) => () =>
  Float64Array.from(groups, (group) => (touching.includes(group) ? -Infinity : Infinity));

/** Whether the zone served. If it did, its answer is checked against Gauss's elimination. */
async function serves(zoning, matrix, touching, method = 'cholesky') {
  const factor = await zoning.factorise(matrix, forecastOf(touching), host, {}, method);
  if (factor === undefined) {
    return false;
  }
  const whole = await factorise(symbolic, matrix, host, {}, method);
  const motion = loads.slice();
  factor.solve(motion);
  expect(greatestDifference(motion, gaussSolve(toDense(matrix), loads))).toBeLessThan(1e-13);
  expect(factor.negativePivots).toBe(whole.negativePivots);
  factor.release();
  whole.release();
  return true;
}

test('one zone serves definite, indefinite and unsymmetric changes within it', async () => {
  const zoning = new Zoning(symbolic, 0);
  const skew = (i, j) => (i === j ? 5 : Math.sin(i + 2 * j));
  expect(await serves(zoning, changedIn(middle, stiffer(100)), middle)).toBe(true);
  // Without a forecast no other zone could be made.
  expect(await serves(zoning, changedIn(middle, stiffer(0)), [])).toBe(true);
  expect(await serves(zoning, changedIn([66, 67], stiffer(-5)), [], 'ldlt')).toBe(true);
  expect(await serves(zoning, changedIn(middle, skew, true), [], 'lu')).toBe(true);
});

test('a change that was not foreseen is found, and joins the next zone', async () => {
  const zoning = new Zoning(symbolic, 0);
  for (const by of [1, 2, 3]) {
    expect(await serves(zoning, changedIn(middle, stiffer(by)), middle)).toBe(true);
  }
  for (const by of [1e-6, 2]) {
    expect(await serves(zoning, changedIn([...middle, 3, 4], stiffer(by)), middle)).toBe(true);
  }
});

test('what is unsymmetric joins the zone, even within one group', async () => {
  const matrix = changedIn([2], (i, j) => Number(i > j), true);
  expect(await serves(new Zoning(symbolic, 0), matrix, middle, 'lu')).toBe(true);
});

test('a matrix that a zone does not suit is left to the ordinary factorisation', async () => {
  const declines = async (matrix, touching) =>
    expect(await serves(new Zoning(symbolic, 0), matrix, touching)).toBe(false);
  await declines(changedIn([], stiffer(0)), groups);
  await declines(changedIn([3], stiffer(-5)), middle);
  await declines(changedIn([66], stiffer(-5)), middle);
});
