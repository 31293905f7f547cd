import { E, nu, steel } from './solve.ts';

export const reducedModulus = E / (2 * (1 - nu ** 2));

/** Half of a roller, or a ball, of radius 50 on a block. The whole of it carries `force`. */
export function rollerOnBlock(section, force, { elementSize = 0.1, contact = {}, ...rest } = {}) {
  const zone = { zoneWidth: 1.6, elementSize, nFar: 2 };
  const share = section.type === 'axisymmetric' ? 1 : 0.5;
  return {
    units: 'mm-N-MPa',
    parts: [
      { name: 'Roller', shape: { type: 'round-body', radius: 50, portion: 'quarter', ...zone } },
      { name: 'Block', shape: { type: 'foundation', portion: 'half', ...zone } },
    ],
    materials: [steel],
    sections: [{ name: 'All', regions: ['Roller', 'Block'], material: 'Steel', ...section }],
    constraints: [
      { type: 'roller', name: 'Middle', regions: ['Roller.symmetry-x', 'Block.symmetry-x'] },
      { type: 'fixed', name: 'Base', regions: ['Block.bottom'] },
    ],
    contacts: [
      { type: 'pair', name: 'Seat', regions: ['Roller.outer'], partner: ['Block.top'], ...contact },
    ],
    loads: [
      {
        type: 'total-force',
        name: 'Press',
        regions: ['Roller.top'],
        force: [0, -share * force, 0],
      },
    ],
    steps: [{ type: 'static', name: 'Load', increments: { type: 'fixed', count: 2 } }],
    ...rest,
  };
}

/** A quarter of a crowned punch of radius 50 on a rigid floor. The whole of it carries `force`. */
export function punchOnFloor(crown, force) {
  const size = { lengthX: 12, lengthY: 12, lengthZ: 6, nx: 7, nz: 3, grading: 10, gradingZ: 8 };
  const shape = { type: 'crowned-punch', radius: 50, crown, portion: 'quarter', cells: 'hex8' };
  return {
    units: 'mm-N-MPa',
    parts: [{ name: 'Punch', shape: { ...shape, ...size, ny: crown === 'spherical' ? 7 : 2 } }],
    materials: [steel],
    sections: [{ type: 'solid', name: 'All', regions: ['Punch'], material: 'Steel' }],
    constraints: [{ type: 'roller', name: 'Planes', regions: ['left', 'front'] }],
    contacts: [
      {
        type: 'obstacle',
        name: 'Floor',
        regions: ['bottom'],
        shape: { type: 'plane', point: [0, 0, 0], normal: [0, 0, 1] },
      },
    ],
    loads: [{ type: 'total-force', name: 'Press', regions: ['top'], force: [0, 0, -force / 4] }],
    steps: [{ type: 'static', name: 'Load', increments: { type: 'fixed', count: 1 } }],
  };
}
