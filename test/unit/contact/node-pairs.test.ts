import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parseDocument } from '../../../solver/model/parse-document.ts';
import { convertUnits } from '../../../solver/model/unit-conversion.ts';
import { box, expectRatio } from '../../support/assemblies.ts';
import { isSolidCell, pointsOf, roller, stackedBlocks } from '../../support/contact.ts';
import { mapped } from '../../support/meshes.ts';
import { E, nu, refusalOf, solve, steel } from '../../support/solve.ts';
import { record } from '../analysis/models.ts';

const once = [{ type: 'static', name: 'Load', increments: { type: 'fixed', count: 1 } }];
const units = { referenceLength: 1e-3, referencePressure: 1 };
const rough = { type: 'rough-springs', closure: 1, ...units };
const elements = { type: 'contact-elements' };
const paired = {
  type: 'custom',
  discretisation: { type: 'node-pairs' },
  geometry: { type: 'faceted' },
  sliding: 'small',
};
const roughLaws = {
  type: 'custom',
  normalLaw: { type: 'power-law', closure: 1, ...units },
  frictionLaw: { type: 'microslip', ...units },
  enforcement: { type: 'none' },
};

/** As `stackedBlocks`, with meshes that match and span x from `from` to `from` + 10. */
function matchingBlocks(cells, method, { from = 0, count = 3, contact = {}, ...rest } = {}) {
  const block = (low) =>
    isSolidCell(cells)
      ? box(cells, [count, 2, 1], [from, 0, low], [from + 10, 10, low + 5])
      : box(cells, [count, 2], [from, low], [from + 10, low + 5]);
  const options = { contact: { method, ...contact }, steps: once, ...rest };
  return [stackedBlocks(cells, options)[0], { Lower: block(-5), Upper: block(0) }];
}

const materials = [{ ...steel, elasticity: { ...steel.elasticity, poissonsRatio: 0 } }];
const section = { type: 'axisymmetric' };

test.each([
  ['quad4', 10, [418.879, 523.599]],
  ['quad8', 10, [104.72, 628.319, 209.44]],
  ['quad8', 0, [0, 209.44, 104.72]],
])(
  'an axisymmetric edge of %s from r = %d has the areas 2π ∫ N r dr',
  async (cells, from, areas) => {
    const points = pointsOf(
      await solve(...matchingBlocks(cells, rough, { from, count: 1, section })),
    );
    expect(points).toHaveLength(areas.length);
    points.forEach(({ area }, at) => expect(Math.abs(area - areas[at])).toBeLessThan(1e-3));
  },
);

test('the area of a slanted edge is that of its length', async () => {
  const [document, meshes] = matchingBlocks('quad8', rough, { contact: { friction: 1 } });
  const lean = ([x, y]) => [x, y + 0.3 * x * (1 - Math.abs(y) / 5), 0];
  const leaning = { Lower: mapped(meshes.Lower, lean), Upper: mapped(meshes.Upper, lean) };
  const points = pointsOf(await solve(document, leaning));
  const total = points.reduce((sum, { area }) => sum + area, 0);
  expectRatio(total, Math.hypot(10, 3), 1e-12);
});

function expectEvenPressure(result, tolerance = 1e-6) {
  expect(pointsOf(result).length).toBeGreaterThan(3);
  pointsOf(result).forEach(({ pressure }) => expectRatio(pressure, 10, tolerance));
  expect(result.warnings).toEqual([]);
}

describe('paired nodes pass a uniform pressure', () => {
  test.each(['tri6', 'quad4', 'quad9', 'hex8', 'hex20', 'tet4', 'tet10'])(
    'in %s',
    async (cells) => {
      for (const method of [elements, rough]) {
        expectEvenPressure(await solve(...matchingBlocks(cells, method)));
      }
    },
  );

  test.each(['augmented', 'multipliers', 'penalty'])('round an axis, by %s', async (type) => {
    const method = { ...paired, enforcement: { type } };
    expectEvenPressure(await solve(...matchingBlocks('quad8', method, { section })), 1e-5);
  });
});

describe('meshes that do not match', () => {
  test.each([
    ['other divisions', box('quad4', [4, 2], [0, 0], [10, 5])],
    ['another order', box('quad8', [3, 2], [0, 0], [10, 5])],
    ['other divisions across a gap', box('quad4', [4, 2], [0, 1], [10, 6])],
    ['one node out of place', mapped(box('quad4', [3, 2], [0, 0], [10, 5]), nudgeSecond)],
  ])('are refused: %s', async (_, Upper) => {
    const [document, { Lower }] = matchingBlocks('quad4', rough);
    const [fault] = await refusalOf(document, { Lower, Upper });
    expect(fault.code).toBe('unmatched-contact-meshes');
  });

  function nudgeSecond([x, y]) {
    return [Math.abs(x - 10 / 3) < 1e-9 ? 4 : x, y, 0];
  }

  test('are warned of once the zone has grown to where they differ', async () => {
    const [document, { Lower }] = matchingBlocks('quad4', elements, { count: 4 });
    const lift = ([x, y]) => [x === 7.5 ? 8.5 : x, y + (x > 5 ? 0.3 : 0) * (1 - y / 5), 0];
    const Upper = mapped(box('quad4', [4, 2], [0, 0], [10, 5]), lift);
    const isWarned = async (pressure) => {
      document.loads[0].pressure = pressure;
      const { warnings } = await solve(document, { Lower, Upper });
      return warnings.some((text) => text.includes('pass through each other'));
    };
    expect(await isWarned(10)).toBe(false);
    expect(await isWarned(5000)).toBe(true);
  });
});

test.each([
  ['large deformation', rough, { steps: [{ ...once[0], deformation: 'total-lagrangian' }] }],
  ['pairing anew', { ...paired, sliding: 'automatic' }, {}],
  ['rough surfaces that are enforced', { ...roughLaws, enforcement: { type: 'augmented' } }, {}],
  ['an estimate without roughness', { ...paired, frictionLaw: roughLaws.frictionLaw }, {}],
])('a method that cannot work is refused: %s', async (_, method, rest) => {
  const contact = { friction: 0.2 };
  const [fault] = await refusalOf(...matchingBlocks('quad4', method, { contact, ...rest }));
  expect(fault.code).toBe('unfit-contact-method');
});

test('a slip of half a face is warned of', async () => {
  const [document, meshes] = matchingBlocks('quad8', rough);
  const drag = { type: 'displacement', name: 'Drag', regions: ['Upper.left'], x: 1.7 };
  document.constraints = [roller('Lower.bottom'), roller('Lower.left'), drag];
  expect((await solve(document, meshes)).warnings.join()).toContain(
    'more than a quarter of a face',
  );
});

test('stiff elements keep to the limit of friction under a light load', async () => {
  const shearsUnder = async (pressure) => {
    const [document, meshes] = matchingBlocks('quad8', elements, { contact: { friction: 0.01 } });
    document.constraints[0].type = 'fixed';
    document.loads[0].pressure = pressure;
    return pointsOf(await solve(document, meshes)).map((own) => own.shear[0] / own.pressure);
  };
  const [light, heavy] = [await shearsUnder(0.005), await shearsUnder(100)];
  expect(Math.abs(heavy.at(-1))).toBeCloseTo(0.01, 9);
  light.forEach((ratio, at) => expect(ratio).toBeCloseTo(heavy[at], 5));
});

test('a tapered gap closes as far as the load reaches', async () => {
  // Without Poisson's ratio, and with a taper this slight, each fibre is a bar of length 10.
  const contact = { clearance: '1e-6 * x' };
  const [document, meshes] = matchingBlocks('quad8', elements, { count: 10, contact, loads: [] });
  const stretch = ([x, y]) => [1000 * x, y, 0];
  document.materials = materials;
  document.constraints.push({
    type: 'displacement',
    name: 'Push',
    regions: ['Upper.top'],
    y: -0.006,
  });
  const long = { Lower: mapped(meshes.Lower, stretch), Upper: mapped(meshes.Upper, stretch) };
  const points = pointsOf(await solve(document, long));
  for (const { x, pressure } of points) {
    expect(Math.abs(pressure - (E * Math.max(0.006 - 1e-6 * x, 0)) / 10)).toBeLessThan(0.5);
  }
});

describe('rough surfaces', () => {
  test.each(['quad8', 'hex8', 'hex20'])(
    'close and shear between any meshes of %s',
    async (cells) => {
      const isSolid = isSolidCell(cells);
      const [document, meshes] = stackedBlocks(cells, {
        contact: { method: roughLaws, friction: 0.2 },
      });
      const traction = isSolid ? [0.9, 1.2, 0] : [1.5, 0, 0];
      const rub = (name, regions, sign) => {
        return { type: 'traction', name, regions, traction: traction.map((own) => sign * own) };
      };
      // These two act on the faces of the joint, and so strain neither body.
      document.loads.push(rub('Drag', ['Upper.bottom'], 1), rub('Hold', ['Lower.top'], -1));
      document.constraints = [roller('Lower.bottom'), roller('Lower.left')];
      document.constraints.push(...(isSolid ? [roller('Lower.front')] : []));
      const factors = (factor) => ['Drag', 'Hold'].map((load) => ({ load, factor }));
      document.steps = [0, 1].map((k) => ({ ...once[0], name: `${k}`, loads: factors(k) }));
      const stiffness = (1000 * Math.sqrt(10)) / (1 + nu);
      const points = pointsOf(await solve(document, meshes));
      expect(points.length).toBeGreaterThan(4);
      for (const { gap, slip } of points) {
        expectRatio(-gap, 1e-3 * Math.sqrt(10), 1e-5);
        // The knee lies at a shear of 1.25.
        expectRatio(Math.hypot(...slip), (1.25 + 0.25 / 0.05) / stiffness, 1e-4);
      }
    },
  );

  test.each([0.3, 0.5, 1])(
    'are found under a given displacement, with m = %d',
    async (exponent) => {
      const [document, meshes] = matchingBlocks('quad8', { ...rough, exponent }, { loads: [] });
      const y = -(1e-3 * 300 ** exponent + (300 * 10 * (1 - nu ** 2)) / E);
      document.constraints.push({ type: 'displacement', name: 'Push', regions: ['Upper.top'], y });
      const result = await solve(document, meshes);
      pointsOf(result).forEach(({ pressure }) => expectRatio(pressure, 300, 1e-5));
      expect(result.progress.effort.cutbacks).toBe(0);
    },
  );

  test('carry a body by its weight alone, from the first correction on', async () => {
    const loads = [{ type: 'gravity', name: 'Weight', acceleration: [0, -9810, 0] }];
    const result = await solve(...matchingBlocks('quad8', rough, { loads, materials }));
    const closure = 1e-3 * Math.sqrt(7.85e-9 * 9810 * 5);
    pointsOf(result).forEach(({ gap }) => expectRatio(-gap, closure, 1e-6));
    expect(result.progress.effort.iterations).toBeLessThan(4);
  });

  const example = () =>
    JSON.parse(
      readFileSync('resources/examples/contact-interface-springs/stacked-blocks.json', 'utf8'),
    );

  test('keep their permanent closure when the load is taken off altogether', async () => {
    const document = example();
    document.contacts[0].method.unloading.exponent = 0.3;
    document.steps.splice(3);
    document.steps[2].loads[0].factor = 0;
    const result = await solve(document);
    const permanent = 1e-3 * (1.2 ** 0.5 - 0.6 * 1.2 ** 0.3);
    // The curve is so flat there that rounding counts. This is what 1e-8 MPa would close.
    const allowed = 1e-3 * 0.6 * 1e-8 ** 0.3;
    pointsOf(result).forEach(({ gap }) => expect(Math.abs(gap + permanent)).toBeLessThan(allowed));
    expect(result.progress.effort.cutbacks).toBe(0);
    expect(result.progress.effort.iterations).toBeLessThan(60);
  });

  test('remember their deepest closure when a run is resumed', async () => {
    const document = example();
    document.steps.splice(2);
    const { ends } = await record(document);
    const { last } = await record(document, ends[0].restart);
    pointsOf(last).forEach(({ gap }) => expectRatio(-gap, 0.76681e-3, 1e-5));
  });

  test.each(['small', 'total-lagrangian'])('close on an obstacle: %s', async (deformation) => {
    const [document, { Upper }] = stackedBlocks('quad8', { steps: [{ ...once[0], deformation }] });
    const shape = { type: 'plane', point: [0, 0, 0], normal: [0, 1, 0] };
    const floor = { type: 'obstacle', name: 'Joint', regions: ['Upper.bottom'], shape };
    document.parts.shift();
    document.sections[0].regions = ['Upper'];
    document.constraints = [roller('Upper.left')];
    document.contacts = [{ ...floor, method: roughLaws }];
    const points = pointsOf(await solve(document, { Upper }));
    expect(points.length).toBeGreaterThan(4);
    points.forEach(({ gap }) => expectRatio(-gap, 1e-3 * Math.sqrt(10), 1e-4));
  });

  test('keep their constants in every system of units', async () => {
    const document = example();
    const hardening = { start: 0.5, distance: 0.004 };
    Object.assign(document.contacts[0].method, { hardening, shear: { compliance: 1.3 } });
    document.contacts[0].friction = 0.2;
    document.constraints[0].type = 'fixed';
    document.steps.splice(2);
    const rimOf = (result) => pointsOf(result).at(-1);
    const rim = rimOf(await solve(document));
    for (const [system, millimetre] of [
      ['m-N-Pa', 1e-3],
      ['in-lbf-psi', 1 / 25.4],
      ['none', 1],
    ]) {
      const converted = await convertUnits(parseDocument(document), system);
      const { gap, slip } = rimOf(await solve(converted));
      expectRatio(gap, rim.gap * millimetre, 1e-5);
      expectRatio(slip[0], rim.slip[0] * millimetre, 1e-5);
    }
  });

  test('warn of constants that are taken for millimetres', async () => {
    const document = example();
    document.contacts[0].method.referenceLength = 1;
    document.steps.splice(1);
    expect((await solve(document)).warnings.join()).toContain('Check the unit of its constants');
  });

  test('need the units of their constants in a model that has none', async () => {
    const [fault] = await refusalOf({ ...example(), units: 'none' });
    expect(fault.at.path.at(-1)).toBe('referenceLength');
  });
});
