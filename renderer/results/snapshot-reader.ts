import type { FieldAddress, IncrementRecord, RunRecord } from '../../main/app/bridge.ts';
import type { UnitSystem } from '../../solver/base/units.ts';
import type { Balance, Field, FieldHeader, ResultMesh } from '../../solver/discrete/snapshot.ts';
import { request } from '../bridge.ts';
import { addressOf, runKey } from './selection.svelte.ts';
import { stepLabel } from './wording.ts';

/** All that one picture shows. Its captions travel with it, so they never run ahead of it. */
export interface Snapshot {
  readonly run: Pick<RunRecord, 'id' | 'units'>;
  readonly runKey: string;
  readonly increment: IncrementRecord;
  readonly caption: string;
  readonly units: UnitSystem;
  readonly isLargeDeformation: boolean;
  readonly mesh: ResultMesh;
  readonly field: Field;
  readonly displacements: Float64Array | undefined;
}

export function forceScaleOf({ balance }: Pick<IncrementRecord, 'balance'>): Balance['scale'] {
  return balance?.scale ?? { force: 0, moment: 0 };
}

export function displacementHeader({ fields }: IncrementRecord): FieldHeader | undefined {
  return fields.find(({ name }) => name === 'displacement');
}

/** Keeps the last few answers, which are the same objects each time. A failure is not kept. */
function memory<T>(size: number): (key: string, read: () => Promise<T>) => Promise<T> {
  const answers = new Map<string, Promise<T>>();
  return (key, read) => {
    const answer = answers.get(key) ?? read();
    answers.delete(key);
    answers.set(key, answer);
    answer.catch(() => answers.delete(key));
    for (const old of [...answers.keys()].slice(0, -size)) {
      answers.delete(old);
    }
    return answer;
  };
}

/** Reads through the bridge, and asks only for what has changed since the last picture. */
export function snapshotReader(): (
  run: RunRecord,
  increment: IncrementRecord,
  field: FieldHeader,
) => Promise<Snapshot> {
  const meshes = memory<ResultMesh>(1);
  const fields = memory<Field>(3);
  return async (run, increment, header) => {
    const key = runKey(run);
    const read = (address: FieldAddress): Promise<Field> =>
      fields(key + JSON.stringify(address), () => request('readField', address));
    const moving = displacementHeader(increment);
    const [mesh, field, displacement] = await Promise.all([
      meshes(key, () => request('readRunMesh', { run: run.id, units: run.units })),
      read(addressOf(run, increment, header)),
      moving && read(addressOf(run, increment, moving)),
    ]);
    const caption = `Run ${run.id} · ${stepLabel(run, increment.step)}`;
    return {
      run: { id: run.id, units: run.units },
      runKey: key,
      increment,
      caption,
      units: run.units,
      isLargeDeformation: run.isLargeDeformation,
      mesh,
      field,
      displacements: displacement?.values,
    };
  };
}
