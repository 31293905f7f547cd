import { readFileSync, readdirSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import library from '../../../resources/materials.json' with { type: 'json' };
import { describeFault } from '../../../solver/base/errors.ts';
import { parseDocument } from '../../../solver/model/parse-document.ts';
import { resolveDocument } from '../../../solver/model/resolve.ts';
import { unitSlips } from '../../../solver/model/unit-slips.ts';

const [mm, si, us] = ['mm-N-MPa', 'm-N-Pa', 'in-lbf-psi'];
type Typed = number | string | undefined;

async function warningsOf(model: object): Promise<string[]> {
  const document = parseDocument(model);
  const { resolved, faults } = await resolveDocument(document);
  expect(faults).toEqual([]);
  return unitSlips(document, resolved).map(describeFault);
}

function warningsFor(units: string, name: string, youngsModulus: Typed, density?: Typed) {
  const elasticity = { type: 'isotropic', youngsModulus, poissonsRatio: 0.3 };
  return warningsOf({ units, materials: [{ name, elasticity, density }] });
}

test.each<[string, string, Typed, Typed, string]>([
  [mm, 'Steel', 210, undefined, '"210 GPa", which is 210000 MPa'],
  [mm, 'Material 1', 210, undefined, '"210 GPa"'],
  [mm, 'Material 1', 200, 7.85e-9, '"200 GPa"'],
  [mm, 'Material 1', 2.1e11, undefined, '"2.1e+11 Pa", which is 210000 MPa'],
  [mm, 'Aluminium', 70, undefined, '"70 GPa"'],
  [mm, 'Concrete', 33, undefined, '"33 GPa"'],
  [mm, 'Steel', 3e7, undefined, '"3e+7 psi"'],
  [si, 'Steel', 210000, undefined, '"210000 MPa"'],
  [si, 'Steel', '210 MPa', undefined, '"210 GPa"'],
  [si, 'Material 1', 70, undefined, '"70 GPa"'],
  [us, 'Steel', 29000, undefined, '"29000 ksi", which is 2.9e+7 psi'],
  [us, 'Steel', 210000, undefined, '"210000 MPa"'],
  [mm, 'Material 1', 210000, 7850, '"7850 kg/m³", which is 7.85e-9 t/mm³'],
  [mm, 'Material 1', 210000, '7850 t/mm^3', '"7850 kg/m³"'],
  [mm, 'Material 1', 210000, 7.85e-6, '"7.85e-6 kg/mm³"'],
  [si, 'Material 1', 2.1e11, 7.85, '"7.85 g/cm³", which is 7850 kg/m³'],
  [si, 'Material 1', 2.1e11, 7.85e-9, '"7.85e-9 t/mm³"'],
  // 0.284 / 386.0886 in/s²
  [us, 'Material 1', 2.9e7, 0.284, '"0.284 lb/in³", which is 7.3558e-4 lbf·s²/in⁴'],
  [us, 'Material 1', 2.9e7, 490, '"490 lb/ft³"'],
  [us, 'Foam', 1000, 0.001, '"0.001 lb/in³"'],
])('in %s, %s with %s and %s is taken for a slip', async (units, name, modulus, density, hint) => {
  expect(await warningsFor(units, name, modulus, density)).toEqual([expect.stringContaining(hint)]);
});

test.each([
  ['Rubber', '2 MPa', '1100 kg/m^3'],
  ['Material 1', '2 MPa', '1100 kg/m^3'],
  ['Material 1', '200 MPa', '950 kg/m^3'],
  ['Material 1', '210 MPa', '2100 kg/m^3'],
  ['Dense gravel', '210 MPa', undefined],
  ['Foam', '20 kPa', '16 kg/m^3'],
  ['Aluminium foam', '300 MPa', '250 kg/m^3'],
  ['Soft clay', '1 MPa', '1700 kg/m^3'],
  ['Steel-fibre concrete', '35 GPa', '2450 kg/m^3'],
  ['Aerated concrete', '1.5 GPa', '400 kg/m^3'],
  ['Steel at 800 °C', '19 GPa', '7850 kg/m^3'],
  ['Weightless steel', '210 GPa', 0],
  ['Rigid plate', '1e9 MPa', '7850 kg/m^3'],
  ['Lead', '16 GPa', '11340 kg/m^3'],
  ['Tungsten', '411 GPa', '19300 kg/m^3'],
  ['Diamond', '1200 GPa', '3510 kg/m^3'],
  ['Balsa', '3 GPa', '130 kg/m^3'],
])('%s of %s and %s draws no warning in any system', async (name, modulus, density) => {
  for (const units of [mm, si, us]) {
    expect(await warningsFor(units, name, modulus, density)).toEqual([]);
  }
});

test('a model without units is never warned', async () => {
  const size = fc.double({ min: 1e-15, max: 1e15, noNaN: true });
  await fc.assert(
    fc.asyncProperty(size, size, async (modulus, density) => {
      expect(await warningsFor('none', 'Steel', modulus, density)).toEqual([]);
    }),
    { numRuns: 20 },
  );
});

test('the library and the examples draw no warning', async () => {
  expect(await warningsOf({ units: mm, materials: library })).toEqual([]);
  const folder = 'resources/examples';
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const found = [];
  for (const file of files.filter((name) => name.endsWith('.json'))) {
    const { units, parameters, materials } = JSON.parse(readFileSync(`${folder}/${file}`, 'utf8'));
    const warnings = await warningsOf({ units, parameters, materials });
    found.push(...warnings.map((warning) => `${file}: ${warning}`));
  }
  expect(found).toEqual([]);
});
