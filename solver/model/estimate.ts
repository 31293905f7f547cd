import { isMechanical } from '../analysis/stage.ts';
import type { CompiledConstraint } from '../constraints/compile.ts';
import { Elimination } from '../discrete/elimination.ts';
import {
  directionOfFreedom,
  freedomOf,
  nodeOfFreedom,
  rotationUnit,
} from '../discrete/node-freedoms.ts';
import { directionCount, type Body } from '../elements/body.ts';
import type { Cliques } from '../linalg/block-matrix.ts';
import { buildPattern } from '../linalg/block-pattern.ts';
import { analysePattern } from '../linalg/symbolic.ts';
import { createLaw } from '../materials/material.ts';
import { roughFactorSize, type Unknowns } from '../mesh/rough-factor.ts';
import { coupledSets } from '../mesh/orders/couplings.ts';
import {
  activeIn,
  heldFreedoms,
  stagesByConstraints,
  type ModelConstraints,
} from './constraints.ts';
import type { ModelContact } from './contacts.ts';
import type { ResolvedDocument } from './document.ts';
import { stagesOf } from './stages.ts';

export interface MemoryEstimate {
  /** The peak of the process that solves. */
  readonly bytes: number;
  readonly equationCount: number;
  readonly factorBytes: number;
  /** Whether the factor was only sized by a quick dissection. */
  readonly isRough: boolean;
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
const panelPadding = 1.1;

/** The equations that each node keeps, and the nodes that are coupled, once rows are eliminated. */
function unknownsUnder(
  body: Body,
  constraints: ModelConstraints,
  active: readonly CompiledConstraint[],
  touching: readonly ModelContact[],
): Unknowns {
  const { mesh } = body;
  const directions = directionCount(body.space);
  const held = heldFreedoms(body, constraints, active);
  const turn = rotationUnit(mesh);
  const elimination = new Elimination(
    (freedom) => held.has(freedom),
    (freedom) => (directionOfFreedom(freedom) < 3 ? 1 : turn),
  );
  active.forEach(({ rows }) => rows.forEach((row) => elimination.add(row)));
  const expansions = elimination.expansions();

  const weights = Int32Array.from(constraints.connectedNodes, (isUsed) => isUsed * directions);
  constraints.turningNodes.forEach((node) => (weights[node] += directions === 3 ? 3 : 1));
  for (const freedom of [...held.keys(), ...expansions.keys()]) {
    weights[nodeOfFreedom(freedom)] = Math.max(0, weights[nodeOfFreedom(freedom)] - 1);
  }

  const { cellOffsets, connectivity } = coupledSets(mesh, weights.length);
  if (constraints.linkedNodes.size === 0) {
    return { weights, cliques: { offsets: cellOffsets, members: connectivity } };
  }
  const mastersOf = new Map<number, Set<number>>();
  for (const node of constraints.linkedNodes) {
    const masters = [0, 1, 2, 3, 4, 5].flatMap((direction) => [
      ...(expansions.get(freedomOf(node, direction))?.keys() ?? []),
    ]);
    mastersOf.set(node, new Set(masters.map(nodeOfFreedom)));
  }
  const offsets = [0];
  const members: number[] = [];
  const seenIn = new Int32Array(weights.length);
  const add = (node: number): void => {
    if (seenIn[node] !== offsets.length) {
      seenIn[node] = offsets.length;
      members.push(node);
    }
  };
  const addClique = (nodes: Iterable<number>): void => {
    for (const node of nodes) {
      add(node);
      mastersOf.get(node)?.forEach(add);
    }
    offsets.push(members.length);
  };
  for (let cell = 0; cell + 1 < cellOffsets.length; cell++) {
    addClique(connectivity.subarray(cellOffsets[cell], cellOffsets[cell + 1]));
  }
  for (const { unknowns } of active.flatMap(({ springs }) => springs)) {
    addClique(unknowns.map(nodeOfFreedom));
  }
  // Any point that faces the other side may come to touch it.
  for (const { survey, freedoms } of touching) {
    const { count, offsets: entries, carriers } = survey.points;
    for (let point = 0; point < count; point++) {
      const own = carriers.subarray(entries[point], entries[point + 1]);
      addClique(own.map((carrier) => nodeOfFreedom(freedoms[carrier])));
    }
  }
  const cliques = { offsets: Int32Array.from(offsets), members: Int32Array.from(members) };
  return { weights, cliques };
}

/** One temperature at every node. */
function unknownsOfHeat({ mesh }: Body): Unknowns {
  const weights = new Int32Array(mesh.nodeLabels.length).fill(1);
  return { weights, cliques: { offsets: mesh.cellOffsets, members: mesh.connectivity } };
}

interface MatrixSizes {
  readonly matrixEntries: number;
  readonly factorBytes: number;
}

/** Orders the equations as a run would. */
function analysedSizes({ weights, cliques }: Unknowns, coordinates: Float64Array): MatrixSizes {
  const groupOf = new Int32Array(weights.length).fill(-1);
  const groupStart = [0];
  weights.forEach((weight, node) => {
    if (weight > 0) {
      groupOf[node] = groupStart.length - 1;
      groupStart.push(groupStart[groupOf[node]] + weight);
    }
  });
  const groups: Cliques = { ...cliques, members: cliques.members.map((node) => groupOf[node]) };
  const pattern = buildPattern(Int32Array.from(groupStart), [groups]);
  const positions = coordinates.filter((_, at) => weights[Math.floor(at / 3)] > 0);
  return {
    matrixEntries: pattern.valueStart[pattern.rowGroups.length],
    factorBytes: analysePattern(pattern, positions).factorBytes,
  };
}

function roughSizes(unknowns: Unknowns, coordinates: Float64Array): MatrixSizes {
  const { matrixEntries, factorEntries } = roughFactorSize(unknowns, coordinates);
  return {
    matrixEntries,
    factorBytes: panelPadding * factorEntries * Float64Array.BYTES_PER_ELEMENT,
  };
}

/**
 * The memory that solving a model without faults will take, in its most demanding step. With
 * `rough` the equations are never ordered, so that it takes a small part of the time of any run.
 */
export function estimateMemory(
  document: ResolvedDocument,
  body: Body,
  constraints: ModelConstraints,
  { rough = false }: { rough?: boolean } = {},
): MemoryEstimate {
  const { coordinates, connectivity } = body.mesh;
  const stages = stagesOf(document);
  const iterates = stages.some(
    ({ step, deformation, contacts }) =>
      isMechanical(step) &&
      (deformation !== 'small' ||
        contacts.size > 0 ||
        body.materials.some((own) => own && !createLaw(own).linear)),
  );
  const nonlinearBytes = iterates
    ? iterationBytes + stateBytesPerCellNode * connectivity.length
    : 0;
  const groups = stagesByConstraints(stages);
  const onlyConducts = stages.length > 0 && groups.length === 0;
  const estimates = (groups.length > 0 ? groups : [[]]).map((group): MemoryEstimate => {
    const stage = group.at(0);
    const active = stage ? activeIn(constraints, stage) : [];
    const touching = constraints.contacts.all.filter(({ name }) => stage?.contacts.has(name));
    const unknowns = onlyConducts
      ? unknownsOfHeat(body)
      : unknownsUnder(body, constraints, active, touching);
    const isRough = rough || unknowns.cliques.members.length > longestAnalysed;
    const sizes = (isRough ? roughSizes : analysedSizes)(unknowns, coordinates);
    // Sliding friction makes the matrix unsymmetric, so that both of its halves are kept.
    const halves = touching.some(({ frictionLaw }) => frictionLaw?.unsymmetric) ? 2 : 1;
    const factorBytes = halves * sizes.factorBytes;
    const matrixEntries = halves * sizes.matrixEntries;
    // Exact joints keep the matrix twice: as it is assembled, and as it is reduced.
    const copies = active.some(({ rows }) => rows.length > 0) ? 2 : 1;
    const equationCount = unknowns.weights.reduce((sum, weight) => sum + weight, 0);
    const bytes =
      programBytes +
      Math.min(mostWorkingBytes, factorBytes) +
      factorBytes +
      copies * bytesPerMatrixEntry * matrixEntries +
      bytesPerEquation * equationCount +
      bytesPerCellNode * connectivity.length +
      nonlinearBytes;
    return { bytes, equationCount, factorBytes, isRough };
  });
  return estimates.reduce((most, estimate) => (estimate.bytes > most.bytes ? estimate : most));
}

/** To two digits, which is all that an estimate has: "about 690 MB", "roughly 12 GB". */
export function memoryInWords({ bytes, isRough }: MemoryEstimate): string {
  const rounded = Number(bytes.toPrecision(2));
  const size =
    rounded < 1e9 ? `${rounded / 1e6} MB` : `${(rounded / 1e9).toLocaleString('en-US')} GB`;
  return `${isRough ? 'roughly' : 'about'} ${size}`;
}
