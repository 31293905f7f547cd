import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseDocument } from '../../../solver/model/parse-document.ts';
import { barModel } from '../cli/commands.ts';

const examples = join(import.meta.dirname, '../../../resources/examples');

/** 400 long and 10 wide, with the parameters `depth` and `load`. */
export const arm = parseDocument(
  JSON.parse(readFileSync(join(examples, 'sizing-an-arm.json'), 'utf8')),
);

/** Timoshenko's beam. The wall stiffens the solid by well under 1%. */
export const tipDeflection = (load, depth) =>
  -load *
  (400 ** 3 / ((3 * 210e3 * 10 * depth ** 3) / 12) + 400 / ((5 / 6) * (210e3 / 2.6) * 10 * depth));

/** M c / I, at 300 from the tip. */
export const bendingStress = (load, depth) => (6 * load * 300) / (10 * depth ** 2);

/** 100 × 10 × 10, which collapses at 20 kN. It is pulled in two steps. */
export const yieldingBar = parseDocument(
  barModel(
    { nx: 1, ny: 1, nz: 1 },
    {
      parameters: [{ name: 'pull', value: '10 kN' }],
      materials: [
        {
          name: 'Steel',
          elasticity: { type: 'isotropic', youngsModulus: 2e5, poissonsRatio: 0.3 },
          plasticity: {
            type: 'mises',
            hardening: { type: 'bilinear', yieldStress: 200, plasticModulus: 0 },
          },
        },
      ],
      loads: [{ type: 'total-force', name: 'Pull', regions: ['right'], force: ['pull', 0, 0] }],
      steps: [
        { type: 'static', name: 'Half', loads: [{ load: 'Pull', factor: 0.5 }] },
        { type: 'static', name: 'All', loads: [{ load: 'Pull', factor: 1 }] },
      ],
      review: {
        gauges: [
          { type: 'extreme', name: 'Stretch', field: 'displacement', component: 'ux' },
          { type: 'load', name: 'Force', load: 'Pull' },
          { type: 'point', name: 'Early', field: 'stress', at: [50, 5, 5], step: 'Half' },
        ],
      },
    },
  ),
);
