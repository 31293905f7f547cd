import { describe, expect, test } from 'vitest';
import { solve } from '../../support/solve.ts';
import { blocks, heldBolt, linear, modulus, placed } from './inp-contact-fixtures.ts';
import { faultsOf, read, step } from './inp-fixtures.ts';

const behavior = '*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=';
const atNodes = 'TYPE=NODE TO SURFACE';

async function endsOf(deck: string) {
  const { model } = read(deck);
  const { increments } = await solve(model.document, model.meshes);
  return increments.filter(({ endsStep }) => endsStep);
}

/** The shear and the pressure on the unit face, at the end of each step. */
async function expectTractions(deck: string, expected: number[][], digits = 6) {
  const ends = await endsOf(deck);
  expect(ends).toHaveLength(expected.length);
  ends.forEach(({ balance }, k) => {
    const [x, , z] = balance.contacts?.[0]?.force ?? [0, 0, 0];
    expect(-x).toBeCloseTo(expected[k][0], digits);
    expect(z).toBeCloseTo(expected[k][1], digits);
  });
}

const rounded = (slope: number, tension: number, depth: number) =>
  slope * depth * (0.5 + Math.atan((depth * slope) / (Math.PI * tension)) / Math.PI);

describe("the laws of CalculiX's manual", () => {
  // prettier-ignore
  test.each([
    ['linear between faces', { interaction: `${linear}1e4, 3` }, [[-1e-3, 10], [1e-4, 0]]],
    ['linear at nodes', { interaction: `${linear}1e4, 3`, pair: atNodes },
      [[-1e-3, rounded(1e4, 3, 1e-3)], [4e-4, rounded(1e4, 3, -4e-4)], [6e-4, 0]]],
    ['linear with a reach', { interaction: `${linear}1e4, 3, 0.1`, pair: atNodes },
      [[0.04, rounded(1e4, 3, -0.04)], [0.06, 0]]],
    ['hard', { interaction: `${behavior}HARD` }, [[-1e-3, 0.05 * modulus]]],
    ['hard at nodes', { interaction: `${behavior}HARD`, pair: atNodes },
      [[-1e-3, rounded(50 * modulus, modulus / 70000, 1e-3)]]],
    ['exponential', { interaction: `${behavior}EXPONENTIAL\n0.01, 5`, pair: atNodes },
      [[0.01, 0.05], [0, 5], [-0.005, 50], [0.013, 0]]],
    ['tabular', { interaction: `${behavior}TABULAR\n0, 0\n10, 0.001\n30, 0.002`, pair: atNodes },
      [[-5e-4, 5], [-1.5e-3, 20], [-0.01, 30], [1e-3, 0]]],
    ['tied', { interaction: `${behavior}TIED\n1e4\n*FRICTION\n0.1, 100` }, [[-1e-3, 10], [2e-3, -20]]],
    ['one node, with a share of three faces', { interaction: `${linear}1e4, 1e-9`, pair: atNodes, surfaces: 'CORNER, FLOOR' },
      [[-1e-3, 7.5]]],
  ])('%s', async (_, options, rows) => {
    const deck = blocks(options) + rows.map(([gap]) => placed(0, gap)).join('');
    await expectTractions(deck, rows.map(([, pressure]) => [0, pressure]));
  });

  test('friction sticks along its slope, slides at its limit, and sticks again on the way back', async () => {
    const steps = [0, 0.01, 0.1, 0.09].map((slip) => placed(slip, -1e-3)).join('');
    const expected = [0, 1, 5, 4].map((shear) => [shear, 10]);
    await expectTractions(
      blocks({ interaction: `${linear}1e4\n*FRICTION\n0.5, 100` }) + steps,
      expected,
    );
  });

  test('the stick slope is half the first modulus by default, and the log says so', async () => {
    const deck = blocks({ interaction: `${linear}1e4\n*FRICTION\n0.5` }) + placed(1e-3, -1e-3);
    await expectTractions(deck, [[0.5, 10]]);
    expect(read(deck).notes.join()).toMatch(/stick slope is 500/);
  });

  test('tied faces carry any shear, in tension too', async () => {
    const interaction = `${behavior}TIED\n1e4\n*FRICTION\n0.1, 100`;
    await expectTractions(blocks({ interaction }) + placed(0.2, 1e-3), [[20, -10]]);
  });
});

describe('from step to step', () => {
  const rubbing = blocks({ interaction: `${linear}1e4\n*FRICTION\n0.5, 100` });
  const friction = (value: number) => `*CHANGE FRICTION, INTERACTION=I\n*FRICTION\n${value}, 100`;

  test('a change of friction keeps the shear that the new cone allows, and lasts', async () => {
    const steps = [
      placed(0.03, -1e-3),
      placed(0.03, -1e-3, friction(0.8)),
      placed(0.03, -1e-3, friction(0.1)),
      placed(0.5, -1e-3),
    ];
    await expectTractions(
      rubbing + steps.join(''),
      [3, 3, 1, 1].map((shear) => [shear, 10]),
    );
  });

  test('friction may begin in a later step, and RESET ends it', async () => {
    const reset = '*CHANGE FRICTION, INTERACTION=I, RESET';
    const steps = [
      placed(0.3, -1e-3),
      placed(0.31, -1e-3, friction(0.5)),
      placed(0.32, -1e-3, reset),
    ];
    await expectTractions(
      blocks() + steps.join(''),
      [0, 1, 0].map((shear) => [shear, 10]),
    );
  });

  test('*CHANGE SURFACE BEHAVIOR gives a new slope', async () => {
    const change = `*CHANGE SURFACE BEHAVIOR, INTERACTION=I\n${linear}3e4`;
    await expectTractions(
      blocks() + placed(0, -1e-3) + placed(0, -1e-3, change),
      [10, 30].map((p) => [0, p]),
    );
  });

  test('*MODEL CHANGE removes a pair until it is added again', async () => {
    const change = (word: string) => `*MODEL CHANGE, TYPE=CONTACT PAIR, ${word}\nSOLE, FLOOR`;
    const steps = [change('REMOVE'), '**', change('ADD'), change('REMOVE')].map((cards) =>
      placed(0, -1e-3, cards),
    );
    await expectTractions(
      blocks() + steps.join(''),
      [0, 0, 10, 0].map((p) => [0, p]),
    );
  });
});

test('a pair that is removed in all steps is left out', async () => {
  const deck = blocks() + placed(0, -1e-3, '*MODEL CHANGE, TYPE=CONTACT PAIR, REMOVE\nSOLE, FLOOR');
  await expectTractions(deck, [[0, 0]]);
});

describe('the gap at the start', () => {
  const adjusted = (adjust: string, gap: number) =>
    read(blocks({ pair: `TYPE=SURFACE TO SURFACE, ADJUST=${adjust}`, gap })).mesh.coordinates[
      3 * 8 + 2
    ];

  test.each([
    ['0.02', 0.01, 0],
    ['0.005', 0.01, 0.01],
    ['0', -0.1, 0],
    ['FOOT', 0.3, 0],
  ])('ADJUST=%s puts a node from %d at %d', (adjust, gap, height) => {
    expect(adjusted(adjust, gap)).toBeCloseTo(height, 14);
  });

  test('ADJUST warns of the nodes of its set that it cannot move', () => {
    const { notes } = read(blocks({ pair: 'TYPE=SURFACE TO SURFACE, ADJUST=HEAD' }));
    expect(notes.join()).toMatch(/leaves 4 nodes/);
  });

  test.each([
    [0.1, -0.001, 30],
    [-0.1, 0.0015, 5],
  ])("*CLEARANCE takes the place of the mesh's gap of %d", async (gap, value, pressure) => {
    const clearance = `*CLEARANCE, MASTER=FLOOR, SLAVE=SOLE, VALUE=${value}\n`;
    await expectTractions(blocks({ gap }) + clearance + placed(0, -2e-3), [[0, pressure]]);
  });
});

describe('as other programs write it', () => {
  const pressed = (cards: string) =>
    `*Step, name=Press\n*Static\n1., 1., 1e-05, 1.\n*Boundary\nHEAD, 1, 2\nHEAD, 3, 3, -0.01\n${cards}\n*End Step\n`;
  const cae = (lines: string, pair = 'type=SURFACE TO SURFACE') =>
    blocks({ interaction: `1.,\n${lines}`, pair });

  test.each([
    ['**', 'type=SURFACE TO SURFACE'],
    [
      '*Friction\n0.,\n*Surface Behavior, pressure-overclosure=HARD',
      'small sliding, type=SURFACE TO SURFACE, adjust=0.0',
    ],
    ['*Surface Behavior, penalty=LINEAR\n,0., 1.', 'tracking=STATE'],
    ['*Surface Behavior, augmented Lagrange', 'type=NODE TO SURFACE'],
  ])("Abaqus's hard contact is hard: %j, %s", async (lines, pair) => {
    const output =
      '*Contact Interference, shrink\nSOLE, FLOOR\n*Contact Controls, reset\n*Output, field\n*Contact Output\nCDISP, CSTRESS';
    await expectTractions(cae(lines, pair) + pressed(output), [[0, 0.01 * modulus]], 2);
  });

  // The elastic slip is 0.005 of a face, and the shear μ p γ / γ_crit up to there.
  test.each([
    ['*Friction, slip tolerance=0.005\n 0.3,', [1.2, 3]],
    ['*Friction\n 0.3,', [1.2, 3]],
    ['*Friction, elastic slip=0.02\n 0.3,', [0.3, 1.5]],
    ['*Friction, shear traction slope=250.\n 0.3,', [0.5, 2.5]],
  ])("Abaqus's %j", async (lines, shears) => {
    const deck = cae(`${lines}\n*Surface Behavior, pressure-overclosure=LINEAR\n10000.,`);
    const steps = [0, 0.002, 0.01].map((slip) => placed(slip, -1e-3)).join('');
    await expectTractions(
      deck + steps,
      [0, ...shears].map((shear) => [shear, 10]),
    );
  });

  test.each([
    ['*Friction, rough', { friction: 0, noSlip: true }],
    ['*Friction, lagrange\n0.3,', { friction: 0.3, method: { frictionLaw: { type: 'coulomb' } } }],
    [
      '*Surface Behavior, penalty=LINEAR\n200., 0., 3.',
      { method: { normalLaw: { stiffness: 600 } } },
    ],
  ])("Abaqus's %j", (lines, entry) => {
    expect(read(cae(lines)).document.contacts[0]).toMatchObject(entry);
  });

  test("Abaqus's exponential begins at its clearance, and its table goes on rising", async () => {
    const exponential = cae('*Surface Behavior, pressure-overclosure=EXPONENTIAL\n0.01, 5.');
    const expected = [0, 5, 10 * (Math.E + 1)].map((pressure) => [0, pressure]);
    await expectTractions(
      exponential + [0.01, 0, -0.01].map((gap) => placed(0, gap)).join(''),
      expected,
    );
    const table = cae('*Surface Behavior, pressure-overclosure=TABULAR\n0., 0.\n10., 0.001');
    await expectTractions(table + placed(0, -0.003), [[0, 30]]);
  });

  test('a pair joins the surfaces of two instances', async () => {
    const corners = ['0, 0', '1, 0', '1, 1', '0, 1'].map((xy, k) => `${k + 1}, ${xy}`).join('\n');
    const deck = `*Part, name=Block\n*Node\n${corners}\n*Element, type=CPS4, elset=All\n1, 1, 2, 3, 4
*Nset, nset=Foot\n1, 2\n*Nset, nset=Head\n3, 4\n*Surface, type=ELEMENT, name=Top\nAll, S3
*Surface, type=ELEMENT, name=Bottom\nAll, S1\n*Solid Section, elset=All, material=M\n2.,\n*End Part
*Assembly, name=Assembly\n*Instance, name=A, part=Block\n*End Instance
*Instance, name=B, part=Block\n0., 1., 0.\n*End Instance\n*End Assembly
*Material, name=M\n*Elastic\n1000., 0.\n*Surface Interaction, name="Int Prop-1"\n1.,
*Contact Pair, interaction="Int Prop-1", type=SURFACE TO SURFACE\nB.Bottom, A.Top
${step('*Boundary\nA.Foot, ENCASTRE\nB.Head, 1, 1\nB.Head, 2, 2, -0.01')}`;
    const [{ balance }] = await endsOf(deck);
    expect(balance.contacts[0].force[1]).toBeCloseTo((2 * 1000 * 0.01) / 2, 2);
  });

  test.each([
    [
      'PrePoMax',
      '*Surface behavior, Pressure-overclosure=Hard\n*Friction\n0.1',
      'Type=Surface to surface, Adjust=0.01',
      1 / 50000,
    ],
    ['PrePoMax', '*Surface behavior, Pressure-overclosure=Hard', 'Type=Mortar', 0],
    [
      'FreeCAD',
      '*SURFACE BEHAVIOR,PRESSURE-OVERCLOSURE=LINEAR\n1000\n*FRICTION\n0.2, 100',
      'TYPE=SURFACE TO SURFACE, ADJUST=0',
      1e-3,
    ],
  ])('%s: %j, %s', async (_, interaction, pair, compliance) => {
    const output = '*Contact file\nCDIS, CSTR, PCON\n*Contact print, Master=FLOOR, Slave=SOLE\nCF';
    await expectTractions(
      blocks({ interaction, pair }) + pressed(output),
      [[0, 0.01 / (1 / modulus + compliance)]],
      2,
    );
  });

  test("the log warns where CalculiX's springs for HARD are soft, as they are in metres", () => {
    const small = blocks({ interaction: `${behavior}HARD` }).replace(
      /^(9|1[0-6]), (\d), (\d), /gm,
      '$1, $2e-3, $3e-3, ',
    );
    expect(read(small).notes.join()).toMatch(/soft beside cells this small/);
    expect(read(blocks({ interaction: `${behavior}HARD` })).notes.join()).not.toMatch(/soft/);
  });
});

describe('a pre-tension section', () => {
  const boltsOf = async (deck: string) =>
    (await endsOf(deck)).map(({ balance, rows }) => [
      balance.bolts[0].force,
      rows('displacement')[12][0],
    ]);
  const expectBolt = (found: number[][], expected: number[][]) =>
    expected.flat().forEach((value, k) => expect(found.flat()[k]).toBeCloseTo(value, 9));

  // The bar's stiffness is E A / L = 500.
  test('takes a force, keeps its length, takes a length, and takes a force again', async () => {
    const steps = [
      '*CLOAD\n99, 1, 1',
      '*CLOAD\n99, 1, 2',
      '*BOUNDARY, FIXED\n99, 1, 1\n*BOUNDARY\nHEAD, 3, 3, 0.002',
      '*BOUNDARY\n99, 1, 1, 0.01',
      '*BOUNDARY, OP=NEW\nFOOT, 1, 3\nHEAD, 1, 3',
    ];
    // prettier-ignore
    expectBolt(await boltsOf(heldBolt() + steps.map(step).join('')), [[1, 0.002], [2, 0.004], [3, 0.004], [6, 0.01], [2, 0.004]]);
  });

  test('follows an amplitude, and keeps what that has left', async () => {
    const steps = ['*CLOAD, AMPLITUDE=A\n99, 1, 2', '**'].map(step).join('');
    const found = await boltsOf(`${heldBolt('**')}*AMPLITUDE, NAME=A\n0, 0, 1, 1.5\n${steps}`);
    expectBolt(found, [
      [3, 0.006],
      [3, 0.006],
    ]);
  });

  test('is pressed by a positive force if its direction leads into its elements', async () => {
    const deck = heldBolt('0, 0, -1') + step('*CLOAD\n99, 1, 1');
    expectBolt(await boltsOf(deck), [[-1, 0.002]]);
    expect(read(deck).notes.join()).toMatch(/compression/);
  });

  test('is open while nothing holds its node, with a warning', async () => {
    const deck = heldBolt() + step('*BOUNDARY\nHEAD, 3, 3, 0.002');
    expectBolt(await boltsOf(deck), [[0, -0.002]]);
    expect(read(deck).notes.join()).toMatch(/carries no force/);
  });
});

const inStep = (cards: string) => blocks() + step(cards);
const withLaw = (interaction: string, pair?: string) => blocks({ interaction, pair });

// prettier-ignore
test.each([
  [blocks().replace('INTERACTION=I', 'INTERACTION=J'), 'INTERACTION=J', 'undefined-interaction'],
  [blocks({ surfaces: 'SOLE, NOWHERE' }), 'NOWHERE', 'undefined-set'],
  [blocks({ surfaces: 'SOLE, CORNER' }), 'SOLE, CORNER', 'malformed-line'],
  [blocks({ surfaces: 'SOLE,  SOLE' }), 'SOLE,  SOLE', 'unsupported-data'],
  [blocks({ surfaces: 'SOLE, FLOOR\nSOLE,FLOOR' }), 'SOLE,FLOOR', 'duplicate-name'],
  [blocks({ surfaces: 'CORNER, FLOOR' }), '*CONTACT PAIR', 'malformed-line'],
  [blocks({ surfaces: '**' }), '*CONTACT PAIR', 'missing-data'],
  [blocks({ pair: 'TIED' }), 'TIED', 'unsupported-parameter'],
  [blocks({ pair: 'TYPE=MASSLESS' }), 'MASSLESS', 'unsupported-parameter'],
  [blocks({ pair: 'ADJUST=-1' }), 'ADJUST', 'malformed-number'],
  [blocks({ pair: 'GEOMETRIC CORRECTION' }), 'GEOMETRIC', 'unsupported-parameter'],
  [withLaw(`${linear}-5`), 'BEHAVIOR', 'malformed-number'],
  [withLaw(`${linear}1e4\n2e4`), 'BEHAVIOR', 'malformed-line'],
  [withLaw(`${linear}1e4\n*FRICTION\n0,2, 100`), 'FRICTION', 'malformed-line'],
  [withLaw(`${linear}1e4\n*FRICTION\n0,2`), 'FRICTION', 'malformed-line'],
  [withLaw(`${linear}1e4\n*FRICTION`), 'FRICTION', 'missing-data'],
  [withLaw('*FRICTION\n0,2'), 'FRICTION', 'malformed-line'],
  [withLaw(`${behavior}EXPONENTIAL\n0.01`), 'BEHAVIOR', 'missing-data'],
  [withLaw(`${behavior}TABULAR\n5, 0\n10, 1`), 'BEHAVIOR', 'malformed-line'],
  [withLaw(`${behavior}TIED\n1e4`), 'BEHAVIOR', 'missing-data'],
  [withLaw(`${behavior}TIED\n1e4\n*FRICTION\n1, 1`, atNodes), 'BEHAVIOR', 'unsupported-parameter'],
  [withLaw('*SURFACE BEHAVIOR, NO SEPARATION'), 'BEHAVIOR', 'unsupported-parameter'],
  [withLaw('*FRICTION, TAUMAX=5\n0.1'), 'FRICTION', 'unsupported-parameter'],
  [withLaw('*FRICTION\n0.1, 0\n0.2, 5'), 'FRICTION', 'unsupported-data'],
  [withLaw('*GAP CONDUCTANCE\n1, 1'), 'GAP', 'unsupported-keyword'],
  [`${blocks()}*CONTACT\n`, '*CONTACT\n', 'unsupported-keyword'],
  [`${blocks()}*CLEARANCE, MASTER=SOLE, SLAVE=FLOOR, VALUE=1\n`, 'CLEARANCE', 'undefined-pair'],
  [inStep('*FRICTION\n0.1'), 'FRICTION', 'misplaced-keyword'],
  [inStep('*CHANGE FRICTION, INTERACTION=I'), 'CHANGE', 'missing-data'],
  [inStep('*MODEL CHANGE, REMOVE\nBOTH'), 'CHANGE', 'unsupported-parameter'],
  [inStep('*MODEL CHANGE, TYPE=CONTACT PAIR\nSOLE, FLOOR'), 'CHANGE', 'missing-parameter'],
  [inStep('*CONTACT INTERFERENCE\nSOLE, FLOOR, -0.1'), '-0.1', 'unsupported-data'],
  [inStep('**') + step('*CONTACT PAIR,INTERACTION=I\nFLOOR, SOLE'), 'PAIR,INTERACTION', 'misplaced-keyword'],
  [heldBolt().replace('SURFACE=CUT', 'ELEMENT=1'), 'ELEMENT=1', 'unsupported-parameter'],
  [heldBolt().replace('NODE=99', 'NODE=5'), 'NODE=5', 'malformed-line'],
  [heldBolt('0, 0, 0.0'), '0, 0, 0.0', 'malformed-line'],
  [heldBolt() + step('*CLOAD\n99, 3, 1'), '99, 3', 'malformed-line'],
])('fault %# is refused at its line', (deck, text, code) => {
  const line = deck.slice(0, deck.indexOf(text)).split('\n').length;
  expect(faultsOf(() => read(deck))).toMatchObject([{ code, at: { line }, remedy: expect.any(String) }]);
});
