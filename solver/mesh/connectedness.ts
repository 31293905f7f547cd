import type { Mesh } from './mesh.ts';
import { cellNeighbours } from './skin.ts';

export class DisjointSets {
  private readonly parents: Int32Array;

  constructor(size: number) {
    this.parents = new Int32Array(size).map((_, index) => index);
  }

  /** The member that stands for the whole set. */
  find(member: number): number {
    const { parents } = this;
    let at = member;
    while (parents[at] !== at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  join(a: number, b: number): void {
    this.parents[this.find(a)] = this.find(b);
  }

  sets(): number[][] {
    return [...Map.groupBy(this.parents.keys(), (member) => this.find(member)).values()];
  }
}

/** Sets of cells that are joined side to side. Without strain, each can move only as one body. */
export function cellsJoinedBySides(mesh: Mesh): DisjointSets {
  const { sideOffsets, neighbours } = cellNeighbours(mesh);
  const sets = new DisjointSets(mesh.cellLabels.length);
  for (let cell = 0; cell < mesh.cellLabels.length; cell++) {
    for (let side = sideOffsets[cell]; side < sideOffsets[cell + 1]; side++) {
      if (neighbours[side] > cell) {
        sets.join(cell, neighbours[side]);
      }
    }
  }
  return sets;
}

/** Sets of cells that hang together by shared nodes. */
export function cellsJoinedByNodes({ cellOffsets, connectivity, ...mesh }: Mesh): DisjointSets {
  const sets = new DisjointSets(mesh.cellLabels.length);
  const cellAtNode = new Int32Array(mesh.nodeLabels.length).fill(-1);
  for (let cell = 0; cell < mesh.cellLabels.length; cell++) {
    for (let at = cellOffsets[cell]; at < cellOffsets[cell + 1]; at++) {
      if (cellAtNode[connectivity[at]] >= 0) {
        sets.join(cell, cellAtNode[connectivity[at]]);
      }
      cellAtNode[connectivity[at]] = cell;
    }
  }
  return sets;
}
