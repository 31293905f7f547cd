import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workplace } from './commands.ts';

const example = new URL('../../../resources/examples/section-torsion/ipe-200.csv', import.meta.url);

test('a rolled section has the values of its catalogue', async () => {
  const { type } = workplace({ 'ipe.csv': readFileSync(example, 'utf8') });
  const { status, stdout, stderr } = await type('section ipe.csv --json');
  expect([status, stderr]).toEqual([0, '']);
  const { area, secondMoments, shearCentre } = JSON.parse(stdout);
  // IPE 200: 28.48 cm², 1,943 cm⁴ and 142.4 cm⁴.
  expect(
    [area / 1e2, secondMoments.xx / 1e4, secondMoments.yy / 1e4].map((own) => own.toPrecision(4)),
  ).toEqual(['28.48', '1943', '142.4']);
  expect(Math.hypot(...shearCentre)).toBeLessThan(0.01);
});

test('sharp inner corners are warned of, and a crossing is refused with its place', async () => {
  const { type } = workplace({
    'angle.csv': '0,0\n6,0\n6,1\n1,1\n1,9\n0,9',
    'bow.csv': '0,0\n2,2\n2,0\n0,2',
  });
  const angle = await type('section angle.csv');
  expect(angle.stdout).toMatch(/Area +14\n[^]*Torsion modulus +singular/);
  expect(angle.stderr).toContain('1 sharp inner corner, (1, 1)');
  const bow = await type('section bow.csv');
  expect(bow).toMatchObject({ status: 2, stderr: expect.stringContaining('At (1, 1)') });
  expect((await type('section angle.csv --tolerance much')).status).toBe(2);
});
