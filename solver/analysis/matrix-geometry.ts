import type { Equations } from '../discrete/equations.ts';
import type { Cliques } from '../linalg/block-matrix.ts';
import { nodeTrait, type MatrixGeometry } from '../linalg/multigrid/nodes.ts';
import { cornersOfNodes } from '../mesh/corner-nodes.ts';
import type { Problem } from './problem.ts';

type Solid = Pick<Problem, 'mesh' | 'layout' | 'freedoms'>;

function cornersOfGroups({ mesh, freedoms }: Solid, equations: Equations): Cliques {
  const { firstOwner, ownerCount } = freedoms.displacements;
  const groupOfNode = equations.groupOfOwner.subarray(firstOwner, firstOwner + ownerCount);
  const corners = cornersOfNodes(mesh, ownerCount);
  const offsets = new Int32Array(equations.groupStart.length);
  const members = new Int32Array(corners.members.length);
  let count = 0;
  for (let node = 0; node < ownerCount; node++) {
    if (groupOfNode[node] >= 0) {
      for (let at = corners.offsets[node]; at < corners.offsets[node + 1]; at++) {
        members[count++] = groupOfNode[corners.members[at]];
      }
      offsets[groupOfNode[node] + 1] = count;
    }
  }
  for (let group = 1; group < offsets.length; group++) {
    offsets[group] = Math.max(offsets[group], offsets[group - 1]);
  }
  return { offsets, members };
}

/** What multigrid must know of the equations of a solid, whose owners have at most three unknowns. */
export function matrixGeometry(solid: Solid, equations: Equations): MatrixGeometry {
  const { displacements, rotations } = solid.freedoms;
  const { ownerStart, equationOfUnknown, groupOfOwner, groupStart } = equations;
  const directions = new Uint8Array(groupStart.length - 1);
  const traits = new Uint8Array(directions.length);
  for (const set of solid.layout.sets) {
    // The only nodes that turn are those that lead others.
    const trait =
      set === displacements ? 0 : nodeTrait.lone | (set === rotations ? nodeTrait.rotation : 0);
    for (let owner = set.firstOwner; owner < set.firstOwner + set.ownerCount; owner++) {
      for (let axis = 0; axis < set.componentCount; axis++) {
        if (equationOfUnknown[ownerStart[owner] + axis] >= 0) {
          directions[groupOfOwner[owner]] |= 1 << axis;
          traits[groupOfOwner[owner]] = trait;
        }
      }
    }
  }
  const findCorners = (): Cliques => cornersOfGroups(solid, equations);
  return { positions: equations.groupPositions, directions, traits, findCorners };
}
