import { box } from './assemblies.ts';
import { bodies, isSolidCell, roller } from './contact.ts';

export const inSteps = (count, rest = {}) => [
  { type: 'static', name: 'Load', increments: { type: 'fixed', count }, ...rest },
];

/** A block 10 wide and 5 high, whose top lies at 0. The last axis points up. */
export function block(cells, counts) {
  return isSolidCell(cells)
    ? box(cells, counts ?? [3, 2, 1], [0, 0, -5], [10, 10, 0])
    : box(cells, counts ?? [4, 2], [0, -5], [10, 0]);
}

/** "Block" under the obstacle "Punch", which moves with the reference point "Ram" at `at`. */
export function punched(mesh, shape, { at = [0, 0, 0], section, contact, ram, ...rest } = {}) {
  const isSolid = mesh.regions.some(({ name }) => name === 'front');
  const sides = isSolid ? ['Block.left', 'Block.front'] : ['Block.left'];
  const moves = { type: 'displacement', name: 'Stroke', regions: ['Ram.node'], ...ram };
  const punch = { type: 'obstacle', name: 'Punch', regions: ['Block.top'], shape };
  const document = bodies(
    { Block: mesh },
    section ?? { type: isSolid ? 'solid' : 'plane-strain' },
    {
      constraints: [
        roller('Block.bottom'),
        ...sides.map((side) => roller(side)),
        ...(ram ? [moves] : []),
      ],
      contacts: [{ ...punch, reference: ['Ram.node'], ...contact }],
      steps: inSteps(1),
      ...rest,
    },
  );
  document.parts.push({ name: 'Ram', shape: { type: 'reference-point' }, position: at });
  return [document, { Block: mesh }];
}

export const reactionOf = ({ balance }, name) => balance.supports.find((own) => own.name === name);

export const outline = (points, rest = {}) => ({
  type: 'polyline',
  points: points.map(([x, y, more]) => ({ x, y, ...more })),
  ...rest,
});
