import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { barModel, workplace } from '../cli/commands.ts';

const example = (name) =>
  JSON.parse(readFileSync(join(import.meta.dirname, `../../../resources/examples/${name}.json`)));

/** The study's finding, with the rows of its verdicts by their gauges and columns. */
async function refine(document, flags = '') {
  const { stdout } = await workplace({ 'model.json': document }).type(
    `study model.json --json ${flags}`,
  );
  const [found] = JSON.parse(stdout).studies;
  const { columns, rows } = found.tables[0];
  const named = (cells) => Object.fromEntries(cells.map((cell, at) => [columns[at].label, cell]));
  return { ...found, verdicts: Object.fromEntries(rows.map((cells) => [cells[0], named(cells)])) };
}

const withStudy = (document, study = {}) => ({
  ...document,
  review: {
    gauges: [{ type: 'extreme', name: 'Peak', step: 'Pull' }],
    studies: [{ type: 'refinement', name: 'Finer', ...study }],
  },
});

test("refinement finds Kirsch's factors of 3 and −1, within the margin that it states", async () => {
  const { verdicts, warnings } = await refine(example('kirsch-plate'), '--units in-lbf-psi');
  const applied = 14503.77;
  for (const [name, factor] of [
    ['Peak stress', 3],
    ['Compression beside the hole', -1],
  ]) {
    const own = verdicts[name];
    expect(own).toMatchObject({ Verdict: 'Converges', Unit: 'psi' });
    expect(own.Extrapolated / applied).toBeCloseTo(factor, 2);
    expect(Math.abs(own['Finest mesh'] - factor * applied)).toBeLessThan(own.Margin);
    expect(Math.abs(own['Your mesh'] / applied - factor)).toBeGreaterThan(0.1);
  }
  expect(warnings).toEqual([]);
});

test("a sharp re-entrant corner is flagged, and grows at about Williams's order", async () => {
  const { verdicts, warnings } = await refine(example('sharp-corner'));
  expect(verdicts['Peak stress']).toMatchObject({ Extrapolated: null, Margin: null });
  expect(verdicts['Peak stress'].Order).toBeCloseTo(0.5445 - 1, 1);
  expect(warnings).toEqual([expect.stringMatching(/at \(20, 20, 0\) mm.*singularity/)]);
  // The energy, and so the deflection, converges at twice Williams's exponent.
  expect(verdicts['Tip deflection'].Order).toBeCloseTo(2 * 0.5445, 1);
});

test('a force on each node is not taken for a singularity', async () => {
  const loads = [{ type: 'point-force', name: 'Pull', regions: ['right'], force: [100, 0, 0] }];
  const model = withStudy(barModel({ nx: 1, ny: 1, nz: 1 }, { loads }), { mostNodes: 70 });
  const { verdicts, warnings } = await refine(model);
  expect(verdicts.Peak.Verdict).toBe('Cannot be judged');
  expect(warnings[0]).toMatch(/finer meshes carry more load/);
});

test('it stops at the most nodes, and says that two meshes are too few', async () => {
  const { verdicts, warnings, runs } = await refine(withStudy(barModel(), { mostNodes: 400 }));
  expect(runs.map(({ elements }) => elements)).toEqual([16, 128]);
  expect(verdicts.Peak).toMatchObject({ Verdict: 'Needs three meshes', Extrapolated: null });
  expect(verdicts.Peak['Finest mesh']).toBeCloseTo(50, 9);
  expect(warnings).toEqual([expect.stringMatching(/400 are allowed. Raise "Most nodes"/)]);
});
