import { readDeck } from '../../solver/formats/inp/read-deck.ts';
import { encodeText } from '../../solver/formats/text.ts';
import { distortedBlock } from '../bench/large-decks.ts';
import { box, lonePoint, material, assembly } from './assemblies.ts';
import { host } from './host.ts';
import { onePart, solve, steel } from './solve.ts';

const clamped = { type: 'fixed', name: 'Base', regions: ['bottom'] };
const pushed = { type: 'pressure', name: 'Side', regions: ['left'], pressure: 10 };

/** A block that stands on its clamped bottom and is pushed from the side. */
export function pushedBlock(
  cells,
  [nx, ny, nz],
  [lengthX, lengthY, lengthZ],
  rest = {},
  section = {},
) {
  const shape = { type: 'block', cells, nx, ny, nz, lengthX, lengthY, lengthZ };
  return {
    document: onePart(shape, section, { constraints: [clamped], loads: [pushed], ...rest }),
  };
}

export function pushedCube(cells, n, rest = {}, section = {}) {
  return pushedBlock(cells, [n, n, n], [100, 100, 100], rest, section);
}

/** Two cubes with unlike meshes, one on the other. Only `joint` holds the upper one. */
export function stackedCubes(n, joint, rest = {}) {
  const meshes = {
    Lower: box('hex20', [n, n, n], [0, 0, 0], [100, 100, 100]),
    Upper: box('hex20', [n + 1, n + 1, n], [0, 0, 100], [100, 100, 200]),
  };
  const document = assembly(
    meshes,
    {},
    {
      constraints: [{ ...clamped, regions: ['Lower.bottom'] }, ...joint],
      loads: [{ ...pushed, regions: ['Upper.left'] }],
      ...rest,
    },
  );
  return { document, meshes };
}

export const tie = { type: 'tie', name: 'Glue', regions: ['Upper.bottom'], partner: ['Lower.top'] };

/** A cube whose top follows a reference point, which a moment turns. */
export function coupledCube(type, n) {
  const meshes = {
    Cube: box('hex20', [n, n, n], [0, 0, 0], [100, 100, 100]),
    Point: lonePoint([50, 50, 130]),
  };
  const coupling = { type, name: 'Coupling', regions: ['Cube.top'], reference: ['Point.node'] };
  const document = assembly(
    meshes,
    {},
    {
      constraints: [{ ...clamped, regions: ['Cube.bottom'] }, coupling],
      loads: [
        { type: 'point-moment', name: 'Turn', regions: ['Point.node'], moment: [1e5, 0, 3e5] },
      ],
    },
  );
  return { document, meshes };
}

/** Steel on a cube that is 10,000 times as soft. */
export function steelOnFoam(n) {
  const { document, meshes } = stackedCubes(n, [tie]);
  const section = (part, name) => ({ type: 'solid', name, regions: [part], material: name });
  const materials = [steel, { ...material(21, 0.3), name: 'Foam' }];
  const sections = [section('Upper', 'Steel'), section('Lower', 'Foam')];
  const loads = [{ ...pushed, regions: ['Upper.left'], pressure: 1e-3 }];
  return { document: { ...document, materials, sections, loads }, meshes };
}

/** An eighth of a plate with a hole, on rollers. Its cells are graded, and their edges curved. */
export function holedPlate(nArc, nz, cells = 'quad8') {
  const sweep = { type: 'extrude', lengthZ: 20, nz };
  const shape = { type: 'plate-with-hole', portion: 'quarter', cells, nArc, sweep };
  const constraints = ['symmetry-x', 'symmetry-y', 'back'].map((name) => ({
    type: 'roller',
    name,
    regions: [name],
  }));
  return {
    document: onePart(shape, {}, { constraints, loads: [{ ...pushed, regions: ['right'] }] }),
  };
}

export function solveBy(solver, { document, meshes }, usedHost = host) {
  return solve({ ...document, solver }, meshes, usedHost);
}

export function logOf({ log }) {
  return log.map(({ text }) => text).join('\n');
}

/** The largest difference, over the largest value. */
export function gapOf(first, second, name = 'displacement', location = 'node') {
  const [ours, theirs] = [first, second].map((own) => own.rows(name, location).flat());
  const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return largest(ours.map((value, at) => value - theirs[at])) / largest(theirs);
}

export function shuffledBlock(n) {
  const file = { path: 'block.inp', bytes: encodeText(distortedBlock(n)) };
  return readDeck(file, () => file).model;
}
