import { box } from './assemblies.ts';
import { mapped, unitMesh } from './meshes.ts';
import { rowsOf, steel } from './solve.ts';

export const isSolidCell = (cells) => /^(hex|tet|wedge)/.test(cells);

export function roller(...regions) {
  return { type: 'roller', name: regions.join(', '), regions };
}

/** Imported parts of steel, one section over all, and one step. */
export function bodies(meshes, section, rest) {
  const names = Object.keys(meshes);
  return {
    parts: names.map((name) => ({ name, shape: { type: 'imported', mesh: name } })),
    materials: [steel],
    sections: [{ name: 'All', regions: names, material: 'Steel', ...section }],
    steps: [{ type: 'static', name: 'Load' }],
    ...rest,
  };
}

/** "Upper" lies on "Lower", each 10 wide and 5 high, under a pressure of 10. Their meshes differ. */
export function stackedBlocks(cells, { gap = 0, section = undefined, contact = {}, ...rest } = {}) {
  const [lower, upper] = [cells].flat().concat(cells);
  const isSolid = isSolidCell(lower);
  const meshes = isSolid
    ? {
        Lower: box(lower, [3, 2, 1], [0, 0, -5], [10, 10, 0]),
        Upper: box(upper, [2, 3, 1], [0, 0, gap], [10, 10, 5 + gap]),
      }
    : {
        Lower: box(lower, [7, 2], [0, -5], [10, 0]),
        Upper: box(upper, [4, 2], [0, gap], [10, 5 + gap]),
      };
  const fronts = isSolid ? [roller('Lower.front', 'Upper.front')] : [];
  const pair = { type: 'pair', name: 'Joint', regions: ['Upper.bottom'], partner: ['Lower.top'] };
  const document = bodies(meshes, section ?? { type: isSolid ? 'solid' : 'plane-strain' }, {
    constraints: [roller('Lower.bottom'), roller('Lower.left', 'Upper.left'), ...fronts],
    contacts: [{ ...pair, ...contact }],
    loads: [{ type: 'pressure', name: 'Press', regions: ['Upper.top'], pressure: 10 }],
    ...rest,
  });
  return [document, meshes];
}

/** Half of a body with a parabolic foot of this radius, on a flat one. Both are fine up to x = 2. */
export function roundOnFlat(cells, radius, counts, scale = 1) {
  const spread = (t) => 4 * t + 36 * t ** 8;
  const sink = (t) => 2 * t + 38 * t ** 5;
  const grid = (nx) => unitMesh(cells, 1, { nx, ny: 14 });
  const foot = (x) => Math.min(x, 8) ** 2 / (2 * radius);
  const scaled = (point) => point.map((x) => scale * x);
  return {
    Lower: mapped(grid(counts[0]), ([s, t]) => scaled([spread(s), -sink(1 - t), 0])),
    Upper: mapped(grid(counts[1]), ([s, t]) => {
      const y = sink(t);
      return scaled([spread(s), y + (1 - y / 40) * foot(spread(s)), 0]);
    }),
  };
}

/** The contact points of a pair in a solved increment, in the order of x. */
export function pointsOf({ fields }, pair = 'Joint') {
  const rows = (name) => {
    const field = fields.find((own) => own.name === `contact-${name}` && own.layer === pair);
    return rowsOf(field.values, field.components.length);
  };
  const [places, shears, slips] = ['place', 'shear', 'slip'].map(rows);
  const [pressures, gaps, states, areas] = ['pressure', 'gap', 'state', 'area'].map(rows);
  return places
    .map(([x, y, z], at) => ({
      ...{ x, y, z, shear: shears[at], slip: slips[at] },
      ...{ pressure: pressures[at][0], gap: gaps[at][0], state: states[at][0], area: areas[at][0] },
    }))
    .sort((a, b) => a.x - b.x);
}
