export const modulus = 1000;

export const linear = '*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=LINEAR\n';

/**
 * A unit cube, UPPER, over a wider block that is held at all its nodes, in 39 lines and then the
 * interaction. FOOT are the cube's lower nodes, and HEAD its upper ones.
 */
export function blocks({
  interaction = `${linear}1e4`,
  pair = 'TYPE=SURFACE TO SURFACE',
  surfaces = 'SOLE, FLOOR',
  gap = 0,
} = {}) {
  const square = [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ];
  const nodes = [
    ...[-1, 0].flatMap((z) => square.map(([x, y]) => [4 * x - 1, 4 * y - 1, z])),
    ...[gap, gap + 1].flatMap((z) => square.map(([x, y]) => [x, y, z])),
  ];
  return `*NODE
${nodes.map((node, k) => [k + 1, ...node].join(', ')).join('\n')}
*ELEMENT, TYPE=C3D8, ELSET=BOTH
1, 1, 2, 3, 4, 5, 6, 7, 8
2, 9, 10, 11, 12, 13, 14, 15, 16
*NSET, NSET=LOWER, GENERATE
1, 8
*NSET, NSET=FOOT, GENERATE
9, 12
*NSET, NSET=HEAD, GENERATE
13, 16
*SURFACE, NAME=SOLE
2, S1
*SURFACE, NAME=FLOOR
1, S2
*SURFACE, NAME=CORNER, TYPE=NODE
9
*MATERIAL, NAME=M
*ELASTIC
${modulus}, 0
*SOLID SECTION, ELSET=BOTH, MATERIAL=M
*CONTACT PAIR, INTERACTION=I, ${pair}
${surfaces}
*SURFACE INTERACTION, NAME=I
${interaction}
*BOUNDARY
LOWER, 1, 3
`;
}

/** A step that puts the cube's foot at a slip and a gap. */
export function placed(slip: number, gap: number, cards = '**') {
  return `*STEP\n*STATIC\n${cards}\n*BOUNDARY\nFOOT, 1, 1, ${slip}\nFOOT, 2, 2\nFOOT, 3, 3, ${gap}\n*END STEP\n`;
}

/** A bar of two unit bricks along Z, held at both ends, with a section between them. */
export function heldBolt(direction = '0, 0, 1') {
  const nodes = [0, 1, 2].flatMap((z) => [`0, 0, ${z}`, `1, 0, ${z}`, `1, 1, ${z}`, `0, 1, ${z}`]);
  return `*NODE
${nodes.map((node, k) => `${k + 1}, ${node}`).join('\n')}
99, 0, 0, 0
*ELEMENT, TYPE=C3D8, ELSET=BOLT
1, 1, 2, 3, 4, 5, 6, 7, 8
2, 5, 6, 7, 8, 9, 10, 11, 12
*NSET, NSET=FOOT, GENERATE
1, 4
*NSET, NSET=HEAD, GENERATE
9, 12
*MATERIAL, NAME=M
*ELASTIC
${modulus}, 0
*SOLID SECTION, ELSET=BOLT, MATERIAL=M
*SURFACE, NAME=CUT
1, S2
*PRE-TENSION SECTION, SURFACE=CUT, NODE=99
${direction}
*BOUNDARY
FOOT, 1, 3
HEAD, 1, 3
`;
}
