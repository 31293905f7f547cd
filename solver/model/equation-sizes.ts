// The equations of a model, as far as they are known before it is assembled.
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
import { coupledSets } from '../mesh/orders/couplings.ts';
import type { Unknowns } from '../mesh/rough-factor.ts';
import { heldFreedoms, type ModelConstraints } from './constraints.ts';
import type { ModelContact } from './contacts.ts';

/** The equations that each node keeps, and the nodes that are coupled, once rows are eliminated. */
export function unknownsUnder(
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

  const weights = new Int32Array(constraints.connectedNodes).map((isUsed) => isUsed * directions);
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
export function unknownsOfHeat({ mesh }: Body): Unknowns {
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
