// Zienkiewicz and Zhu's estimate: the error of a stress is its distance from a recovered one.
import type { FieldHeader } from '../../discrete/snapshot.ts';
import { fieldNoise, forceScaleOf } from '../noise.ts';
import { snapshotHolding } from '../read-scalar.ts';
import type { IncrementRecord, RunSource } from '../run-source.ts';
import { cellErrors } from './cell-errors.ts';
import type { WholeDefinition } from './definition.ts';
import { errorHeaders } from './headers.ts';
import { keptWork } from './kept-work.ts';
import { recoverStress } from './patch-recovery.ts';

interface Estimate {
  /** By component, one value for each cell. */
  readonly columns: Readonly<Record<string, Float64Array>>;
  readonly notes: readonly string[];
}

function percentage(errorEnergy: number, energy: number): number {
  return errorEnergy === 0 ? 0 : 100 * Math.sqrt(errorEnergy / (energy + errorEnergy));
}

function sumOf(values: Float64Array): number {
  return values.reduce((sum, value) => sum + (value || 0), 0);
}

async function estimate(source: RunSource, snapshot: IncrementRecord): Promise<Estimate> {
  const mesh = source.mesh();
  const atNodes = await source.field(snapshot, {
    name: 'stress',
    layer: '',
    location: 'element-node',
  });
  const atPoints = await source.field(snapshot, { ...atNodes, location: 'integration-point' });
  const { values, unreachedShare } = recoverStress(mesh, atNodes);
  const found = await cellErrors(source, values, atNodes, atPoints);
  const noise = fieldNoise(mesh, atNodes, forceScaleOf(snapshot));
  const unlessRounding = (value: number, cell: number): number =>
    found.stressErrors[cell] <= noise ? 0 : value;
  const errors = found.errorEnergies.map(unlessRounding);
  const count = errors.filter((error) => !Number.isNaN(error)).length;
  const [error, energy] = [sumOf(errors), sumOf(found.energies)];
  const total = percentage(error, energy);
  const flows = snapshot.fields.some(({ name }) => /^(plastic|creep)-strain$/.test(name));
  const notes = [
    count > 0 &&
      `The whole model's estimated error is ${Number(total.toPrecision(2))} % in the energy norm.`,
    count > 0 &&
      'It is no bound, and a peak stress can be further out. At a sharp corner or a point load it stays high on any mesh.',
    unreachedShare > 0.2 &&
      `No patch reaches ${Math.round(100 * unreachedShare)} % of the nodes, as in a part that is one element thick. The estimate may be far too low.`,
    (flows || source.isLargeDeformation) &&
      'It is made for small elastic strains. With yield, creep or large deformation it only shows where stresses jump.',
    count < errors.length && 'Bars have no estimate.',
  ];
  return {
    columns: {
      share: errors.map((own) =>
        own === 0 ? 0 : 100 * Math.sqrt((count * own) / (energy + error)),
      ),
      local: errors.map((own, cell) => percentage(own, found.energies[cell])),
      total: errors.map((own) => (Number.isNaN(own) ? NaN : total)),
      serr: found.stressErrors.map(unlessRounding),
    },
    notes: notes.filter((note) => note !== false),
  };
}

const keptEstimates = keptWork<Estimate>(2);

export function defineErrorEstimate(
  source: RunSource,
  stored: readonly FieldHeader[],
): WholeDefinition {
  return {
    headers: errorHeaders(stored),
    async whole(header, place) {
      const mesh = source.mesh();
      const snapshot = snapshotHolding(source, place, header);
      const key = `${snapshot.step} ${snapshot.increment} ${snapshot.time}`;
      const { columns, notes } = await keptEstimates(mesh, key, () => estimate(source, snapshot));
      const width = header.components.length;
      const values = new Float64Array(mesh.connectivity.length * width);
      header.components.forEach((component, i) => {
        columns[component].forEach((value, cell) => {
          for (let entry = mesh.cellOffsets[cell]; entry < mesh.cellOffsets[cell + 1]; entry++) {
            values[entry * width + i] = value;
          }
        });
      });
      return { ...header, values, notes };
    },
  };
}
