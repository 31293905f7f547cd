/** Which solver the equations of a structure go to. */
export type SolverChoice = 'automatic' | 'direct' | 'iterative';

/** What is known of the equations before they are assembled. Entries are those of one triangle. */
export interface SystemSizes {
  readonly equationCount: number;
  readonly matrixEntries: number;
  readonly factorEntries: number;
  readonly factorFlops: number;
  readonly factorBytes: number;
  /** The longest edge of a typical cell over its shortest. */
  readonly stretch: number;
  /** Whether a joint is met by a penalty, which stalls the iteration. */
  readonly hasPenalty: boolean;
  /** Whether Newton's method will ask each matrix for several corrections. */
  readonly isNonlinear: boolean;
  readonly mayBeUnsymmetric: boolean;
  /** What rules out the iterative solver, as in "sliding friction makes the matrix unsymmetric". */
  readonly obstacle?: string;
}

export interface SolverPlan {
  readonly solver: 'direct' | 'iterative';
  /** Whether the model asks for the iterative solver, which then gets more patience. */
  readonly isDemanded: boolean;
  /** What that solver takes besides the assembled matrix. */
  readonly solverBytes: number;
  /** What the direct solver would take, should the iteration stall, and what there is for it. */
  readonly factorBytes: number;
  readonly spareBytes: number;
  /** How many iterations cost as much as one factorisation. */
  readonly iterationsPerFactor: number;
  /** Why the iterative solver cannot be used, if the model asks for it. */
  readonly obstacle?: string;
}

/** For equations that were not sized, such as those of heat. */
export const directPlan: SolverPlan = {
  solver: 'direct',
  isDemanded: false,
  solverBytes: 0,
  factorBytes: 0,
  spareBytes: Infinity,
  iterationsPerFactor: 0,
};

/** Planes cut a mesh that lies askew badly, so the real factor may be this share of the rough one. */
export const leastRoughShare = 0.35;

// Costs are counted in the operations of a dense product that take as long. They are never timed,
// since the choice must be the same in every run and with any number of threads.
const iterationCostPerEntry = 50;
const orderingCostPerEntry = 800;
const factorCostPerEntry = 100;
/** Multigrid's set-up and solutions on a fair mesh, in iterations, with room for a poorer one. */
const linearIterations = 100;
const nonlinearIterations = 200;
/** Beyond this stretch, the iterations grow as its square. */
const harmlessStretch = 3.5;
/** Below this a factorisation takes about a second, and is the safer way. */
const cheapFactorCost = 2e10;
/** The matrix in multigrid's own order, its coarser levels, and the transfers between them. */
const multigridBytesPerEntry = 12.5;
/** For a skew part on half of the blocks. */
const skewBytesPerEntry = 4;
const multigridBytesPerEquation = 250;

/** `spareBytes` is the memory that is left for the solver, beside all else that the run needs. */
export function chooseSolver(
  choice: SolverChoice,
  sizes: SystemSizes,
  spareBytes: number,
): SolverPlan {
  const { equationCount, matrixEntries, factorEntries, factorBytes, obstacle } = sizes;
  const factorCost =
    sizes.factorFlops + factorCostPerEntry * factorEntries + orderingCostPerEntry * matrixEntries;
  const iterationsPerFactor = factorCost / (iterationCostPerEntry * matrixEntries + 1);
  const skewBytes = sizes.mayBeUnsymmetric ? skewBytesPerEntry : 0;
  const multigridBytes =
    (multigridBytesPerEntry + skewBytes) * matrixEntries +
    multigridBytesPerEquation * equationCount;
  const expectedIterations =
    (sizes.isNonlinear ? nonlinearIterations : linearIterations) *
    Math.max(sizes.stretch / harmlessStretch, 1) ** 2;
  const isQuicker =
    !sizes.hasPenalty && factorCost > cheapFactorCost && iterationsPerFactor > expectedIterations;
  const isBetter = isQuicker || (factorBytes > spareBytes && multigridBytes < factorBytes);
  const isDemanded = choice === 'iterative';
  const iterates = obstacle === undefined && (isDemanded || (choice === 'automatic' && isBetter));
  return {
    solver: iterates ? 'iterative' : 'direct',
    isDemanded,
    solverBytes: iterates ? multigridBytes : factorBytes,
    factorBytes,
    spareBytes,
    iterationsPerFactor,
    obstacle: isDemanded ? obstacle : undefined,
  };
}
