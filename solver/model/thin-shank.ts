// A row of single 20-node bricks with reduced integration can change the shape of its cross-sections
// without any strain at its points. A shank is often meshed so, and no load along it does work there.
import { bulkOf } from '../contact/bulk.ts';
import { addLocalMatrix } from '../discrete/assembly.ts';
import type { Contribution, Evaluation } from '../discrete/contribution.ts';
import type { UnknownSet } from '../discrete/unknowns.ts';
import type { Body } from '../elements/body.ts';
import { formulationOf } from '../elements/formulations.ts';
import { nodesOfCell, type BoltSection } from '../loads/bolt-sections.ts';
import { cellPatch, shortestEdgeOf } from '../mesh/locator.ts';
import { topologyOfCell } from '../mesh/topologies.ts';

/** Enough to tell from rounding, and so little that one more iteration takes it out again. */
const springShare = 1e-6;
/** How far the middle of an edge moves against its ends. */
const bow = [-0.5, -0.5, 1];

export function isThinShank(body: Body, { cells }: BoltSection): boolean {
  const topology = topologyOfCell(body.mesh, cells[0]);
  const index = body.cellSections[cells[0]];
  return (
    cells.length === 1 &&
    topology.name === 'hex20' &&
    formulationOf(topology, body.sections[index], body.materials[index]) === 'reduced'
  );
}

/**
 * Springs against the bowing of a cell's edges, in the tangent alone. They pick one of the shapes
 * that are all in balance. If a load does drive that shape, the iteration finds no balance.
 */
export function steadying(body: Body, cell: number, displacements: UnknownSet): Contribution {
  const { mesh } = body;
  const nodes = nodesOfCell(mesh, cell);
  const owners = nodes.map((node) => displacements.firstOwner + node);
  const modulus = bulkOf(body).moduli[body.cellSections[cell]];
  const stiffness = springShare * modulus * shortestEdgeOf(mesh, cellPatch(mesh, cell));
  const size = 3 * nodes.length;
  const local = new Float64Array(size * size);
  for (const edge of topologyOfCell(mesh, cell).edges) {
    for (let entry = 0; entry < 27; entry++) {
      const [a, b, axis] = [entry % 3, Math.floor(entry / 3) % 3, Math.floor(entry / 9)];
      local[(3 * edge[a] + axis) * size + 3 * edge[b] + axis] += stiffness * bow[a] * bow[b];
    }
  }
  return {
    couplings: { offsets: Int32Array.of(0, owners.length), members: owners },
    linear: true,
    committedState: [],
    commit: () => undefined,
    evaluate({ tangent }: Evaluation): Promise<boolean> {
      if (tangent !== undefined) {
        addLocalMatrix(tangent, owners, local, size);
      }
      return Promise.resolve(true);
    },
  };
}
