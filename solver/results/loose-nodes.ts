import type { Field } from '../discrete/snapshot.ts';
import { boundingBox, type BoundingBox } from '../mesh/bounds.ts';
import { markedIndices, nodesInUse } from '../mesh/marks.ts';
import type { JoinedMesh, Mesh } from '../mesh/mesh.ts';

export interface ReferencePoint {
  readonly node: number;
  readonly name: string;
}

/** A model of springs alone has no cells. Its nodes are then all that there is to show. */
function isBare({ connectivity }: Mesh): boolean {
  return connectivity.length === 0;
}

/**
 * The nodes of no cell that have a name of their own: a part's, or that of a set of one node.
 * Without any cells, the others go by their labels.
 */
export function referencePoints(mesh: JoinedMesh): ReferencePoint[] {
  const inUse = nodesInUse(mesh);
  const names = new Map<number, string>();
  for (const { name, kind, members } of mesh.regions) {
    if (kind === 'nodes' && members.length === 1 && !inUse[members[0]] && !names.has(members[0])) {
      const part = mesh.parts.find((own) => own.cellCount === 0 && name === `${own.name}.node`);
      names.set(members[0], part?.name ?? name);
    }
  }
  if (isBare(mesh)) {
    return Array.from(mesh.nodeLabels, (label, node) => ({
      node,
      name: names.get(node) ?? `Node ${label}`,
    }));
  }
  return [...names].map(([node, name]) => ({ node, name }));
}

/**
 * The nodes among which a field has its extremes, where those are not simply the nodes of the cells.
 * A held reference point has a reaction, and only such points and their like have a rotation.
 */
export function nodesThatCount(mesh: JoinedMesh, field: Field): Int32Array | undefined {
  if (isBare(mesh) && field.location === 'node') {
    return mesh.nodeLabels.map((_, node) => node);
  }
  const isReaction = field.name === 'reaction' || field.name.startsWith('reaction@');
  if (field.name !== 'rotation' && !isReaction) {
    return undefined;
  }
  const marks = nodesInUse(mesh);
  if (field.name === 'rotation') {
    marks.fill(0);
    referencePoints(mesh).forEach(({ node }) => (marks[node] = 1));
  }
  field.values.forEach((value, at) => {
    marks[Math.floor(at / field.components.length)] ||= Number(value !== 0);
  });
  return marks.includes(1) ? markedIndices(marks) : undefined;
}

/** The box round the cells. A stray node far away does not widen it. */
export function cellBounds(mesh: Mesh): BoundingBox {
  const inUse = nodesInUse(mesh);
  const { coordinates } = mesh;
  return inUse.includes(0) && !isBare(mesh)
    ? boundingBox({ coordinates: coordinates.filter((_, at) => inUse[Math.floor(at / 3)] === 1) })
    : boundingBox(mesh);
}
