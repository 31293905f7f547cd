import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { collectFaults } from '../../../solver/base/errors.ts';
import { createEvaluator, isPlainNumber } from '../../../solver/base/expressions.ts';
import { dimensions, unitSymbol } from '../../../solver/base/units.ts';

const [mm, si, inch] = ['mm-N-MPa', 'm-N-Pa', 'in-lbf-psi'];

async function evaluatorWith(parameters, system = mm) {
  const evaluator = await createEvaluator(system, true);
  Object.entries(parameters).forEach(([name, value]) => evaluator.define(name, value));
  return evaluator;
}

function faultOf(work) {
  const faults = [];
  collectFaults(faults, [], work);
  return faults[0];
}

// By definition an inch is 25.4 mm, a pound 0.45359237 kg, and standard gravity 9.80665 m/s².
const poundForce = 0.45359237 * 9.80665;

test.each([
  ['12 kN', 'force', mm, 12000],
  ['-12kN', 'force', si, -12000],
  ['12 kN', 'force', inch, 12000 / poundForce],
  ['2 kip', 'force', inch, 2000],
  ['210 GPa', 'stress', mm, 210000],
  ['210 GPa', 'stress', si, 210e9],
  ['235 N/mm²', 'stress', si, 235e6],
  ['6 bar', 'stress', mm, 0.6],
  ['30 ksi', 'stress', inch, 30000],
  ['30 ksi', 'stress', mm, (30000 * poundForce) / 25.4 ** 2],
  ['100 lbf/in^2', 'stress', inch, 100],
  ['7850 kg/m^3', 'density', mm, 7.85e-9],
  ['7850 kg / m³', 'density', si, 7850],
  ['7850 kg m⁻³', 'density', si, 7850],
  ['7,85 g/cm3', 'density', si, 7850],
  ['0.284 lb/in^3', 'density', inch, (0.284 * 0.0254) / 9.80665],
  ['3000 rpm', 'angularVelocity', mm, 100 * Math.PI],
  ['3000 rev/min', 'angularVelocity', inch, 100 * Math.PI],
  ['9.81 m/s^2', 'acceleration', mm, 9810],
  ['12e-6 /K', 'expansion', mm, 12e-6],
  ['12e-6 / K', 'expansion', inch, 12e-6 / 1.8],
  ['6.5e-6/°F', 'expansion', si, 6.5e-6 * 1.8],
  ['12 µm/(m·°C)', 'expansion', mm, 12e-6],
  ['12 um/m/K', 'expansion', mm, 12e-6],
  ['20 degC', 'temperature', mm, 20],
  ['20°C', 'temperature', inch, 68],
  ['-40 °F', 'temperature', si, -40],
  ['293 K', 'temperature', mm, 19.85],
  ['0 K', 'temperature', inch, -459.67],
  ['20 °C + 50 K', 'temperature', inch, 158],
  ['(20 °C + 212 °F)/2', 'temperature', mm, 60],
  ['max(20 °C, 50 °F)', 'temperature', mm, 20],
  ['12e-6/K * (120 °C - 20 °C) * 1 m', 'length', mm, 1.2],
  ['1/2 in', 'length', mm, 12.7],
  ['1 ft + 2 in * 3', 'length', inch, 18],
  ['1 m + 5', 'length', mm, 1005],
  ['sqrt(4 cm^2)', 'length', mm, 20],
  ['hypot(3 mm, 0.4 cm)', 'length', mm, 5],
  ['5 Nm', 'moment', mm, 5000],
  ['2 min', 'time', mm, 120],
  ['sin(30 deg)', 'none', mm, 0.5],
  ['100*cos(60°)', 'force', 'none', 50],
  ['tan(pi/4)', 'none', mm, 1],
  ['atan2(1 m, 1000 mm)/deg', 'none', mm, 45],
  ['-2^2 + 2^-1', 'none', mm, -3.5],
  ['floor(0.3/0.1)', 'none', mm, 3],
])('%s as %s in %s', async (text, dimension, system, expected) => {
  const evaluator = await createEvaluator(system, true);
  expect(evaluator.evaluate(text, dimension) / expected).toBeCloseTo(1, 13);
});

test.each([mm, si, inch])('every unit that %s shows reads back unchanged', async (system) => {
  const evaluator = await createEvaluator(system, true);
  for (const dimension of Object.keys(dimensions)) {
    expect(evaluator.evaluate(`2.5 ${unitSymbol(dimension, system)}`, dimension)).toBe(2.5);
  }
});

test.each([
  [7, 7],
  [' -1.5e3 ', -1500],
  ['+.5', 0.5],
  ['0,3', 0.3],
  ['0,125', 0.125],
  ['1234,567', 1234.567],
])('%j is a plain number and needs no parser', async (value, expected) => {
  expect(isPlainNumber(value)).toBe(true);
  expect((await createEvaluator('none', false)).evaluate(value, 'length')).toBe(expected);
});

test.each(['12 kN', 'a', '1+1', '', '0x10', 'Infinity', '1,000'])('%j is not plain', (text) => {
  expect(isPlainNumber(text)).toBe(false);
});

test.each([
  ['12 kN', 'length', 'wrong-dimension', 'it is a force, but a length is needed'],
  ['10 kg', 'force', 'wrong-dimension', 'a mass'],
  ['50 Hz', 'angularVelocity', 'wrong-dimension', 'rad/s'],
  ['30 deg', 'none', 'wrong-dimension', 'an angle'],
  ['1 m + 1 s', 'length', 'wrong-dimension', 'mixes a length with a time'],
  ['sin(1 m)', 'none', 'wrong-dimension', 'an angle'],
  ['2^(1 m)', 'none', 'wrong-dimension', 'exponent'],
  ['1,000', 'force', 'ambiguous-number', 'thousands'],
  ['12,500 N', 'force', 'ambiguous-number', 'thousands'],
  ['1.000,5', 'force', 'ambiguous-number', 'thousands'],
  ['max(1,5, 2)', 'none', 'ambiguous-number', 'list'],
  ['2max(1,5,2)', 'none', 'ambiguous-number', 'list'],
  ['1 000', 'force', 'invalid-expression', 'operator is missing'],
  ['1 1/2 in', 'length', 'invalid-expression', 'operator is missing'],
  ['5 ft 3', 'length', 'invalid-expression', 'operator is missing'],
  ['', 'none', 'invalid-expression', 'empty'],
  ['2 * (3', 'none', 'invalid-expression', 'complete'],
  ['sqrt(1, 2)', 'none', 'invalid-expression', 'one argument'],
  ['a = 2', 'none', 'invalid-expression', '"="'],
  ['5 %', 'none', 'invalid-expression', '"%"'],
  ['2 # metres', 'length', 'invalid-expression', '"#"'],
  ['createUnit(kN)', 'none', 'unknown-name', 'not a function'],
  ['constructor', 'none', 'unknown-name', 'neither'],
  ['2 tons', 'force', 'unknown-name', 'neither'],
  ['200 Mpa', 'stress', 'unknown-name', 'Did you mean "MPa"'],
  ['1/0', 'none', 'not-finite', 'division by zero'],
  ['1/(1/0)', 'none', 'not-finite', 'finite'],
  ['sqrt(-1)', 'none', 'not-finite', 'negative'],
  ['1e999', 'none', 'not-finite', 'finite'],
  [NaN, 'none', 'not-finite', 'finite'],
  ['20 °C + 10 °C', 'temperature', 'ambiguous-temperature', 'sum'],
  ['120 °C - 20 °C', 'temperature', 'ambiguous-temperature', 'difference'],
  ['293 K + 10', 'temperature', 'ambiguous-temperature', 'which term'],
  ['max(20 °C, 280 K)', 'temperature', 'ambiguous-temperature', 'zeros'],
  ['12e-6/K * 20 °C', 'none', 'ambiguous-temperature', 'factor'],
  ['-50 K', 'temperature', 'below-absolute-zero', 'absolute zero'],
])('%j as %s is refused', async (text, dimension, code, cause) => {
  const evaluator = await createEvaluator(mm, true);
  const fault = faultOf(() => evaluator.evaluate(text, dimension));
  expect(fault?.code).toBe(code);
  expect(`${fault.message} ${fault.remedy}`).toContain(cause);
});

test('length and nesting are capped', async () => {
  const evaluator = await createEvaluator(mm, true);
  for (const text of [`${'1+'.repeat(300)}1`, `${'('.repeat(21)}1${')'.repeat(21)}`]) {
    expect(faultOf(() => evaluator.evaluate(text, 'none')).code).toBe('expression-too-long');
  }
});

test('a model without a unit system refuses units', async () => {
  const evaluator = await createEvaluator('none', true);
  expect(faultOf(() => evaluator.evaluate('12 kN', 'force')).code).toBe('no-unit-system');
});

test('any text gives a finite number or a fault', async () => {
  const evaluator = await evaluatorWith({ a: 2, h: '3 mm' });
  const words = 'a h m in °C K 1 007 2. .5 1e3 0,3 + - * / ^ ( ) , ² min sqrt mod null'.split(' ');
  const text = fc.array(fc.constantFrom(...words, ' '), { maxLength: 7 }).map((w) => w.join(''));
  fc.assert(
    fc.property(fc.oneof(text, fc.string()), (typed) => {
      const faults = [];
      const value = collectFaults(faults, [], () => evaluator.evaluate(typed, 'length'));
      expect(Number.isFinite(value)).toBe(faults.length === 0);
    }),
    { numRuns: 5000 },
  );
});

describe('parameters', () => {
  test('use earlier ones and keep their units', async () => {
    const evaluator = await evaluatorWith({ radius: '2 cm', F: '1 kN', A: 'pi*radius^2', ν: 0.3 });
    expect(evaluator.evaluate('2*radius', 'length')).toBe(40);
    expect(evaluator.evaluate('F/A', 'stress')).toBeCloseTo(1000 / (400 * Math.PI), 14);
    expect(evaluator.evaluate('ν', 'none')).toBe(0.3);
    expect(faultOf(() => evaluator.evaluate('radius', 'force')).code).toBe('wrong-dimension');
    expect(faultOf(() => evaluator.evaluate('raduis', 'length')).remedy).toContain('"radius"');
  });

  test.each(['', '2a', 'a b', 'a-b', 'sin', 'pi', 'K', 'degC'])(
    'cannot be named %j',
    async (name) => {
      const evaluator = await evaluatorWith({});
      expect(faultOf(() => evaluator.define(name, 1)).code).toBe('invalid-name');
    },
  );

  test('cannot be defined twice, or by themselves', async () => {
    const evaluator = await evaluatorWith({ a: 1 });
    expect(faultOf(() => evaluator.define('a', 2)).code).toBe('duplicate-name');
    expect(faultOf(() => evaluator.define('t', 't + 1')).code).toBe('unknown-name');
    expect(faultOf(() => evaluator.evaluate('2*t', 'none')).code).toBe('faulty-parameter');
    expect(evaluator.evaluate('a', 'none')).toBe(1);
  });

  test('may share a name with a unit, unless they stand where a unit would', async () => {
    const evaluator = await evaluatorWith({ h: 10, t: '2 mm', m: 3, b: 4 });
    expect(evaluator.evaluate('2*h + t/2', 'length')).toBe(21);
    expect(evaluator.evaluate('5 mm * m', 'length')).toBe(15);
    expect(evaluator.evaluate('12 kN/b', 'force')).toBe(3000);
    expect(evaluator.evaluate('2 meter', 'length')).toBe(2000);
    for (const text of ['2 m', '2h', '7850 kg/m^3', '5 kN*m', '1 s^2/m', '12 um/(m K)']) {
      expect(faultOf(() => evaluator.evaluate(text, 'length')).code).toBe('ambiguous-name');
    }
  });

  test('that are missing are not taken for units', async () => {
    const evaluator = await evaluatorWith({});
    expect(faultOf(() => evaluator.evaluate('2*h', 'time')).code).toBe('unknown-name');
    expect(faultOf(() => evaluator.evaluate('m/2', 'length')).code).toBe('unknown-name');
  });
});
