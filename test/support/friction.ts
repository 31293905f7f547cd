import { box } from './assemblies.ts';
import { bodies } from './contact.ts';

export const withMultipliers = { type: 'custom', enforcement: { type: 'multipliers' } };

/** "Upper", 10 by 2, is pressed by 100 on "Lower", and "Push" is a force of 100 along its foot. */
export function sledge(contact, steps, { gap = 0, cells = 'quad4', ...rest } = {}) {
  const meshes = {
    Lower: box(cells, [13, 2], [0, -5], [30, 0]),
    Upper: box(cells, [6, 2], [5, gap], [15, 2 + gap]),
  };
  const pair = { type: 'pair', name: 'Joint', regions: ['Upper.bottom'], partner: ['Lower.top'] };
  const document = bodies(
    meshes,
    { type: 'plane-strain' },
    {
      constraints: [{ type: 'fixed', name: 'Base', regions: ['Lower.bottom'] }],
      contacts: [{ ...pair, ...contact }],
      loads: [
        { type: 'total-force', name: 'Press', regions: ['Upper.top'], force: [0, -100, 0] },
        { type: 'total-force', name: 'Push', regions: ['Upper.bottom'], force: [100, 0, 0] },
      ],
      steps: [{ type: 'static', name: 'Press', loads: [{ load: 'Push', factor: 0 }] }, ...steps],
      ...rest,
    },
  );
  return [document, meshes];
}

export function push(name, factor, rest = {}) {
  return { type: 'static', name, loads: [{ load: 'Push', factor }], ...rest };
}
