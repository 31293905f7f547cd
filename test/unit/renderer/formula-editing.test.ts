import { expect, test } from 'vitest';
import { renameInExpressions } from '../../../renderer/editing/references.ts';
import { convertUnits } from '../../../solver/model/unit-conversion.ts';
import { measureFunctions } from '../../../solver/base/measures.ts';
import { fieldOf } from '../../../solver/base/varying.ts';
import { parseDocument } from '../../../solver/model/parse-document.ts';
import { resolveDocument } from '../../../solver/model/resolve.ts';

const parameters = [
  { name: 'depth', value: '0.5 m' },
  { name: 'k', value: 3 },
];
const withLoad = (type, value) =>
  parseDocument({ parameters, loads: [{ type, name: 'Load', [type]: value }] });

async function valueAt(document, ...point) {
  const { resolved, faults } = await resolveDocument(document);
  expect(faults).toEqual([]);
  const [load] = structuredClone(resolved).loads;
  return fieldOf(load[load.type])(...point);
}

test.each([
  ['pressure', '9.81 kPa/m * (depth - y)', 9.81e-6 * 460],
  ['pressure', 'k * x + 2', 92],
  ['pressure', '1 MPa * max(0, 5 - abs(x - 31) / (1 mm))', 4],
  ['pressure', '2 + 1 MPa * atan2(y, x - 30) / (90 deg)', 3],
  [
    'pressure',
    {
      type: 'radius',
      point: [0, 0, 9],
      rows: [
        [0, 0],
        [100, 8],
      ],
    },
    4,
  ],
  ['temperature', '20 + hypot(x, y)', 70],
  ['temperature', '300 K + 1 K/mm * x', 56.85],
  ['temperature', '20 °C + (120 °C - 20 °C) * x / depth', 26],
  [
    'temperature',
    {
      type: 'distance',
      point: [30, 40, 0],
      rows: [
        [0, 0],
        [20, 100],
      ],
    },
    50,
  ],
])('the %s %j means the same in all units', async (type, typed, expected) => {
  const document = withLoad(type, typed);
  expect(await valueAt(document, 30, 40, 10)).toBeCloseTo(expected, 9);
  expect(await valueAt(await convertUnits(document, 'none'), 30, 40, 10)).toBeCloseTo(expected, 9);
  const inches = await convertUnits(document, 'in-lbf-psi');
  const imperial = type === 'pressure' ? expected * 145.03773773 : 1.8 * expected + 32;
  expect((await valueAt(inches, 30 / 25.4, 40 / 25.4, 10 / 25.4)) / imperial).toBeCloseTo(1, 9);
  expect(await valueAt(await convertUnits(inches, 'mm-N-MPa'), 30, 40, 10)).toBeCloseTo(
    expected,
    8,
  );
});

test.each([
  ['9.81 kPa/m * (depth - y)', '9.81 kPa/m * (depth - y)'],
  ['k * x', '(k * (x/(1 mm))) MPa'],
])('converting %s keeps its parameters', async (typed, converted) => {
  expect((await convertUnits(withLoad('pressure', typed), 'm-N-Pa')).loads[0].pressure).toBe(
    converted,
  );
});

test.each([...measureFunctions])(
  '%s gives the same of a coordinate as of a number',
  async (name, { argumentCount }) => {
    const call = (first) => `${name}(${first}${argumentCount === 1 ? '' : ', 0.2'})`;
    const typed = (first) =>
      /^a(sin|cos|tan)/.test(name) ? `${call(first)} / (1 rad)` : call(first);
    const constant = await valueAt(withLoad('pressure', typed(0.7)));
    expect(await valueAt(withLoad('pressure', typed('x')), 0.7, 0, 0)).toBeCloseTo(constant, 12);
  },
);

test.each([
  ['k * x + 2 x', 'k', 'x', 'x * X + 2 X'],
  ['2 x + X', 'x', 'width', '2 width + X'],
  ['k * y', 'k', 'slope', 'slope * y'],
])('in %s, renaming %s to %s keeps parameter and coordinate apart', (typed, from, to, renamed) => {
  expect(renameInExpressions(withLoad('pressure', typed), from, to).loads[0].pressure).toBe(
    renamed,
  );
});
