import { expect, test } from 'vitest';
import { inPlainNumbers, materialLibrary } from '../../../renderer/editing/material-library.ts';
import { parameterValues } from '../../../solver/model/parameter-values.ts';
import { conversionObstacle, convertUnits } from '../../../solver/model/unit-conversion.ts';
import { formatDuration, formatNumber } from '../../../renderer/ui/format.ts';
import { inspectModel } from '../../../solver/model/inspect.ts';
import { bracket } from './models.ts';

async function resolve(document) {
  const { resolved, faults } = await inspectModel({ document, meshes: {} });
  expect(faults).toEqual([]);
  return resolved;
}

const expectNear = (actual, exact) => expect(actual / exact).toBeCloseTo(1, 11);

test('millimetres become metres, and formulas stay formulas', async () => {
  const converted = await convertUnits(bracket(), 'm-N-Pa');
  expect(converted.parts[0].shape).toMatchObject({
    lengthX: '(2*width) mm',
    lengthY: 0.0254,
    nx: 2,
  });
  expect(converted.materials[0]).toMatchObject({
    density: 7850,
    elasticity: { youngsModulus: '210 GPa' },
  });
  expectNear((await resolve(converted)).parts[0].shape.lengthX, 0.08);
});

test('the model in inches and degrees Fahrenheit is the same model', async () => {
  const converted = await convertUnits(bracket(), 'in-lbf-psi');
  const { parts, materials, loads, initialConditions } = await resolve(converted);
  // An inch is 25.4 mm and a pound-force 4.4482216152605 N, both by definition.
  expect(converted.parts[0].shape).toMatchObject({ lengthY: 1, lengthZ: '20 mm' });
  expectNear(parts[0].shape.lengthX, 80 / 25.4);
  expectNear(loads[0].force[2], 12000 / 4.4482216152605);
  expectNear(materials[0].density, (7850 * 0.0254 ** 4) / 4.4482216152605);
  expectNear(materials[0].expansion.coefficient, 10e-6);
  expect(initialConditions[0].temperature).toBe(32);
  expect(loads[1].rows).toEqual([[1, 212]]);
});

test('there and back gives the first numbers', async () => {
  const back = await convertUnits(await convertUnits(bracket(), 'in-lbf-psi'), 'mm-N-MPa');
  expect(await resolve(back)).toEqual(await resolve(bracket()));
});

test('without units, text that names a unit becomes its number', async () => {
  const bare = await convertUnits(bracket(), 'none');
  expect(bare.parameters[1].value).toBe(12000);
  expect(bare.loads[0].force[2]).toBe('push');
  expect((await resolve(bare)).materials[0].elasticity.youngsModulus).toBe(210000);
});

test('an imported mesh, or a model without units, is not converted', () => {
  const parts = [{ name: 'Deck', shape: { type: 'imported', mesh: 'deck' } }];
  expect(conversionObstacle(bracket({ parts }), 'm-N-Pa')).toMatch(/imported mesh/);
  expect(conversionObstacle(bracket({ units: 'none' }), 'm-N-Pa')).toMatch(/no units/);
});

test('a parameter shows the dimension of its text', async () => {
  expect(await parameterValues(bracket())).toEqual([
    { value: 40, dimension: 'none' },
    { value: 12000, dimension: 'force' },
  ]);
});

test.each(materialLibrary)('$name is sound, and has a source', async (material) => {
  const { materials } = await resolve(bracket({ materials: [{ ...material, name: 'Steel' }] }));
  expect(materials[0].source).not.toBe('');
  // Between water and gold, in t/mm³: a slip of the unit would be far outside.
  expect(materials[0].density).toBeGreaterThan(1e-9);
  expect(materials[0].density).toBeLessThan(19e-9);
});

test('a library material is written as plain numbers in the units asked for', async () => {
  expect(await inPlainNumbers(materialLibrary[0], 'm-N-Pa')).toMatchObject({
    density: 7850,
    elasticity: { youngsModulus: 210e9, poissonsRatio: 0.3 },
    expansion: { coefficient: 12e-6 },
  });
});

test('numbers and durations are shown short', () => {
  const shown = [210000, 0.0476190476, 7.85e-9, 2.1e11, -0, NaN].map((value) =>
    formatNumber(value),
  );
  expect(shown).toEqual(['210000', '0.04762', '7.85e-9', '2.1e11', '0', '–']);
  expect([0.42, 12.2, 200].map(formatDuration)).toEqual(['0.4 s', '12 s', '3 min 20 s']);
});
