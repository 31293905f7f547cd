import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Random } from '../../solver/linalg/ordering/random.ts';

/** The nodes of a 20-node brick, in half cells from its first corner. */
const brickNodes = '000 200 220 020 002 202 222 022 100 210 120 010 102 212 122 012 001 201 221 021'
  .split(' ')
  .map((digits) => [...digits].map(Number));

/** Bricks on a grid. `place` takes a node's indices, which count half cells. */
function gridOfBricks([nx, ny, nz], place, isRing = false) {
  const nodeAt = new Map();
  const points = [];
  const indices = [];
  const cells = [];
  const nodeOf = (i, j, k) => {
    const key = (i * (2 * ny + 1) + j) * (2 * nz + 1) + k;
    if (!nodeAt.has(key)) {
      nodeAt.set(key, points.length);
      points.push(place(i, j, k));
      indices.push([i, j, k]);
    }
    return nodeAt.get(key);
  };
  const around = isRing ? 2 * ny : Infinity;
  for (let k = 0; k < nz; k++) {
    for (let j = 0; j < ny; j++) {
      for (let i = 0; i < nx; i++) {
        cells.push(
          brickNodes.map(([a, b, c]) => nodeOf(2 * i + a, (2 * j + b) % around, 2 * k + c)),
        );
      }
    }
  }
  const where = (test) => [...indices.keys()].filter((node) => test(...indices[node]));
  return { points, cells, where };
}

function shuffled(count, random) {
  const order = [...Array(count).keys()];
  for (let at = count - 1; at > 0; at--) {
    const other = random.below(at + 1);
    [order[at], order[other]] = [order[other], order[at]];
  }
  return order;
}

/** Steel that is clamped at some nodes, with a force shared by others. `order` lists the nodes by label. */
function clampedDeck({ type, points, cells, held, loaded, force, order = [...points.keys()] }) {
  const labels = new Int32Array(points.length);
  order.forEach((node, at) => (labels[node] = at + 1));
  const rows = (numbers) =>
    Array.from({ length: Math.ceil(numbers.length / 16) }, (_, row) =>
      numbers.slice(16 * row, 16 * row + 16).join(', '),
    ).join(',\n');
  const labelled = (nodes) => nodes.map((node) => labels[node]);
  const nodeLine = (node) => `${labels[node]}, ${points[node].map((x) => x.toFixed(8)).join(', ')}`;
  const share = (total, axis) => `LOADED, ${axis + 1}, ${(total / loaded.length).toExponential(8)}`;
  return `*NODE, NSET=NALL
${order.map(nodeLine).join('\n')}
*ELEMENT, TYPE=${type}, ELSET=EALL
${cells.map((nodes, cell) => rows([cell + 1, ...labelled(nodes)])).join('\n')}
*NSET, NSET=HELD
${rows(labelled(held))}
*NSET, NSET=LOADED
${rows(labelled(loaded))}
*MATERIAL, NAME=STEEL
*ELASTIC
210000., 0.3
*SOLID SECTION, ELSET=EALL, MATERIAL=STEEL
*BOUNDARY
HELD, 1, 3
*STEP
*STATIC
*CLOAD
${force.map(share).join('\n')}
*NODE FILE
U, RF
*EL FILE
S, E
*END STEP
`;
}

/**
 * A cube of 100 with n³ bricks. Each inner corner is moved at random by up to a fifth of a cell in
 * every direction, the whole is warped so that edges are curved, and the nodes are numbered at random.
 */
export function distortedBlock(n) {
  const random = new Random();
  const shifts = Float64Array.from(
    { length: 3 * (n + 1) ** 3 },
    () => random.below(4001) / 1e4 - 0.2,
  );
  const corner = (at, axis) => {
    const shift = shifts[3 * ((at[0] * (n + 1) + at[1]) * (n + 1) + at[2]) + axis];
    return (at[axis] + (at[axis] % n === 0 ? 0 : shift)) / n;
  };
  const { points, cells, where } = gridOfBricks([n, n, n], (...halves) => {
    const ends = [Math.floor, Math.ceil].map((round) => halves.map((half) => round(half / 2)));
    const [x, y, z] = [0, 1, 2].map((axis) => (corner(ends[0], axis) + corner(ends[1], axis)) / 2);
    const wave = (along) => 6 * Math.sin(Math.PI * along);
    return [100 * x + wave(y), 100 * y + wave(z), 100 * z + wave(x)];
  });
  return clampedDeck({
    type: 'C3D20',
    points,
    cells,
    held: where((i, j, k) => k === 0),
    loaded: where((i, j, k) => k === 2 * n),
    force: [20_000, 5_000, -10_000],
    order: shuffled(points.length, random),
  });
}

/** A tube of radius 100 and length 500 with a wall of 2, clamped at one end and pushed on half of the other. */
export function thinTube([across, around, along]) {
  const place = (i, j, k) => {
    const radius = 99 + i / across;
    const angle = (Math.PI * j) / around;
    return [radius * Math.cos(angle), radius * Math.sin(angle), (250 * k) / along];
  };
  const { points, cells, where } = gridOfBricks([across, around, along], place, true);
  return clampedDeck({
    type: 'C3D20',
    points,
    cells,
    held: where((i, j, k) => k === 0),
    loaded: where((i, j, k) => k === 2 * along && j <= around),
    force: [200, -500, 1000],
  });
}

const pedestal = `SetFactory("OpenCASCADE");
Box(1) = {-80, -35, 0, 160, 70, 20};
Box(2) = {-35, -15, 20, 70, 30, 60};
Cylinder(3) = {0, -25, 80, 0, 50, 0, 40};
Box(4) = {-6, -35, 20, 12, 70, 15};
BooleanUnion(5) = {Volume{1}; Delete;}{Volume{2, 3, 4}; Delete;};
Cylinder(6) = {0, -30, 80, 0, 60, 0, 22};
Cylinder(7) = {-60, 0, -1, 0, 0, 22, 8};
Cylinder(8) = {60, 0, -1, 0, 0, 22, 8};
BooleanDifference(9) = {Volume{5}; Delete;}{Volume{6, 7, 8}; Delete;};
Physical Volume("PART") = {9};
Mesh.ElementOrder = 2;
Mesh.HighOrderOptimize = 1;
`;

/** A bearing pedestal that Gmsh meshes with 10-node tetrahedra, held in its bolt holes and pulled in its bore. */
export function gmshPedestal(cellSize) {
  const folder = mkdtempSync(join(tmpdir(), 'strainbook-gmsh-'));
  writeFileSync(join(folder, 'part.geo'), `${pedestal}Mesh.MeshSizeMax = ${cellSize};\n`);
  execFileSync('gmsh', ['part.geo', '-3', '-o', 'part.inp'], { cwd: folder });
  const text = readFileSync(join(folder, 'part.inp'), 'utf8');
  rmSync(folder, { recursive: true });
  const rowsAfter = (keyword) =>
    text
      .match(new RegExp(`^\\*${keyword}.*\\n([^*]*)`, 'm'))[1]
      .trim()
      .split('\n')
      .map((line) => line.split(',').slice(1).map(Number));
  const points = rowsAfter('NODE');
  const where = (test) => [...points.keys()].filter((node) => test(...points[node]));
  return clampedDeck({
    type: 'C3D10',
    points,
    cells: rowsAfter('ELEMENT').map((labels) => labels.map((label) => label - 1)),
    held: where((x, y) => Math.hypot(Math.abs(x) - 60, y) < 8.001),
    loaded: where((x, y, z) => Math.hypot(x, z - 80) < 22.001 && z > 80),
    force: [4_000, 1_000, 10_000],
  });
}
