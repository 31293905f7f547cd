import { readDeck } from '../../solver/formats/inp/read-deck.ts';
import { writeDeck } from '../../solver/formats/inp/write-deck.ts';
import { encodeText } from '../../solver/formats/text.ts';
import { estimateMemory } from '../../solver/model/estimate.ts';
import { inspectModel } from '../../solver/model/inspect.ts';
import { parseDocument } from '../../solver/model/parse-document.ts';
import { crownedPunch } from './crowned-punch.ts';
import { plasticCantilever } from './plastic-cantilever.ts';

/** A steel part, clamped at the bottom and pushed sideways at the top. */
function shearedPart(shape, section = {}) {
  const elasticity = { type: 'isotropic', youngsModulus: 210000, poissonsRatio: 0.3 };
  return {
    parts: [{ name: 'Part', shape }],
    materials: [{ name: 'Steel', elasticity }],
    sections: [{ type: 'solid', name: 'All', regions: ['Part'], material: 'Steel', ...section }],
    constraints: [{ type: 'fixed', name: 'Base', regions: ['bottom'] }],
    loads: [
      { type: 'point-force', name: 'Shear', regions: ['top'], force: [10, 0, 0] },
      { type: 'pressure', name: 'Side', regions: ['left'], pressure: 1 },
    ],
    steps: [{ type: 'static', name: 'Load' }],
  };
}

function cube(cells, n) {
  return { type: 'block', cells, lengthX: 100, lengthY: 100, lengthZ: 100, nx: n, ny: n, nz: n };
}

/** CalculiX ends its iteration at a residual of 0.5%, so its answer is less exact than ours. */
function plastic(name, title, type, counts) {
  return { name, title, target: 3, agreement: 1e-3, deck: () => plasticCantilever(type, counts) };
}

/**
 * We solve the model with the default contact, and CalculiX the exported deck, which has stiff
 * springs in its place. So the two differ a little at the rim of the zone.
 */
function punches(name, size, cells, punch, block) {
  return [0, 0.2].map((friction) => ({
    name: friction > 0 ? `${name}-friction` : name,
    title: friction > 0 ? 'The same with friction' : `Crowned punch, ${size}`,
    target: 3,
    agreement: 1e-2,
    runsModel: true,
    model: crownedPunch(cells, punch, block, friction),
  }));
}

/**
 * `target` is the least speed ratio that the job must reach, and `memoryTarget` the largest ratio
 * of memory. A job has a `model` or a `deck`. With `runsModel` we read the model, and not its deck.
 */
export const jobs = [
  {
    name: 'bricks',
    title: 'Cube of 16³ 20-node bricks',
    target: 2,
    memoryTarget: 1,
    model: shearedPart(cube('hex20', 16)),
  },
  {
    name: 'reduced',
    title: 'The same, reduced integration',
    model: shearedPart(cube('hex20', 16), { formulation: 'reduced' }),
  },
  {
    name: 'tetrahedra',
    title: 'Cube of 10-node tetrahedra',
    model: shearedPart(cube('tet10', 12)),
  },
  {
    name: 'wedges',
    title: 'Coarsening block 128/20/4',
    model: shearedPart({ type: 'coarsening-block', nx: 128, ny: 20, nz: 4 }),
  },
  { name: 'small', title: 'Cube of 5³ 20-node bricks', model: shearedPart(cube('hex20', 5)) },
  plastic('plastic', 'Plastic cantilever, 8,000 unknowns', 'C3D20R', [20, 5, 5]),
  plastic('plastic-large', 'The same, 25,000 unknowns', 'C3D20R', [30, 7, 8]),
  plastic('plastic-full', 'The same, 8,000 unknowns, full integration', 'C3D20', [20, 5, 5]),
  ...punches('punch', '6,600 unknowns, 8-node bricks', 'hex8', [11, 6], [12, 6]),
  ...punches('punch-large', '22,000 unknowns, 8-node bricks', 'hex8', [17, 9], [19, 9]),
  ...punches('punch-quadratic', '6,100 unknowns, 20-node bricks', 'hex20', [7, 3], [8, 3]),
];

export async function estimatedMegabytes(job) {
  const file = { path: 'job.inp', bytes: encodeText(await deckOf(job)) };
  const inspection = await inspectModel(readDeck(file, () => file).model);
  return estimateMemory(inspection.resolved, inspection.body!, inspection.constraints!).bytes / 1e6;
}

/** The one deck that both programs read. It asks CalculiX for the nodal fields that we store. */
export async function deckOf({ model, deck }) {
  if (deck !== undefined) {
    return deck();
  }
  const bytes = await writeDeck({ document: parseDocument(model), meshes: {} });
  return new TextDecoder()
    .decode(bytes)
    .replace(/^\*(NODE|EL) (FILE|PRINT).*\n[^*].*\n/gm, '')
    .replace('*END STEP', '*NODE FILE\nU, RF\n*EL FILE\nS, E\n*END STEP');
}
