// The equations of a model, as far as they are known before it is assembled.
import type { CompiledConstraint } from '../constraints/compile.ts';
import { curvedUnknowns } from '../discrete/bend.ts';
import { Elimination, type Expansions } from '../discrete/elimination.ts';
import { directionOfFreedom, nodeOfFreedom, rotationUnit } from '../discrete/node-freedoms.ts';
import { reachedCliques } from '../discrete/reaches.ts';
import { SparseRows } from '../linalg/sparse-rows.ts';
import { wideDependents } from '../discrete/wide-rows.ts';
import { directionCount, type Body } from '../elements/body.ts';
import type { Cliques } from '../linalg/block-matrix.ts';
import { buildPattern } from '../linalg/block-pattern.ts';
import { analysePattern } from '../linalg/symbolic.ts';
import { coupledSets } from '../mesh/orders/couplings.ts';
import type { Unknowns } from '../mesh/rough-factor.ts';
import { heldFreedoms, type ModelConstraints } from './constraints.ts';
import type { ModelContact } from './contacts.ts';

/** The joint that couples the most equations all to each other. */
export interface DenseJoint {
  readonly name: string;
  readonly equationCount: number;
}

export interface JoinedUnknowns extends Unknowns {
  readonly densest?: DenseJoint;
  /** The cliques without the matrix's border, if it has one while it is symmetric. */
  readonly sparseCliques?: Cliques;
}

/**
 * The equations that each node keeps, and the nodes that are coupled, once rows are eliminated.
 * `isLarge` says whether rows follow their bends.
 */
export function unknownsUnder(
  body: Body,
  constraints: ModelConstraints,
  active: readonly CompiledConstraint[],
  touching: readonly ModelContact[],
  isLarge: boolean,
): JoinedUnknowns {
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

  const weights = new Int32Array(constraints.connectedNodes);
  for (let node = 0; node < weights.length; node++) {
    weights[node] *= directions;
  }
  constraints.turningNodes.forEach((node) => (weights[node] += directions === 3 ? 3 : 1));
  for (const freedom of [...held.keys(), ...expansions.dependents]) {
    weights[nodeOfFreedom(freedom)] = Math.max(0, weights[nodeOfFreedom(freedom)] - 1);
  }

  const { cellOffsets, connectivity } = coupledSets(mesh, weights.length);
  const cells = { offsets: cellOffsets, members: connectivity };
  if (constraints.linkedNodes.size === 0) {
    return { weights, cliques: cells };
  }
  const sets = [cells, furtherCliques(active, touching, isLarge)];
  const reaches = reachesOfNodes(expansions, weights.length, []);
  const isCoupled = new Uint8Array(weights.length);
  for (const { members } of sets) {
    for (let at = 0; at < members.length; at++) {
      isCoupled[members[at]] = 1;
    }
  }
  const reachOf = (freedom: number | undefined): number => {
    const node = nodeOfFreedom(freedom ?? 0);
    return freedom !== undefined && isCoupled[node] === 1
      ? reaches.starts[node + 1] - reaches.starts[node]
      : 0;
  };
  let densest: DenseJoint | undefined;
  let row = 0;
  for (const { name, rows, springs } of active) {
    const nodeCount = Math.max(
      rows.reduce((most) => Math.max(most, reachOf(elimination.pivotOf(row++))), 0),
      springs.reduce((most, own) => Math.max(most, nodesOf(own.unknowns).size), 0),
    );
    if (directions * nodeCount > (densest?.equationCount ?? 0)) {
      densest = { name, equationCount: directions * nodeCount };
    }
  }
  const wide = wideDependents(expansions, (freedom) => isCoupled[nodeOfFreedom(freedom)] === 1);
  const cliquesBy = (own: SparseRows): Cliques => reachedCliques(sets, own, weights.length, false);
  const sparseCliques =
    wide.length > 0 ? cliquesBy(reachesOfNodes(expansions, weights.length, wide)) : undefined;
  return { weights, cliques: cliquesBy(reaches), densest, sparseCliques };
}

function nodesOf(freedoms: readonly number[]): Set<number> {
  return new Set(freedoms.map(nodeOfFreedom));
}

/** What springs, contacts and the turning of joints couple. */
function furtherCliques(
  active: readonly CompiledConstraint[],
  touching: readonly ModelContact[],
  isLarge: boolean,
): Cliques {
  const offsets = [0];
  const members: number[] = [];
  const addClique = (nodes: Set<number> | Int32Array): void => {
    nodes.forEach((node: number) => members.push(node));
    offsets.push(members.length);
  };
  for (const { rows, springs } of active) {
    springs.forEach(({ unknowns }) => addClique(nodesOf(unknowns)));
    for (const { bend } of isLarge ? rows : []) {
      addClique(nodesOf(bend ? curvedUnknowns(bend) : []));
    }
  }
  // Any point that faces the other side may come to touch it.
  for (const { survey, freedoms } of touching) {
    const { count, offsets: entries, carriers } = survey.points;
    for (let point = 0; point < count; point++) {
      const own = carriers.subarray(entries[point], entries[point + 1]);
      addClique(own.map((carrier) => nodeOfFreedom(freedoms[carrier])));
    }
  }
  return { offsets: Int32Array.from(offsets), members: Int32Array.from(members) };
}

/** For each node with a dependent freedom, itself and the nodes that it follows, but by `wide` ones. */
function reachesOfNodes(
  { dependents, shares }: Expansions,
  nodeCount: number,
  wide: readonly number[],
): SparseRows {
  const nodes = new SparseRows();
  for (const freedom of dependents) {
    nodes.push(nodeOfFreedom(freedom), 0);
    nodes.endRow();
  }
  const { starts, columns: rows } = nodes.transposed(nodeCount);
  const reaches = new SparseRows();
  const seenFrom = new Int32Array(nodeCount).fill(-1);
  const add = (node: number): void => {
    if (seenFrom[node] !== reaches.count) {
      seenFrom[node] = reaches.count;
      reaches.push(node, 0);
    }
  };
  for (let node = 0; node < nodeCount; node++) {
    for (let k = starts[node]; k < starts[node + 1]; k++) {
      add(node);
      const end = wide.includes(dependents[rows[k]]) ? 0 : shares.starts[rows[k] + 1];
      for (let at = shares.starts[rows[k]]; at < end; at++) {
        add(nodeOfFreedom(shares.columns[at]));
      }
    }
    reaches.endRow();
  }
  return reaches;
}

/** One temperature at every node. */
export function unknownsOfHeat({ mesh }: Body): JoinedUnknowns {
  const weights = new Int32Array(mesh.nodeLabels.length).fill(1);
  return { weights, cliques: { offsets: mesh.cellOffsets, members: mesh.connectivity } };
}

/** Orders the equations as a run would. */
export function orderedFactorBytes(
  { weights, cliques }: Unknowns,
  coordinates: Float64Array,
): number {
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
  return analysePattern(pattern, positions).factorBytes;
}
