import { describe, expect, test } from 'vitest';
import { entryKinds } from '../../../renderer/editing/document-fields.ts';
import {
  inPlainNumbers,
  inUnits,
  materialLibrary,
} from '../../../renderer/editing/material-library.ts';
import { valueAt, withValue } from '../../../renderer/editing/paths.ts';
import {
  startingGroup,
  startingTable,
  startingValue,
} from '../../../renderer/editing/starting-values.ts';
import { convertUnits } from '../../../solver/model/unit-conversion.ts';
import { withCurve } from '../../../renderer/materials/curves.ts';
import { pointGraph } from '../../../renderer/materials/point-graph.ts';
import { runPointTest } from '../../../renderer/materials/point-test.ts';
import { withStartingConstants } from '../../../renderer/materials/starting-constants.ts';
import { valueAt as constantAt } from '../../../solver/base/temperature-table.ts';
import { documentSchema } from '../../../solver/model/document.ts';
import { resolveDocument } from '../../../solver/model/resolve.ts';

const [{ fields }] = entryKinds('materials');
const steel = {
  name: 'Steel',
  elasticity: { type: 'isotropic', youngsModulus: 2e5, poissonsRatio: 0.3 },
};
const library = (name) => materialLibrary.find((own) => own.name.includes(name));
const holding = (material, units = 'mm-N-MPa') =>
  documentSchema.parse({ units, materials: [material] });
const testOf = (material, kind, settings = {}, units) => ({
  document: holding(material, units),
  kind,
  direction: 'xx',
  settings,
});
const tested = (...given) => runPointTest(testOf(...given));
const mises = (hardening, rule) => ({ ...steel, plasticity: { type: 'mises', hardening, rule } });

describe('a law that is chosen', () => {
  /** The material with each kind and each optional group under `path`, one at a time. */
  function choices(material, field, path, units) {
    const starts =
      field.kind === 'variants' ? field.variants : field.kind === 'group' ? [field] : [];
    return starts.flatMap((kind) => {
      const kept = Object.entries(valueAt(material, path) ?? {}).filter(
        ([key]) => key !== 'type' && key in kind.fields && path[0] === 'elasticity',
      );
      const start = { ...startingGroup(kind), ...Object.fromEntries(kept) };
      const chosen = withValue(material, path, withStartingConstants(start, field, path, units));
      const inner = Object.entries(kind.fields).flatMap(([key, own]) =>
        choices(chosen, own, [...path, key], units),
      );
      return [chosen, ...inner];
    });
  }

  test.each([
    ['mm-N-MPa', 2e5],
    ['m-N-Pa', 2e11],
    ['in-lbf-psi', 29e6],
    ['none', 2e5],
  ])('starts without a fault in %s', async (units, youngsModulus) => {
    const elastic = withValue(steel, ['elasticity', 'youngsModulus'], youngsModulus);
    const started = (key) => choices(elastic, fields[key], [key], units);
    const newElasticities = {
      ...fields.elasticity,
      variants: fields.elasticity.variants.filter(({ type }) => !/tropic|none/.test(type)),
    };
    const materials = [
      ...['plasticity', 'creep', 'viscoelasticity'].flatMap(started),
      ...choices(elastic, newElasticities, ['elasticity'], units),
      ...choices(started('creep')[0], fields.timeShift, ['timeShift'], units),
    ];
    expect(materials.length).toBeGreaterThan(60);
    const refused = [];
    for (const material of materials) {
      const { refusal } = await tested(material, 'relaxation', { duration: '1' }, units);
      refused.push(...(refusal ? [[JSON.stringify(material), refusal.text]] : []));
    }
    expect(refused).toEqual([]);
  });

  test('takes a table over temperature in the place of a constant', async () => {
    const { youngsModulus } = fields.elasticity.variants[0].fields;
    const table = startingTable(youngsModulus, 1e5, 'mm-N-MPa');
    const { stress } = await tested(
      withValue(steel, ['elasticity', 'youngsModulus'], table),
      'tension',
    );
    expect(stress.at(-1)).toBeCloseTo(500);
    expect(startingValue(youngsModulus)).toBe('');
  });
});

describe('a test at one point', () => {
  const bilinear = { type: 'bilinear-tangent', yieldStress: 200, tangentModulus: 1e4 };

  test('in a cycle closes the loop of kinematic hardening', async () => {
    const { strain, stress } = await tested(mises(bilinear, { type: 'kinematic' }), 'cycle', {
      strain: '0.5 %',
    });
    const peak = 200 + 1e4 * (0.005 - 0.001);
    expect([Math.min(...strain), Math.min(...stress), stress.at(-1)]).toEqual([
      -0.005,
      expect.closeTo(-peak, 6),
      expect.closeTo(peak, 6),
    ]);
  });

  test("in relaxation follows the closed form of Norton's law", async () => {
    const creep = {
      type: 'norton',
      coefficient: 1e-14,
      exponent: 4,
      stressUnit: '1 MPa',
      timeUnit: '1 h',
    };
    const { stress, used } = await tested({ ...steel, creep }, 'relaxation');
    const exact = (200 ** -3 + 3 * 2e5 * 1e-14 * (used.duration / 3600)) ** (-1 / 3);
    // The duration that it chooses shows the relaxation, and the error is below a pixel.
    expect(exact).toBeLessThan(150);
    expect(Math.abs(stress.at(-1) - exact)).toBeLessThan(0.4);
  });

  test('gives back the engineering curve that was pasted', async () => {
    const rows = [
      [0, 0],
      [0.001, 200],
      [0.05, 300],
      [0.15, 340],
    ];
    const own = testOf(withCurve(steel, 'engineering', '', rows), 'tension', {
      strain: String(Math.log(1.15)),
    });
    const [trueCurve, engineering] = pointGraph(own, await runPointTest(own), false).series;
    expect(trueCurve.y.at(-1)).toBeCloseTo(340 * 1.15, 5);
    expect([engineering.x.at(-1), engineering.y.at(-1)]).toEqual([
      expect.closeTo(0.15, 9),
      expect.closeTo(340, 5),
    ]);
  });

  test.each([
    [{ stress: '300' }, /cannot carry the stress xx = 300: it gives way at xx = 200/],
    [{ duration: '5 mm' }, /^Duration: .* a time is needed/],
  ])('with %j says why it cannot go on', async (settings, text) => {
    const { refusal } = await tested(
      mises({ type: 'perfect', yieldStress: 200 }),
      'creep',
      settings,
    );
    expect(refusal.text).toMatch(text);
  });
});

test('a pasted curve joins those at other temperatures in order, and replaces any other', () => {
  const temperaturesOf = ({ plasticity }) =>
    plasticity.hardening.curves.map(({ temperature }) => temperature);
  const three = [500, 20, 300, 20].reduce(
    (own, at) => withCurve(own, 'true-plastic', at, [[0, 1]]),
    steel,
  );
  expect(temperaturesOf(three)).toEqual([20, 300, 500]);
  expect(temperaturesOf(withCurve(three, 'engineering', 100, [[0, 1]]))).toEqual([100]);
});

describe('the library', () => {
  const inMegapascals = { 'mm-N-MPa': 1, 'm-N-Pa': 1e-6, 'in-lbf-psi': 0.006894757293168 };

  test.each(Object.entries(inMegapascals))('has the same materials in %s', async (units, size) => {
    const fire = await inUnits(library('in fire'), units);
    const { stress } = await tested(
      fire,
      'tension',
      { strain: '0.02', temperature: '600 °C' },
      units,
    );
    // EN 1993-1-2 has 0.47 of the yield stress at 600 °C and 2% strain.
    expect(stress.at(-1) * size).toBeCloseTo(0.47 * 355, 0);

    const back = (await resolveDocument(await convertUnits(holding(fire, units), 'm-N-Pa')))
      .resolved;
    expect(constantAt(back.materials[0].conductivity, 400)).toBeCloseTo(54 - 0.0333 * 400, 1);
    expect(constantAt(back.materials[0].specificHeat, 400)).toBeCloseTo(606, 6);
    expect(constantAt(back.materials[0].expansion.coefficient, 700) * 680).toBeCloseTo(
      0.0101184,
      7,
    );

    const plain = await inPlainNumbers(library('Creeping'), units);
    const { strain } = await tested(
      plain,
      'creep',
      { stress: String(300 / size), duration: '720000' },
      'none',
    );
    const creepStrain = (1.343 * 1.53e-13 * 300 ** 3 * 200) ** (1 / 1.343);
    expect(strain.at(-1)).toBeCloseTo(300 / 140000 + creepStrain, 7);
  });

  test('says in its name where a material yields or creeps', () => {
    const inelastic = materialLibrary.filter(({ plasticity, creep }) => plasticity ?? creep);
    expect(inelastic.filter(({ name }) => !/plastic|fire|Creep/.test(name))).toEqual([]);
  });
});

test('a span of temperature is converted without the zero of its scale', async () => {
  const timeShift = { type: 'wlf', referenceTemperature: 100, c1: 17, c2: 50 };
  const converted = await convertUnits(holding({ ...steel, timeShift }), 'in-lbf-psi');
  expect(converted.materials[0].timeShift).toMatchObject({ referenceTemperature: 212, c2: 90 });
  expect((await convertUnits(converted, 'm-N-Pa')).materials[0].timeShift).toEqual(timeShift);
});

test('a rate is converted', async () => {
  const viscoelasticity = {
    type: 'ageing-flow',
    rate: '3.6 1/h',
    referenceStress: 1,
    ageingTime: 1,
  };
  const converted = await convertUnits(holding({ ...steel, viscoelasticity }), 'in-lbf-psi');
  const { resolved } = await resolveDocument(converted);
  expect(resolved.materials[0].viscoelasticity.rate).toBeCloseTo(0.001, 15);
});

test('a span of temperature is refused as a reading, whose scale has a zero', async () => {
  const timeShift = { type: 'wlf', referenceTemperature: 100, c1: 17, c2: '90 °F' };
  const { faults } = await resolveDocument(holding({ ...steel, timeShift }));
  expect(faults).toMatchObject([
    { code: 'ambiguous-temperature', at: { path: ['materials', 0, 'timeShift', 'c2'] } },
  ]);
});
