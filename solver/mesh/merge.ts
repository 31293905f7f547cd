import { coincidentNodes } from './coincidence.ts';
import type { JoinedMesh, Mesh, MeshPart } from './mesh.ts';

/** The mesh in which node n has become `indices[n]`. Of several that become one, the first stays. */
export function moveNodes(mesh: Mesh, indices: Int32Array): Mesh {
  const nodeCount = indices.reduce((count, index) => Math.max(count, index + 1), 0);
  const coordinates = new Float64Array(3 * nodeCount);
  const nodeLabels = new Int32Array(nodeCount);
  for (let node = indices.length - 1; node >= 0; node--) {
    nodeLabels[indices[node]] = mesh.nodeLabels[node];
    for (let i = 0; i < 3; i++) {
      coordinates[3 * indices[node] + i] = mesh.coordinates[3 * node + i];
    }
  }
  const moved = (nodes: Int32Array): Int32Array => nodes.map((node) => indices[node]);
  const movedSet = (nodes: Int32Array): Int32Array =>
    moved(nodes)
      .sort()
      .filter((node, at, sorted) => at === 0 || node !== sorted[at - 1]);
  const { cellTypes, cellOffsets, cellLabels, macroCells, hangingNodes, stepSides } = mesh;
  return {
    coordinates,
    nodeLabels,
    cellTypes,
    cellOffsets,
    connectivity: moved(mesh.connectivity),
    cellLabels,
    regions: mesh.regions.map((region) =>
      region.kind === 'nodes' ? { ...region, members: movedSet(region.members) } : region,
    ),
    ...(stepSides && { stepSides }),
    ...(mesh.halvedSides && { halvedSides: mesh.halvedSides }),
    ...(macroCells && {
      macroCells: macroCells.map((macro) => ({ ...macro, nodes: moved(macro.nodes) })),
    }),
    ...(hangingNodes && {
      hangingNodes: hangingNodes.map((hanging) => ({
        ...hanging,
        node: indices[hanging.node],
        masters: moved(hanging.masters),
      })),
    }),
  };
}

/** The index of each node once those with another target have gone. */
function indicesAfter(targets: Int32Array): Int32Array {
  const indices = new Int32Array(targets.length);
  let count = 0;
  for (let node = 0; node < targets.length; node++) {
    indices[node] = targets[node] === node ? count++ : indices[targets[node]];
  }
  return indices;
}

/** Merges the copies that a mesh consists of. `mergedNodes` are as in `MeshPart`. */
export function mergeCopies(mesh: Mesh, copyCount: number): { mesh: Mesh; mergedNodes: number[] } {
  const copy = { nodeCount: mesh.nodeLabels.length / copyCount, merges: true };
  const targets = coincidentNodes(
    mesh,
    Array.from({ length: copyCount }, () => copy),
  );
  const indices = indicesAfter(targets);
  const mergedNodes: number[] = [];
  targets.forEach((target, node) => {
    if (target !== node) {
      mergedNodes.push(mesh.nodeLabels[node], indices[node]);
    }
  });
  return { mesh: moveNodes(mesh, indices), mergedNodes };
}

/** Merges the nodes of each part for which `merges` holds with those of earlier parts. */
export function mergeParts(mesh: JoinedMesh, merges: readonly boolean[]): JoinedMesh {
  if (!merges.includes(true, 1)) {
    return mesh;
  }
  const groups = mesh.parts.map(({ nodeCount }, index) => ({ nodeCount, merges: merges[index] }));
  const targets = coincidentNodes(mesh, groups);
  const indices = indicesAfter(targets);
  let firstNode = 0;
  const parts = mesh.parts.map((part): MeshPart => {
    const merged = (part.mergedNodes ?? []).map((own, at) => (at % 2 === 0 ? own : indices[own]));
    let { nodeCount } = part;
    for (let node = part.firstNode; node < part.firstNode + part.nodeCount; node++) {
      if (targets[node] !== node) {
        merged.push(mesh.nodeLabels[node] - part.nodeLabelOffset, indices[node]);
        nodeCount--;
      }
    }
    const own = { ...part, firstNode, nodeCount };
    firstNode += nodeCount;
    return merged.length > 0 ? { ...own, mergedNodes: merged } : own;
  });
  return { ...moveNodes(mesh, indices), parts };
}

/** The node that took the place of each of a part's own labels that merging took away. */
export function mergedNodesOf({ mergedNodes = [] }: MeshPart): Map<number, number> {
  const nodes = new Map<number, number>();
  for (let at = 0; at < mergedNodes.length; at += 2) {
    nodes.set(mergedNodes[at], mergedNodes[at + 1]);
  }
  return nodes;
}
