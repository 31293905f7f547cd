import { describe, expect, test } from 'vitest';
import { expectRatio } from '../../support/assemblies.ts';
import { bodies, isSolidCell, pointsOf, roller } from '../../support/contact.ts';
import { block, inSteps, punched, reactionOf } from '../../support/obstacles.ts';
import { E, nu, solve } from '../../support/solve.ts';

const down = (cells, size = 1) => (isSolidCell(cells) ? [0, 0, -size] : [0, -size, 0]);

describe('a plane', () => {
  test.each(['quad4', 'quad8', 'tri6', 'hex8', 'hex20', 'tet10'])(
    'that is fixed bears a block of %s across a gap, and is its support',
    async (cells) => {
      const isSolid = isSolidCell(cells);
      const shape = { type: 'plane', point: down(cells, 5.1), normal: down(cells, -2) };
      const document = bodies(
        { Block: block(cells) },
        { type: isSolid ? 'solid' : 'plane-strain' },
        {
          constraints: [roller('Block.left'), ...(isSolid ? [roller('Block.front')] : [])],
          contacts: [{ type: 'obstacle', name: 'Floor', regions: ['Block.bottom'], shape }],
          loads: [{ type: 'pressure', name: 'Press', regions: ['Block.top'], pressure: 10 }],
          steps: inSteps(1),
        },
      );
      const result = await solve(document, { Block: block(cells) });
      pointsOf(result, 'Floor').forEach(({ pressure }) => expectRatio(pressure, 10, 1e-6));
      expectRatio(Math.hypot(...reactionOf(result, 'Floor').force), isSolid ? 1000 : 100, 1e-6);
      expect(result.balance.error).toBeLessThan(1e-6);
      expect(result.warnings).toEqual([]);
    },
  );

  test('is moved by a support of its reference point, which takes its force', async () => {
    const shape = { type: 'plane', normal: [0, -1, 0] };
    const result = await solve(...punched(block('quad8'), shape, { ram: { x: 0, y: -0.005 } }));
    expectRatio(reactionOf(result, 'Stroke').force[1], (-10 * 0.001 * E) / (1 - nu ** 2), 1e-3);
    expect(result.balance.error).toBeLessThan(1e-6);
  });

  test.each([0, 0.5])(
    'that a force drives across a gap of %d is held by contact alone',
    async (gap) => {
      const shape = { type: 'plane', point: [0, gap, 0], normal: [0, -1, 0] };
      const loads = [
        { type: 'point-force', name: 'Push', regions: ['Ram.node'], force: [0, -100, 0] },
      ];
      const result = await solve(...punched(block('quad8'), shape, { at: [3, 4, 0], loads }));
      pointsOf(result, 'Punch').forEach(({ pressure }) => expectRatio(pressure, 10, 1e-6));
      expectRatio(result.displacementAt([3, 4])[1] + gap, (-50 * (1 - nu ** 2)) / E, 1e-3);
      expect(result.balance.error).toBeLessThan(1e-6);
    },
  );
});
