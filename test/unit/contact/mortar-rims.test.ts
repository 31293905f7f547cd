import { describe, expect, test } from 'vitest';
import { box, expectRatio } from '../../support/assemblies.ts';
import { bodies, isSolidCell, pointsOf, roller } from '../../support/contact.ts';
import { mapped } from '../../support/meshes.ts';
import { E, nu, solve } from '../../support/solve.ts';

const steps = [{ type: 'static', name: 'Load', increments: { type: 'fixed', count: 1 } }];
const method = { type: 'mortar', side: 'first' };
const pair = {
  type: 'pair',
  name: 'Joint',
  regions: ['Lower.top'],
  partner: ['Upper.bottom'],
  method,
};

/** A strip from x = 0, whose last direction is up. A solid one is in plane strain. */
function strip(cells, [nx, ny], [width, low, high], rise = () => 0) {
  const isSolid = isSolidCell(cells);
  const up = isSolid ? 2 : 1;
  const mesh = isSolid
    ? box(cells, [nx, 1, ny], [0, 0, low], [width, 2, high])
    : box(cells, [nx, ny], [0, low], [width, high]);
  return mapped(mesh, (point) => point.with(up, point[up] + rise(point[0])));
}

/** The points lie on the lower strip. */
function stacked(cells, meshes, { held = false, ...rest }) {
  const isSolid = isSolidCell(cells);
  const cuts = isSolid ? ['left', 'front', 'back'] : ['left'];
  const constraints = [
    roller('Lower.bottom'),
    ...cuts.map((cut) => roller(`Lower.${cut}`, `Upper.${cut}`)),
    ...(held ? [{ type: 'fixed', name: 'Lid', regions: ['Upper.top'] }] : []),
  ];
  const section = { type: isSolid ? 'solid' : 'plane-strain' };
  return solve(bodies(meshes, section, { constraints, contacts: [pair], steps, ...rest }), meshes);
}

describe.each([
  ['quad4', 1],
  ['quad8', 2],
  ['hex20', 2],
])('on faces of %s', (cells, size) => {
  const Lower = strip(cells, [12 / size, 4 / size], [12, -4, 0]);
  const pressure = (name, region, value) => ({
    type: 'pressure',
    name,
    regions: [region],
    pressure: value,
  });

  test.each([0.02, 0.3, 0.45, 0.7, 0.85])(
    'the edge of a punch at %d of a face lifts no node off',
    async (share) => {
      const Upper = strip(cells, [4 / size, 4 / size], [6 + share * size, 0, 4]);
      const loads = [pressure('Press', 'Upper.top', 10)];
      const pressures = pointsOf(await stacked(cells, { Lower, Upper }, { loads })).map(
        (own) => own.pressure,
      );
      // With a node under the edge they lie between 9 and 16.
      expect(Math.min(...pressures)).toBeGreaterThan(6);
      expect(Math.max(...pressures)).toBeLessThan(22);
    },
  );

  test.each([
    ['a chamfer', (x) => 0.5 * x],
    ['a fillet', (x) => (x * x) / 12],
  ])('%s that begins within a face is no overlap', async (_, rise) => {
    for (const flat of [6, 6 + 0.3 * size, 6 + 0.7 * size]) {
      const Upper = strip(cells, [6 / size, 1], [1.5 * flat, 0, 4], (x) =>
        rise(Math.max(x - flat, 0)),
      );
      const { balance } = await stacked(cells, { Lower, Upper }, { held: true });
      // A weighted gap would find an overlap of about 0.01, and 1000 MPa.
      expect(balance.contacts[0].pressure).toBeLessThan(1e-6);
    }
  });

  test('a round tip over the middle of a face is hardly an overlap', async () => {
    const tip = (x) => 0.004 + (x - 2.5 * size) ** 2 / 8;
    const Upper = strip(cells, [5, 1], [5 * size, 0, 4], tip);
    const { balance } = await stacked(
      cells,
      { Lower, Upper },
      { held: true, contacts: [{ ...pair, clearance: 0.003 }] },
    );
    expect(balance.contacts[0].pressure).toBe(0);
  });
});

test('a much softer side has the points, though it is the coarser', async () => {
  const meshes = {
    Lower: box('quad8', [3, 2], [0, -5], [10, 0]),
    Upper: box('quad8', [8, 2], [0, 0], [10, 5]),
  };
  const elastic = (name, youngsModulus) => ({
    name,
    elasticity: { type: 'isotropic', youngsModulus, poissonsRatio: nu },
  });
  const section = (name) => ({ type: 'plane-strain', name, regions: [name], material: name });
  const document = bodies(
    meshes,
    {},
    {
      materials: [elastic('Lower', E / 1000), elastic('Upper', E)],
      sections: ['Lower', 'Upper'].map(section),
      constraints: [roller('Lower.bottom'), roller('Lower.left', 'Upper.left')],
      contacts: [{ ...pair, method: undefined }],
      loads: [{ type: 'pressure', name: 'Press', regions: ['Upper.top'], pressure: 0.1 }],
      steps,
    },
  );
  const [{ side, pressure }] = (await solve(document, meshes)).balance.contacts;
  expect(side).toBe('first');
  expectRatio(pressure, 0.1, 1e-3);
});
