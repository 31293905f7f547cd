/**
 * A quarter of a steel punch with a spherical foot, pressed 0.04 into a softer block, so that they
 * touch over about two thirds of its width. The two meshes share no node but the one on the axis.
 */
export function crownedPunch(cells, punch, block, friction) {
  const material = (name, youngsModulus) => ({
    name,
    elasticity: { type: 'isotropic', youngsModulus, poissonsRatio: 0.3 },
  });
  const counts = ([across, nz]) => ({ cells, nx: across, ny: across, nz });
  const foot = { type: 'crowned-punch', portion: 'quarter', radius: 1000, ...counts(punch) };
  const size = { lengthX: 15, lengthY: 15, lengthZ: 10 };
  const cuts = ['Punch.left', 'Punch.front', 'Block.left', 'Block.front'];
  return {
    parts: [
      { name: 'Punch', shape: foot },
      { name: 'Block', shape: { type: 'block', ...size, ...counts(block) }, position: [0, 0, -10] },
    ],
    materials: [material('Steel', 210000), material('Aluminium', 70000)],
    sections: [
      { type: 'solid', name: 'Punch', regions: ['Punch'], material: 'Steel' },
      { type: 'solid', name: 'Block', regions: ['Block'], material: 'Aluminium' },
    ],
    constraints: [
      { type: 'fixed', name: 'Base', regions: ['Block.bottom'] },
      { type: 'roller', name: 'Cuts', regions: cuts },
      { type: 'displacement', name: 'Stroke', regions: ['Punch.top'], z: -0.04 },
    ],
    contacts: [
      { type: 'pair', name: 'Foot', regions: ['Punch.bottom'], partner: ['Block.top'], friction },
    ],
    steps: [{ type: 'static', name: 'Press' }],
  };
}
