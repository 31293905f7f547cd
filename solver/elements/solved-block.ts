import type { Deformation } from '../discrete/contribution.ts';
import type { MaterialLaw } from '../materials/law.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Kinematics } from './kinematics.ts';
import type { Formulation, Section } from './section.ts';
import type { SolidBlockData } from './solid-task.ts';

export type ContinuumData = SolidBlockData & {
  readonly section: Section & { formulation: Formulation };
};

/** A block in its last trial state. */
export interface SolvedBlock<Data = ContinuumData> {
  readonly data: Data;
  readonly kinematics: Kinematics;
  readonly law: MaterialLaw;
  readonly deformation: Deformation;
  /** Whether a point has yielded or crept at constant volume, now or earlier. */
  readonly hasFlowed: boolean;
  readonly startsBeyondYield: boolean;
  readonly mesh: Mesh;
  /** The mesh's index of each cell. */
  readonly cells: Int32Array;
  readonly unknowns: Float64Array;
  readonly seeksCollapse: boolean;
  readonly kernels?: WebAssembly.Module;
}

/** Such a state is only as exact as the tolerance of its iteration. */
export function isIterated({ law, deformation }: SolvedBlock<SolidBlockData>): boolean {
  return !law.linear || deformation !== 'small';
}

/** What depends only on the shapes of a block's cells is found once. */
export function once<Value>(
  known: WeakMap<Int32Array, Value>,
  { data }: SolvedBlock,
  find: () => Value,
): Value {
  const value = known.get(data.nodes) ?? find();
  known.set(data.nodes, value);
  return value;
}
