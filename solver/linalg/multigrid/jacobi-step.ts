import type { Arena } from './arena.ts';
import type { BlockKernels } from './block-kernels.ts';
import { createRows, type BlockRows } from './block-rows.ts';
import type { Level } from './level.ts';
import { nodeTrait, type Nodes } from './nodes.ts';
import { noiseAt } from './noise.ts';

/** The stiffest shapes are local, so this many nodes from all over the mesh show them. */
const sampleSize = 3000;
const powerSteps = 12;

/** The largest eigenvalue of D⁻¹ A, from below. It uses the level's vectors. */
function largestEigenvalue(level: Level, kernels: BlockKernels): number {
  const { lower, inverses, solution: shape, rest: forces, loads: pushes } = level;
  const count = Math.min(level.count, sampleSize);
  for (let at = 0; at < 3 * count; at++) {
    forces[at] = noiseAt(at) / Math.sqrt(inverses[3 * at + (at % 3)]);
  }
  let eigenvalue = 1;
  for (let step = 0; step < powerSteps; step++) {
    pushes.set(forces.subarray(0, 3 * count));
    let diagonalEnergy = 0;
    for (let at = 0; at < 3 * count; at++) {
      const node = at - (at % 3);
      shape[at] =
        inverses[3 * at] * pushes[node] +
        inverses[3 * at + 1] * pushes[node + 1] +
        inverses[3 * at + 2] * pushes[node + 2];
      diagonalEnergy += shape[at] * pushes[at];
    }
    const energy = kernels.multiplyRows(
      lower.address,
      shape.byteOffset,
      forces.byteOffset,
      0,
      count,
    );
    eigenvalue = energy / diagonalEnergy;
  }
  return eigenvalue;
}

/** Room for −ω D⁻¹. A lone node is not smoothed, since it would come to follow all its neighbours. */
export function createJacobiStep(arena: Arena, { traits }: Nodes): BlockRows {
  const start = arena.integers(traits.length + 1);
  traits.forEach((own, node) => (start[node + 1] = own & nodeTrait.lone ? 0 : 1));
  const step = createRows(arena, start);
  for (let node = 0; node < traits.length; node++) {
    step.columns.fill(node, start[node], start[node + 1]);
  }
  return step;
}

/** Fills it in with the ω that best damps the upper part of the spectrum. */
export function fillJacobiStep(step: BlockRows, level: Level, kernels: BlockKernels): void {
  const { columns, blocks } = step;
  const { inverses } = level;
  const damping = 4 / 3 / largestEigenvalue(level, kernels);
  for (let entry = 0; entry < columns.length; entry++) {
    for (let k = 0; k < 9; k++) {
      blocks[9 * entry + k] = -damping * inverses[9 * columns[entry] + k];
    }
  }
}
