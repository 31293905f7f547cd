import type { Stage } from '../analysis/stage.ts';
import type { Body } from '../elements/body.ts';
import { chooseSolver, leastRoughShare, type SystemSizes } from '../linalg/solver-choice.ts';
import { roughFactorSize } from '../mesh/rough-factor.ts';
import { typicalStretch } from '../mesh/typical-stretch.ts';
import { activeIn, stagesByConstraints, type ModelConstraints } from './constraints.ts';
import type { ResolvedDocument } from './document.ts';
import {
  orderedFactorBytes,
  unknownsOfHeat,
  unknownsUnder,
  type JoinedUnknowns,
} from './equation-sizes.ts';
import type { Inspection } from './inspect.ts';
import { matrixTraits, type MatrixTraits } from './matrix-traits.ts';
import type { MemoryEstimate } from './memory-shortage.ts';
import { stagesOf } from './stages.ts';

export interface EstimateOptions {
  /** The equations are then ordered only if that decides whether the model fits. */
  readonly rough?: boolean;
  /** What is at hand, which may decide the solver. Left out, there is no limit. */
  readonly memoryBytes?: number;
  /** Whether parts are condensed, which may save nearly all that they are counted for. */
  readonly isCondensed?: boolean;
}

/** Ordering a mesh with a longer connectivity takes more than a few seconds. */
const longestAnalysed = 600_000;

// What the program takes besides its matrices, fitted to the peaks of runs on two threads.
const programBytes = 165e6;
/** The second thread and the heaps' slack, which grow with the work until they reach this. */
const mostWorkingBytes = 80e6;
const bytesPerEquation = 800;
const bytesPerCellNode = 60;
/** What iteration adds: its compiled code and vectors, and the states and fields of the points. */
const iterationBytes = 50e6;
const stateBytesPerCellNode = 1000;
/** A value, and its share of the indices. */
const bytesPerMatrixEntry = 10;
/** The zeros that the panels of the real factor take in, which the quick dissection leaves out. */
const panelPadding = 1.05;

/** No measured peak lies below this share of its estimate. */
const leastShare = 0.8;

/** A joint that fills this share of the matrix is named if the model does not fit. */
const denseShare = 0.2;

/** The equations under one set of constraints. */
interface System {
  readonly unknowns: JoinedUnknowns;
  readonly sizes: SystemSizes;
  /** All that the run takes besides the solver. */
  readonly otherBytes: number;
}

function systemOf(
  body: Body,
  constraints: ModelConstraints,
  stages: readonly Stage[],
  { isNonlinear, mayBeUnsymmetric, obstacle }: MatrixTraits,
): System {
  const { coordinates, connectivity } = body.mesh;
  const stage = stages.at(0);
  const isLarge = stages.some(({ deformation }) => deformation !== 'small');
  const active = stage ? activeIn(constraints, stage) : [];
  const touching = constraints.contacts.all.filter(({ name }) => stage?.contacts.has(name));
  const unknowns = stage
    ? unknownsUnder(body, constraints, active, touching, isLarge)
    : unknownsOfHeat(body);
  const { matrixEntries, factorEntries, flops } = roughFactorSize(unknowns, coordinates);
  const halves = mayBeUnsymmetric ? 2 : 1;
  const factorBytes = halves * panelPadding * factorEntries * Float64Array.BYTES_PER_ELEMENT;
  const equationCount = unknowns.weights.reduce((sum, weight) => sum + weight, 0);
  const otherBytes =
    programBytes +
    Math.min(mostWorkingBytes, factorBytes) +
    halves * bytesPerMatrixEntry * matrixEntries +
    bytesPerEquation * equationCount +
    bytesPerCellNode * connectivity.length +
    (isNonlinear ? iterationBytes + stateBytesPerCellNode * connectivity.length : 0);
  const stretch = typicalStretch(body.mesh);
  const counts = { equationCount, matrixEntries, factorEntries, factorFlops: flops };
  return {
    unknowns,
    otherBytes,
    sizes: { ...counts, factorBytes, stretch, isNonlinear, mayBeUnsymmetric, obstacle },
  };
}

/**
 * The solver that a model without faults will get, and the memory that it will take in its most
 * demanding step. The solver is always chosen from the rough sizes, so the app foresees the run's.
 */
export function estimateMemory(
  document: ResolvedDocument,
  body: Body,
  constraints: ModelConstraints,
  { rough = false, memoryBytes = Infinity, isCondensed = false }: EstimateOptions = {},
): MemoryEstimate {
  const stages = stagesOf(document);
  const traits = matrixTraits(document, body, constraints.contacts.all, stages);
  const groups = stagesByConstraints(stages);
  const directBytes = (own: System): number => own.otherBytes + own.sizes.factorBytes;
  const { unknowns, sizes, otherBytes } = (groups.length > 0 ? groups : [[]])
    .map((group) => systemOf(body, constraints, group, traits))
    .reduce((most, own) => (directBytes(own) > directBytes(most) ? own : most));
  const choice = document.solver ?? 'automatic';
  const plan = chooseSolver(choice, sizes, memoryBytes - otherBytes);

  const isDirect = plan.solver === 'direct';
  const halves = traits.mayBeUnsymmetric ? 2 : 1;
  const leastWith = (solverBytes: number): number =>
    leastShare * (isCondensed ? programBytes : otherBytes + solverBytes / halves);
  const isInDoubt =
    otherBytes + sizes.factorBytes > memoryBytes &&
    leastWith(leastRoughShare * sizes.factorBytes) <= memoryBytes &&
    !isCondensed;
  const isCheap = unknowns.cliques.members.length <= longestAnalysed;
  const isOrdered = isDirect && (isInDoubt || (!rough && isCheap));
  const isRough = isDirect && !isOrdered;
  const factorBytes = isOrdered
    ? halves * orderedFactorBytes(unknowns, body.mesh.coordinates)
    : sizes.factorBytes;
  const solverBytes = isDirect ? factorBytes : plan.solverBytes;
  const denseEntries = (unknowns.densest?.equationCount ?? 0) ** 2 / 2;
  return {
    bytes: otherBytes + solverBytes,
    leastBytes: leastWith(isRough ? leastRoughShare * solverBytes : solverBytes),
    fixedBytes: programBytes + mostWorkingBytes + (traits.isNonlinear ? iterationBytes : 0),
    iterativeBytes: otherBytes + chooseSolver('iterative', sizes, Infinity).solverBytes,
    factorBytes,
    matrixBytes: isCondensed ? 0 : sizes.matrixEntries * Float64Array.BYTES_PER_ELEMENT,
    denseJoint: denseEntries > denseShare * sizes.matrixEntries ? unknowns.densest : undefined,
    equationCount: sizes.equationCount,
    dimension: body.space === 'solid' ? 3 : 2,
    isRough,
    choice,
    plan,
    obstacle: traits.obstacle,
  };
}

/** Nothing for a model that has faults. */
export function estimateInspected(
  { resolved, body, constraints, substructures, faults }: Inspection,
  options: EstimateOptions,
): MemoryEstimate | undefined {
  const isCondensed = substructures.families.length > 0;
  return body && constraints && faults.length === 0
    ? estimateMemory(resolved, body, constraints, { ...options, isCondensed })
    : undefined;
}
