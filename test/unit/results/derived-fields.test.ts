import { describe, expect, test } from 'vitest';
import { extremesOf } from '../../../solver/results/extremes.ts';
import { offeredFields } from '../../../solver/results/offered-fields.ts';
import { reviewed, worstMiss } from '../../support/derived.ts';
import { E, nu, onePart } from '../../support/solve.ts';

// Lamé's open tube, with radii of 50 and 100 under 100 MPa.
const [mean, spread] = [100 / 3, 1e6 / 3];
const radial = (r) => mean - spread / r ** 2;
const hoop = (r) => mean + spread / r ** 2;
const radiusOf = ({ x, y }) => Math.hypot(x, y);
const pressure = (region) => ({ type: 'pressure', name: 'P', regions: [region], pressure: 100 });
const rollers = (...regions) => [{ type: 'roller', name: 'Cuts', regions }];
const shape = {
  type: 'ring',
  innerDiameter: 100,
  outerDiameter: 200,
  angle: 90,
  nArc: 8,
  nRadial: 12,
};
const ring = await reviewed(
  onePart(
    shape,
    { type: 'plane-stress', formulation: 'reduced' },
    {
      parameters: [
        { name: 'bore', value: '50 mm' },
        { name: 'fy', value: 250 },
      ],
      constraints: rollers('start', 'end'),
      loads: [pressure('inner')],
    },
  ),
);
const formula = (text, more = {}) => ({ type: 'expression', name: 'F', formula: text, ...more });
const withFormula = (text, more?) => ring({ quantities: [formula(text, more)] });
const modes = ['averaged', 'unaveraged', 'points'] as const;

describe('cylindrical components', () => {
  test.each(modes)("are Lamé's, with values %s", async (values) => {
    const miss = async (component, exact) =>
      worstMiss(await ring().rows({ field: 'stress@Z', component, values }), (at) =>
        exact(radiusOf(at)),
      );
    // A linear fit in each of 12 cells misses the curvature of 1/r² by 0.3 % of the peak.
    expect(await miss('srr', radial)).toBeLessThan(0.6);
    expect(await miss('stt', hoop)).toBeLessThan(0.6);
    // Round the arc it misses the cubic term of sin 2θ, over half a cell of 5.6°.
    expect(await miss('srt', () => 0)).toBeLessThan(((spread / 50 ** 2) * (Math.PI / 32) ** 3) / 3);
    const tresca = await ring().rows({ field: 'stress', component: 'tresca', values });
    expect(worstMiss(tresca, (at) => hoop(radiusOf(at)) - radial(radiusOf(at)))).toBeLessThan(1.2);
  });

  test('of the displacement are radial only', async () => {
    const exact = (r) => (r * (hoop(r) - nu * radial(r))) / E;
    const rows = (component) => ring().rows({ field: 'displacement@Z', component });
    expect(worstMiss(await rows('ur'), (at) => exact(radiusOf(at))) / exact(50)).toBeLessThan(1e-4);
    expect(worstMiss(await rows('ut'), () => 0) / exact(50)).toBeLessThan(1e-6);
  });

  const block = {
    type: 'block',
    lengthX: 2,
    lengthY: 2,
    lengthZ: 2,
    nx: 2,
    ny: 2,
    nz: 2,
    cells: 'hex8',
  };
  const moved = (motion, step = {}) =>
    reviewed(
      onePart(
        block,
        {},
        {
          constraints: [{ type: 'displacement', name: 'All', regions: ['Part'], ...motion }],
          steps: [{ type: 'static', name: 'Load', ...step }],
        },
      ),
    );

  test("keep engineering shears, about the user's own skew axis", async () => {
    const run = await moved({ x: '0.001 * x', y: 0, z: 0 });
    const { rows } = run({
      axes: [{ name: 'Skew', point: ['-1 cm', 0, 0], direction: [0, 3, 3] }],
    });
    // With e = 0.001 along X alone, a component is e times the X parts of its two directions.
    const cosine = ({ x, y, z }) => (x + 10) / Math.hypot(x + 10, (y - z) / Math.SQRT2);
    const sine = ({ x, y, z }) => (cosine({ x, y, z }) * (y - z)) / Math.SQRT2 / (x + 10);
    const miss = async (component, exact) =>
      worstMiss(await rows({ field: 'strain@Skew', component }), exact);
    expect(await miss('err', (at) => 0.001 * cosine(at) ** 2)).toBeLessThan(1e-15);
    expect(await miss('grt', (at) => -2 * 0.001 * cosine(at) * sine(at))).toBeLessThan(1e-15);
    expect(await miss('eaa', () => 0)).toBeLessThan(1e-15);
  });

  test('on the axis are the mean over all directions, and say so', async () => {
    const run = (await moved({ x: '0.001 * x', y: 0, z: 0 }))();
    const choice = { field: 'strain@Z', component: 'ett' };
    const onAxis = (await run.rows(choice)).filter((at) => radiusOf(at) === 0);
    expect(onAxis).toHaveLength(3);
    expect(worstMiss(onAxis, () => 0.0005)).toBeLessThan(1e-15);
    expect((await run.read(choice)).notes.join()).toContain('On the axis');
  });

  test('do not change when a stressed body turns about the axis', async () => {
    const large = { deformation: 'total-lagrangian' };
    const [c, s] = ['cos(30 deg)', 'sin(30 deg)'];
    const still = await moved({ x: '0.01 * x', y: 0, z: 0 }, large);
    const turned = await moved(
      { x: `${c} * 1.01 * x - ${s} * y - x`, y: `${s} * 1.01 * x + ${c} * y - y`, z: 0 },
      large,
    );
    for (const [field, component] of [
      ['stress@Z', 'srt'],
      ['stress@Z', 'stt'],
      ['strain@Z', 'grt'],
    ]) {
      const [before, after] = [
        await still().rows({ field, component }),
        await turned().rows({ field, component }),
      ];
      expect(Math.max(...before.map(({ value }) => Math.abs(value)))).toBeGreaterThan(0.005);
      after.forEach(({ value }, row) => expect(value).toBeCloseTo(before[row].value, 7));
    }
  });

  test('of a body of revolution are about Y alone, and hoop is Z even on the axis', async () => {
    const disc = { type: 'rectangle', lengthX: 50, lengthY: 10, nx: 4, ny: 2 };
    const rest = {
      constraints: [{ type: 'fixed', name: 'Foot', regions: ['bottom'] }],
      loads: [pressure('right')],
    };
    const run = (await reviewed(onePart(disc, { type: 'axisymmetric' }, rest)))();
    const names = (await offeredFields(run.source)).map(({ name }) => name);
    expect(names.filter((name) => name.startsWith('stress@'))).toEqual(['stress@Y']);
    for (const [own, global] of [
      ['srr', 'sxx'],
      ['stt', 'szz'],
      ['saa', 'syy'],
      ['sar', 'sxy'],
    ]) {
      expect(await run.rows({ field: 'stress@Y', component: own })).toEqual(
        await run.rows({ field: 'stress', component: global }),
      );
    }
  });
});

describe('an expression', () => {
  test.each(modes)('is worked out after the components, with values %s', async (values) => {
    const mises = await ring().rows({ field: 'stress', values });
    expect(await withFormula('mises').rows({ field: 'F', values })).toEqual(mises);
    const spelt = withFormula('sqrt(sxx^2 + syy^2 - sxx*syy + 3*sxy^2)');
    (await spelt.rows({ field: 'F', values })).forEach(({ value }, row) => {
      expect(value).toBeCloseTo(mises[row].value, 9);
    });
  });

  test.each(modes)(
    'mixes nodes, elements, places and parameters, with values %s',
    async (values) => {
      // The hoop strain is u/r, and both sides are lengths.
      const run = withFormula('(ur - ett * r) / bore', { axis: 'Z' });
      expect((await run.read({ field: 'F', values })).dimension).toBe('none');
      expect(worstMiss(await run.rows({ field: 'F', values }), () => 0)).toBeLessThan(
        0.005 * (hoop(50) / E),
      );
    },
  );

  test.each([
    ['(sxx + syy) / 2 - 10 ksi', 'stress'],
    ['max(s1, 0) - (fy) MPa', 'stress'],
    ['hypot(ux, uy)', 'length'],
    ['sxx * x * y', 'force'],
    ['atan2(y, x)', 'rotation'],
  ])('%s is a %s', async (text, dimension) => {
    expect((await withFormula(text).read({ field: 'F' })).dimension).toBe(dimension);
  });

  test.each([
    ['sxx + ux', 'it mixes a stress with a length'],
    ['sxx + exx', 'it mixes a stress with a plain number'],
    ['mises - fy', 'it mixes a stress with a plain number'],
    ['sxx^2', 'no unit to show'],
    ['peeq', '"peeq" is neither a result of this run nor a parameter'],
    ['stt', '"stt" is neither'],
    ['F + 1', '"F" is neither'],
    ['sxx +', 'not a complete formula'],
    ['', 'empty'],
  ])('"%s" is refused, and stops no other field', async (text, reason) => {
    const run = withFormula(text);
    expect(await run.faults()).toMatchObject([
      { message: expect.stringContaining(reason), at: { path: ['formula'] } },
    ]);
    await expect(run.read({ field: 'F' })).rejects.toThrow(reason);
    expect((await run.read({ field: 'stress@Z' })).unit).toBe('MPa');
  });

  test.each(['bore / x', 'min(bore / x, 1e30)', 'bore / (bore / (x / bore)) * (bore / x)^2'])(
    '%s has no value where x is 0, and extremes elsewhere',
    async (text) => {
      const run = withFormula(text);
      const rows = await run.rows({ field: 'F' });
      expect(rows.map(({ value }) => Number.isNaN(value))).toEqual(rows.map(({ x }) => x < 1e-9));
      const { table, noise, notes } = await run.read({ field: 'F' });
      expect(extremesOf(table, noise).minimum.value).toBeCloseTo(0.5, 12);
      expect(notes.join()).toContain('No value');
    },
  );

  test('does not divide by what rounding has left of a zero', async () => {
    const rows = await withFormula('sxx / (srr + stt - sxx - syy)', { axis: 'Z' }).rows({
      field: 'F',
    });
    expect(rows.every(({ value }) => Number.isNaN(value))).toBe(true);
  });

  test.each([
    ['stress', 'built in'],
    ['a@b', '@'],
    [' ', 'no name'],
  ])('cannot be called "%s"', async (name, reason) => {
    expect((await withFormula('sxx', { name }).faults())[0].message).toContain(reason);
  });
});
