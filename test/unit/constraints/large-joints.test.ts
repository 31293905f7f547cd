import { describe, expect, test } from 'vitest';
import { Elimination } from '../../../solver/discrete/elimination.ts';
import { inspectModel } from '../../../solver/model/inspect.ts';
import { parseDocument } from '../../../solver/model/parse-document.ts';
import { assembly, box, expectRatio, lonePoint, material } from '../../support/assemblies.ts';
import { gapOf, logOf, solveBy } from '../../support/large-solids.ts';
import { mapped } from '../../support/meshes.ts';
import { E, refusalOf, rowsOf, solve } from '../../support/solve.ts';

const tie = { type: 'tie', name: 'Glue', regions: ['A.top'], partner: ['B.bottom'] };
const base = { type: 'fixed', name: 'Base', regions: ['A.bottom'] };

function layers(cells, lower, upper) {
  return {
    A: box(cells, [...lower, 1], [0, 0, 0], [10, 10, 2]),
    B: box(cells, [...upper, 1], [0, 0, 2], [10, 10, 4]),
  };
}

describe('a tie whose leading nodes are tied back', () => {
  test.each([
    ['hex20', [12, 12], [13, 13]],
    ['hex8', [41, 11], [12, 40]],
    ['tet10', [17, 6], [7, 16]],
  ])('stays local between %s cells, %j on %j', async (cells, lower, upper) => {
    const meshes = layers(cells, lower, upper);
    const document = parseDocument(assembly(meshes, {}, { constraints: [base, tie] }));
    const { body, constraints } = await inspectModel({ document, meshes });
    const elimination = new Elimination(
      () => false,
      () => 1,
    );
    constraints.all[1].bonds.forEach((row) => elimination.add(row));
    const { dependents, shares } = elimination.expansions();
    const places = rowsOf(body.mesh.coordinates, 3);
    const reaches = dependents.flatMap((node, row) =>
      shares
        .termsOf(row)
        .map(([master]) =>
          Math.max(...[0, 1].map((i) => Math.abs(places[master][i] - places[node][i]))),
        ),
    );
    const isOfA = (node) => node < meshes.A.nodeLabels.length;
    expect(new Set(dependents.map(isOfA)).size).toBe(2);
    // Four of the longest cells, whatever the size of the joint.
    expect(Math.max(...reaches)).toBeLessThan((4.01 * 10) / Math.min(...lower, ...upper));
  });

  test.each(['hex8', 'hex20'])('turns rigidly on a curved face of %s cells', async (cells) => {
    const bent = (mesh) => mapped(mesh, ([x, y, z]) => [x, y, z + (x * x + 0.5 * y * y) / 100]);
    const { A, B } = layers(cells, [11, 3], [4, 10]);
    const meshes = { A: bent(A), B: bent(B) };
    const turn = { x: '(2 * z - 3 * y) / 1000', y: '(3 * x - z) / 1000', z: '(y - 2 * x) / 1000' };
    const constraints = [{ ...base, type: 'displacement', ...turn }, tie];
    const { rows } = await solve(assembly(meshes, {}, { constraints }), meshes);
    // A strain of the size of the turn would give 600.
    expect(Math.max(...rows('stress', 'element-node').flat().map(Math.abs))).toBeLessThan(1e-6);
  });

  test('does not gape between meshes that cross and do not line up', async () => {
    const meshes = layers('hex8', [11, 3], [4, 10]);
    const constraints = [
      { type: 'roller', name: 'Rollers', regions: ['A.bottom', 'A.left', 'A.front'] },
      tie,
    ];
    const loads = [{ type: 'pressure', name: 'Top', regions: ['B.top'], pressure: 100 }];
    const { rows } = await solve(assembly(meshes, {}, { constraints, loads }), meshes);
    // Without the nodes that are tied back, the error is over 100%.
    rows('stress', 'element-node').forEach((stress) => expectRatio(stress[2], -100, 0.2));
  });
});

describe('a distributing coupling that follows a whole face', () => {
  const point = { name: 'Point', regions: ['P.node'] };
  const coupling = {
    type: 'distributing',
    name: 'Coupling',
    regions: ['A.bottom'],
    reference: ['P.node'],
  };
  const springs = { ...point, type: 'ground-springs', stiffness: [1e5, 1e5, 1e5] };
  const upright = {
    ...point,
    name: 'Upright',
    type: 'displacement',
    aboutX: 0,
    aboutY: 0,
    aboutZ: 0,
  };
  const pull = { type: 'pressure', name: 'Pull', regions: ['A.top'], pressure: -100 };

  function hung(supports, rest = {}, counts = [14, 14, 3]) {
    const meshes = { A: box('hex8', counts, [0, 0, 0], [10, 10, 3]), P: lonePoint([5, 5, -2]) };
    const lists = { constraints: [coupling, ...supports], loads: [pull], ...rest };
    return { document: assembly(meshes, {}, lists), meshes };
  }

  describe.each(['direct', 'iterative'])('by the %s solver', (solver) => {
    test.each([
      ['held', [{ ...point, type: 'fixed' }], 0],
      ['sprung', [springs, upright], (100 * 100) / 1e5],
    ])('lets a block stretch evenly from a point that is %s', async (_, supports, lift) => {
      const result = await solveBy(solver, hung(supports));
      const exact = rowsOf(result.mesh.coordinates, 3).map(([x, y, z]) =>
        z < 0 ? [0, 0, lift] : [(-30 * (x - 5)) / E, (-30 * (y - 5)) / E, lift + (100 * z) / E],
      );
      expect(gapOf(result, { rows: () => exact })).toBeLessThan(1e-9);
      expect(result.progress.effort.iterations).toBe(1);
      expect(/with [1-5]\.\d iterations for each digit/.test(logOf(result))).toBe(
        solver === 'iterative',
      );
    });
  });

  test('turns a block under large deformation alike with both solvers', async () => {
    const rest = {
      materials: [material(1000, 0.3)],
      constraints: [coupling, { ...base, regions: ['A.top'] }],
      loads: [{ ...point, type: 'point-force', force: [1000, 0, -500] }],
      steps: [
        {
          type: 'static',
          name: 'Load',
          deformation: 'total-lagrangian',
          increments: { type: 'fixed', count: 1 },
        },
      ],
    };
    const iterative = await solveBy('iterative', hung([], rest));
    expect(logOf(iterative)).not.toContain('took over');
    expect(gapOf(iterative, await solveBy('direct', hung([], rest)))).toBeLessThan(1e-5);
  });

  test('is named if its penalty fills more of a matrix than there can be', async () => {
    const constraints = [
      { ...coupling, penalty: { type: 'automatic' } },
      { ...point, type: 'fixed' },
    ];
    const { document, meshes } = hung([], { constraints }, [95, 95, 1]);
    const [fault] = await refusalOf(document, meshes);
    expect(fault.code).toMatch(/model-too-large|not-enough-memory/);
    expect(fault.remedy).toContain('The joint "Coupling" couples about 28,000 equations');
  });
});
