// What an estimate means to the user: in words, and as a refusal with what would help.
import type { Fault } from '../base/errors.ts';
import type { MemoryAtHand } from '../base/host.ts';
import { bytesInWords, counted } from '../base/wording.ts';
import { MAXIMUM_BUFFER_BYTES } from '../linalg/block-pattern.ts';
import type { SolverChoice, SolverPlan } from '../linalg/solver-choice.ts';
import type { DenseJoint } from './equation-sizes.ts';

export interface MemoryEstimate {
  /** The peak of the process that solves. */
  readonly bytes: number;
  /** The peak if every doubt of the estimate turns out in the model's favour. */
  readonly leastBytes: number;
  /** The part that no coarser mesh saves. */
  readonly fixedBytes: number;
  /** The peak with the iterative solver, unless there is an `obstacle`. */
  readonly iterativeBytes: number;
  readonly factorBytes: number;
  /** The values of the assembled matrix, which must fit in one buffer. */
  readonly matrixBytes: number;
  /** One that takes much of the matrix. */
  readonly denseJoint?: DenseJoint;
  readonly equationCount: number;
  readonly dimension: 2 | 3;
  /** Whether the peak rests on a factor that was only sized by a quick dissection. */
  readonly isRough: boolean;
  readonly choice: SolverChoice;
  readonly plan: SolverPlan;
  /** What rules out the iterative solver. */
  readonly obstacle?: string;
}

function twoDigits(value: number): number {
  return Number(value.toPrecision(2));
}

/** To two digits, which is all that an estimate has: "about 690 MB", "roughly 12 GB". */
export function memoryInWords({
  bytes,
  isRough,
}: Pick<MemoryEstimate, 'bytes' | 'isRough'>): string {
  return `${isRough ? 'roughly' : 'about'} ${bytesInWords(twoDigits(bytes))}`;
}

/** The share of its elements with which the model would fit, with a tenth of the room to spare. */
function fittingShare(estimate: MemoryEstimate, memoryBytes: number): number {
  const { bytes, fixedBytes, dimension, plan } = estimate;
  const factorBytes = plan.solver === 'direct' ? estimate.factorBytes : 0;
  const linearBytes = Math.max(0, bytes - fixedBytes - factorBytes);
  // Nested dissection fills in n^(4/3) entries in a solid, and little more than n in a plane.
  const power = dimension === 3 ? 4 / 3 : 1;
  const room = 0.9 * (memoryBytes - fixedBytes);
  let share = 0.95 * Math.min(1, MAXIMUM_BUFFER_BYTES / estimate.matrixBytes);
  while (share > 1e-9 && linearBytes * share + factorBytes * share ** power > room) {
    share *= 0.95;
  }
  return share;
}

function denseJointRemedy({ name, equationCount }: DenseJoint): string {
  const equations = counted(Math.round(twoDigits(equationCount)), 'equation');
  return (
    `The joint "${name}" couples about ${equations} all to each other, which fills the matrix. ` +
    'Give it fewer nodes: smaller faces, or a coarser mesh there. A rigid coupling fills nothing. ' +
    'Nor does a distributing one without a penalty, if the solver is iterative and the matrix symmetric.'
  );
}

function smallerModels(estimate: MemoryEstimate, memoryBytes: number): string[] {
  if (estimate.denseJoint !== undefined) {
    return [denseJointRemedy(estimate.denseJoint)];
  }
  if (memoryBytes <= estimate.fixedBytes) {
    return [];
  }
  const share = fittingShare(estimate, memoryBytes);
  const growth = Math.ceil(10 / share ** (1 / estimate.dimension)) / 10;
  const equations = counted(Math.round(twoDigits(share * estimate.equationCount)), 'equation');
  const piece = ['half', 'a quarter', 'an eighth'].at(Math.ceil(-Math.log2(share)) - 1);
  return [
    `A mesh of up to about ${equations} would fit: make the elements ${growth} times as large.`,
    piece
      ? `If the part and its loads are symmetric, ${piece} of it would fit too.`
      : 'Each plane of symmetry that you use halves the mesh.',
  ];
}

function remedies(
  estimate: MemoryEstimate,
  { memoryBytes, mostMemoryBytes }: MemoryAtHand,
): string[] {
  const { bytes, iterativeBytes, plan, obstacle } = estimate;
  const isDirect = plan.solver === 'direct';
  const wouldIterate = isDirect && obstacle === undefined && iterativeBytes < bytes;
  const iterative = memoryInWords({ bytes: iterativeBytes, isRough: false });
  const isEnough = iterativeBytes <= memoryBytes;
  return [
    wouldIterate &&
      `Set the model's solver to automatic or iterative, which ${isEnough ? 'needs only' : 'still needs'} ${iterative}.`,
    mostMemoryBytes === undefined && 'Allow more with --memory or STRAINBOOK_MEMORY.',
    mostMemoryBytes !== undefined &&
      (bytes <= mostMemoryBytes || memoryBytes <= estimate.fixedBytes) &&
      `Close other programs, or let other runs end: they hold ${bytesInWords(twoDigits(mostMemoryBytes - memoryBytes))}.`,
    ...smallerModels(estimate, memoryBytes),
    obstacle !== undefined && `The iterative solver cannot be used, since ${obstacle}.`,
    // Swap space may hold what the memory cannot.
    mostMemoryBytes !== undefined &&
      'To try it all the same, allow more with --memory or STRAINBOOK_MEMORY.',
  ].filter((sentence) => sentence !== false);
}

function matrixTooLarge(estimate: MemoryEstimate, { memoryBytes }: MemoryAtHand): Fault {
  const matrix = memoryInWords({ bytes: estimate.matrixBytes, isRough: false });
  return {
    code: 'model-too-large',
    message:
      `The matrix of the model's ${counted(estimate.equationCount, 'equation')} needs ${matrix}, ` +
      `and the limit is ${bytesInWords(MAXIMUM_BUFFER_BYTES)}, whatever the memory.`,
    remedy: smallerModels(estimate, memoryBytes).join(' '),
  };
}

/** Whether a shortage refuses the model. With any other it may yet fit, and is tried. */
export function isRefusal(shortage: Fault | undefined): boolean {
  return shortage !== undefined && shortage.code !== 'little-memory';
}

/** Such a refusal is of the machine as it was then, and may not hold another time. */
export function lackedMemory({ faults }: { readonly faults: readonly Fault[] }): boolean {
  return faults.some(({ code }) => code === 'not-enough-memory');
}

export function memoryShortage(estimate: MemoryEstimate, atHand: MemoryAtHand): Fault | undefined {
  const { memoryBytes, mostMemoryBytes } = atHand;
  // The window's estimate may be from when there was room for the factor.
  const willIterate = estimate.choice === 'automatic' && estimate.obstacle === undefined;
  const fits =
    Math.min(estimate.bytes, willIterate ? estimate.iterativeBytes : Infinity) <= memoryBytes;
  const isCertain = !fits && estimate.leastBytes > memoryBytes;
  // The matrix is sized from a sample. Nearer to the limit, its assembly decides.
  if (!isCertain && estimate.matrixBytes > 1.1 * MAXIMUM_BUFFER_BYTES) {
    return matrixTooLarge(estimate, atHand);
  }
  if (fits) {
    return undefined;
  }
  const need =
    `${memoryInWords(estimate)} for ${counted(estimate.equationCount, 'equation')} ` +
    `with the ${estimate.plan.solver} solver`;
  const supply = `${bytesInWords(memoryBytes)} is ${mostMemoryBytes === undefined ? 'allowed' : 'at hand'}`;
  return {
    code: isCertain ? 'not-enough-memory' : 'little-memory',
    message: `The model ${isCertain ? 'does' : 'may'} not fit in memory. It needs ${need}, and ${supply}.`,
    remedy: remedies(estimate, atHand).join(' '),
    at: estimate.choice === 'direct' ? { path: ['solver'] } : undefined,
  };
}
