import { expect, test } from 'vitest';
import { convertUnits } from '../../../../solver/model/unit-conversion.ts';
import { checkMaterial, materialWarnings } from '../../../../solver/materials/material.ts';
import { inspectModel } from '../../../../solver/model/inspect.ts';
import { bracket } from '../../renderer/models.ts';
import {
  expectWithin,
  faultsOf,
  isotropic,
  lawOf,
  legEnds,
  materialOf,
  mises,
  overTemperature,
  plainUnits,
  pull,
} from './support.ts';

const perfect = { type: 'perfect', yieldStress: 200 };
const norton = { type: 'norton', coefficient: 1e-12, exponent: 3, ...plainUnits };
const ply = { type: 'transversely-isotropic', e1: 140e3, e2: 10e3, nu12: 0.3, nu23: 0.4, g12: 5e3 };
const softening = isotropic(overTemperature([0, 200000], [400, 160000]));
const alphas = overTemperature([0, 1e-5], [400, 2e-5]);
const curves = (measure, ...list) => ({
  plasticity: mises({ type: 'curve', measure, curves: list }),
});
const curve = (measure, ...rows) => curves(measure, { rows });
const reversal = (peakStress, reverseYieldStress) => ({
  plasticity: mises(perfect, { rule: { type: 'reversal-test', peakStress, reverseYieldStress } }),
});
const quadratic = (more) => ({ plasticity: { type: 'quadratic', yieldStress: 200, ...more } });
const moduli = (...list) => quadratic({ kinematicModulus: { type: 'table', curves: list } });
const cell = 'plasticity.hardening.curves';
const rows = [[0, 200]];

test.each([
  ['invalid-curve', `${cell}.0.rows.2.0`, curve('true-plastic', [0, 200], [0.1, 300], [0.1, 310])],
  ['invalid-curve', `${cell}.0.rows.0.0`, curve('true-plastic', [-0.1, 200], [0.1, 300])],
  ['invalid-curve', `${cell}.0.rows.0.1`, curve('true-plastic', [0, 0], [0.1, 300])],
  ['invalid-curve', `${cell}.0.rows.0.0`, curve('true-total', [0, 200], [0.1, 300])],
  [
    'invalid-curve',
    `${cell}.0.rows.2.0`,
    curve('true-total', [0.001, 200], [0.01, 300], [0.0101, 400]),
  ],
  ['invalid-curve', `${cell}.0.rows`, curve('engineering', [0, 0])],
  ['invalid-curve', cell, curves('engineering')],
  [
    'invalid-curve',
    `${cell}.1.temperature`,
    curves('true-plastic', { temperature: 0, rows }, { rows }),
  ],
  [
    'invalid-curve',
    `${cell}.1.temperature`,
    curves('true-plastic', { temperature: 9, rows }, { temperature: 9, rows }),
  ],
  [
    'invalid-curve',
    `${cell}.0.temperature`,
    { elasticity: softening, ...curve('true-total', [0.01, 200]) },
  ],
  [
    'out-of-range',
    'plasticity.hardening.tangentModulus',
    {
      elasticity: softening,
      plasticity: mises({ type: 'bilinear-tangent', yieldStress: 200, tangentModulus: 170000 }),
    },
  ],
  ['out-of-range', 'plasticity.rule.peakStress', reversal(200, 100)],
  ['out-of-range', 'plasticity.rule.reverseYieldStress', reversal(300, 310)],
  [
    'unstated-expansion',
    'expansion.measure',
    { expansion: { type: 'isotropic', coefficient: alphas } },
  ],
  [
    'unstable-material',
    'elasticity',
    { elasticity: { ...ply, nu23: overTemperature([0, 0.4], [100, 1.2]) } },
  ],
  ['no-elasticity', 'elasticity', { elasticity: { type: 'none' } }],
  ['incompatible-laws', 'elasticity', { elasticity: ply, plasticity: mises(perfect) }],
  ['incompatible-laws', 'elasticity', { elasticity: ply, creep: norton }],
  ['incompatible-laws', 'elasticity', { elasticity: ply, ...quadratic({}) }],
  ['incompatible-laws', 'creep', { ...quadratic({}), creep: norton }],
  ['incompatible-laws', 'timeShift', { timeShift: { type: 'factor', factor: 2 } }],
  ['invalid-surface', 'plasticity.anisotropy', quadratic({ anisotropy: { a11: 1.2 } })],
  ['invalid-surface', 'plasticity.anisotropy', quadratic({ anisotropy: { a45: 4 } })],
  [
    'invalid-curve',
    'plasticity.kinematicModulus.curves.0.rows.1.0',
    moduli({
      rows: [
        [0, 5],
        [0, 4],
      ],
    }),
  ],
  [
    'invalid-curve',
    'plasticity.kinematicModulus.curves.1.yieldStress',
    moduli({ yieldStress: 200, rows }, { rows }),
  ],
])('%s is the one fault at %s', (code, path, fields) => {
  expect(faultsOf(fields).map((fault) => [fault.code, fault.at.path.join('.')])).toEqual([
    [code, path],
  ]);
});

test('a material without elasticity passes the check unless it has a mechanical law', () => {
  const elasticity = { type: 'none' };
  expect(() => checkMaterial(materialOf({ elasticity }))).not.toThrow();
  expect(() => checkMaterial(materialOf({ elasticity, creep: norton }))).toThrow(/no elasticity/);
});

test.each([
  [
    { type: 'secant', referenceTemperature: 20 },
    'linear',
    1.75e-5 * 280 - 1.25e-5 * 80,
    2e-5 * 480 - 1.25e-5 * 80,
  ],
  [{ type: 'tangent' }, 'linear', 1.5e-5 * 200, 1.625e-5 * 300 + 2e-5 * 100],
  [
    { type: 'tangent' },
    'logarithmic',
    (4e-3 * (2 ** 0.75 - 2 ** 0.25)) / Math.LN2,
    (4e-3 * (2 - 2 ** 0.25)) / Math.LN2 + 2e-3,
  ],
])(
  'a table that is %j and %s expands from the initial temperature',
  (measure, interpolation, ...strains) => {
    const expansion = {
      type: 'orthotropic',
      a11: { ...alphas, interpolation },
      a22: 3e-5,
      a33: 0,
      measure,
    };
    const ends = legEnds(lawOf({ expansion }), [{ temperature: 300 }, { temperature: 500 }], {
      temperature: 100,
    });
    expectWithin(
      [ends[0].strain[0], ends[1].strain[0], ends[1].strain[1]],
      [...strains, 0.012],
      1e-12,
    );
  },
);

test('stress follows the moduli of the end temperature, and only constant ones are linear', () => {
  const law = lawOf({ elasticity: { ...ply, e2: overTemperature([0, 10e3], [100, 6e3]) } });
  const [, warm] = legEnds(law, [{ strain: { yy: 0.001 } }, { temperature: 50 }]);
  expectWithin(
    [warm.stress[1], warm.strain[2], warm.strain[0]],
    [8, -0.0004, (-0.3 * 8) / 140e3],
    1e-12,
  );
  expect(law.linear).toBe(false);
  expect(lawOf({ elasticity: ply }).linear).toBe(true);
});

test('incompressible elasticity keeps its volume to the reciprocal of its penalty', () => {
  const law = lawOf({ elasticity: { type: 'incompressible', youngsModulus: 10 } });
  const [{ stress, strain }] = legEnds(law, pull([0.01]));
  expectWithin([stress[0], strain[1]], [0.1, -0.005], 1e-5);
  expect(law.isochoric).toBe(true);
});

test('temperatures outside a table or a family of curves are warned of', () => {
  const hardening = curves('true-plastic', { temperature: 20, rows }, { temperature: 300, rows });
  const material = materialOf({ elasticity: softening, ...hardening });
  expect(materialWarnings(material, 20, 300)).toEqual([]);
  expect(materialWarnings(material, 0, 300)).toEqual([
    expect.stringContaining('for plasticity (20 to 300).'),
  ]);
  expect(materialWarnings(material, 20, 500)).toEqual([
    expect.stringContaining('elasticity (0 to 400)'),
  ]);
});

test.each([
  [/necks/, curve('engineering', [0.001, 200], [0.1, 300], [0.2, 250])],
  [/depend on the mesh/, curve('true-plastic', [0, 200], [0.1, 150])],
  [/percent/, curve('true-total', [0.1, 200], [10, 300])],
  [/yields at 50,/, curve('true-total', [0, 0], [0.0003, 50], [0.0012, 200], [0.1, 300])],
])('a doubtful curve is warned of: %s', (words, fields) => {
  expect(materialWarnings(materialOf(fields), 0, 0)).toEqual([expect.stringMatching(words)]);
});

test('a material strains alike after its model is converted to psi and degrees Fahrenheit', async () => {
  const model = bracket();
  const arrhenius = { activationTemperature: 9000 };
  model.materials[0] = materialOf({
    ...curves('engineering', {
      temperature: 400,
      rows: [
        [0.002, 100],
        [0.1, 300],
      ],
    }),
    name: model.materials[0].name,
    density: 7.85e-9,
    elasticity: softening,
    expansion: {
      type: 'isotropic',
      coefficient: alphas,
      measure: { type: 'secant', referenceTemperature: 20 },
    },
    creep: { ...norton, coefficient: 1e-5, timeUnit: '1 h', strainExponent: -0.3, arrhenius },
  });
  const strainOf = async (document, megapascal, cold, hot) => {
    const { resolved, faults } = await inspectModel({ document, meshes: {} });
    expect(faults).toEqual([]);
    const legs = [{ temperature: hot }, { stress: { xx: 150 * megapascal } }, { duration: 36000 }];
    return legEnds(lawOf(resolved.materials[0]), legs, { temperature: cold }).map(
      ({ strain }) => strain[0],
    );
  };
  const metric = await strainOf(model, 1, 100, 300);
  const crept = (1.3 * 1e-5 * Math.exp(-9000 / 573.15) * 150 ** 3 * 10) ** (1 / 1.3);
  expectWithin(metric[2] - metric[1], crept, 1e-9);
  const converted = await convertUnits(model, 'in-lbf-psi');
  expectWithin(await strainOf(converted, 25.4 ** 2 / 4.4482216152605, 212, 572), metric, 1e-9);
});
