// Under given forces, the square of the true error in the energy norm is the work that the mesh
// falls short of. So a closed form gives the true error with no integral of ours.
import { expect, test } from 'vitest';
import { reviewed, worstMiss } from '../../support/derived.ts';
import { E, nu, onePart, steel } from '../../support/solve.ts';

async function effectivity(run, work, exactWork) {
  const { table } = await run.read({ field: 'energy-error', component: 'total' });
  return table.values[0] / (100 * Math.sqrt(1 - work / exactWork));
}

/** Lamé's open tube as a body of revolution, with radii of 50 and 100 under a unit pressure. */
async function tubeEffectivity(cells, n) {
  const shape = { type: 'rectangle', lengthX: 50, lengthY: 25, nx: 2 * n, ny: n, cells };
  const run = (
    await reviewed(
      onePart(
        shape,
        { type: 'axisymmetric' },
        {
          parts: [{ name: 'Part', shape, position: [50, 0, 0] }],
          constraints: [{ type: 'roller', name: 'Cut', regions: ['bottom'] }],
          loads: [{ type: 'pressure', name: 'P', regions: ['left'], pressure: 1 }],
        },
      ),
    )
  )();
  // The mean growth of the bore, by the rule that is exact for the cells' edges.
  const rule = ['quad4', 'tri3'].includes(cells) ? [1 / 2, 1 / 2] : [1 / 6, 2 / 3, 1 / 6];
  const growths = Array.from({ length: n }, (_, cell) =>
    rule.map(
      (weight, k) =>
        weight * run.displacementAt([50, (25 * (cell + k / (rule.length - 1))) / n])[0],
    ),
  );
  return effectivity(
    run,
    growths.flat().reduce((sum, own) => sum + own) / n,
    (50 * (5 / 3 + nu)) / E,
  );
}

test.each(['quad4', 'tri3', 'quad8', 'tri6'])(
  "the estimate tends to the true error of Lamé's tube, in %s",
  async (cells) => {
    const [coarse, fine] = [await tubeEffectivity(cells, 4), await tubeEffectivity(cells, 16)];
    expect(Math.abs(fine - 1)).toBeLessThan(Math.abs(coarse - 1));
    expect(Math.abs(fine - 1)).toBeLessThan(0.05);
  },
);

/** Timoshenko's cantilever, 4 by 2 by 2, with σ = x (y − 1) and all its tractions given. */
async function beam(cells, n, material, section = {}) {
  const shape = {
    type: 'block',
    lengthX: 4,
    lengthY: 2,
    lengthZ: 2,
    nx: 2 * n,
    ny: n,
    nz: n,
    cells,
  };
  const point = (name, at) => ({ type: 'point', name, point: at });
  const shear = 'y * (2 - y) / 2';
  const run = (
    await reviewed(
      onePart(shape, section, {
        materials: [{ ...steel, elasticity: material }],
        selections: [point('A', [0, 0, 0]), point('B', [4, 0, 0]), point('C', [0, 2, 0])],
        constraints: [
          { type: 'fixed', name: 'A', regions: ['A'] },
          { type: 'displacement', name: 'B', regions: ['B'], y: 0, z: 0 },
          { type: 'displacement', name: 'C', regions: ['C'], z: 0 },
        ],
        loads: [
          { type: 'traction', name: 'Tip', regions: ['left'], traction: [0, `-${shear}`, 0] },
          // In two parts, since only a load with a resultant has a trace that gives its work.
          { type: 'traction', name: 'Root', regions: ['right'], traction: ['4 * y', shear, 0] },
          { type: 'traction', name: 'Offset', regions: ['right'], traction: [-4, 0, 0] },
        ],
      }),
    )
  )();
  const work = run.progress.traces.reduce(
    (sum, { force, displacement }) => sum + force * displacement,
    0,
  );
  return { run, work };
}

/** ∫ σ²/E + τ²/G dV. */
const beamWork = (along, shear) => 256 / 9 / along + 32 / 15 / shear;
const isotropic = { type: 'isotropic', youngsModulus: E, poissonsRatio: 0 };

test.each([
  ['hex8', 6],
  ['tet4', 8],
  ['wedge6', 6],
  ['hex20', 3],
  ['tet10', 3],
  ['wedge15', 3],
])('it is near the true error of a cantilever, in %s', async (cells, n) => {
  const { run, work } = await beam(cells, n, isotropic);
  // The band within which an estimator is commonly called good.
  expect(Math.abs((await effectivity(run, work, beamWork(E, E / 2))) - 1)).toBeLessThan(0.2);
});

test('it weighs errors with the compliance in the material axes', async () => {
  const moduli = { e1: 1e4, e2: 1e5, e3: 1e4, g12: 5e3, g13: 5e3, g23: 5e3 };
  const material = { type: 'orthotropic', ...moduli, nu12: 0, nu13: 0, nu23: 0 };
  const orientation = { type: 'rectangular', axis1: [0, 1, 0], axis2: [1, 0, 0] };
  const { run, work } = await beam('hex20', 3, material, { orientation });
  expect(Math.abs((await effectivity(run, work, beamWork(1e5, 5e3))) - 1)).toBeLessThan(0.2);
});

test('a cell with a constant stress misses a linear one by its slope times h/√12', async () => {
  const shape = { type: 'rectangle', lengthX: 8, lengthY: 2, nx: 4, ny: 2, cells: 'quad4' };
  const run = (
    await reviewed(
      onePart(
        shape,
        { type: 'plane-stress' },
        {
          materials: [{ ...steel, elasticity: isotropic }],
          constraints: [
            { type: 'displacement', name: 'All', regions: ['Part'], x: `5 * x^2 / ${E}`, y: 0 },
          ],
        },
      ),
    )
  )();
  const rows = await run.rows({ field: 'stress-error' });
  expect(worstMiss(rows, () => (10 * 2) / Math.sqrt(12))).toBeLessThan(1e-10);
  // The exact energy is that of σ = 10 x, and every cell has an equal share of the error.
  const exact = (100 * (20 / Math.sqrt(12))) / (80 / Math.sqrt(3));
  expect(worstMiss(await run.rows({ field: 'energy-error' }), () => exact)).toBeLessThan(1e-10);
});
