import type { Mesh } from './mesh.ts';
import { topologyOfCell, topologyOfCode } from './topologies.ts';
import type { Topology } from './topology.ts';

export interface CellNeighbours {
  /** Side k of cell c is entry `sideOffsets[c] + k` of `neighbours`. */
  readonly sideOffsets: Int32Array;
  /** The cell across each side, or −1. */
  readonly neighbours: Int32Array;
}

interface Skin extends CellNeighbours {
  readonly outer: Int32Array;
}

// Keyed on the connectivity, which stays the same when a mesh is copied to take more regions.
const skins = new WeakMap<Int32Array, Skin>();

const knownCorners = new Array<Int32Array | undefined>(256);

/** Four local corners for each side of a cell. A side that has fewer repeats its first. */
function sideCorners(code: number): Int32Array {
  return (knownCorners[code] ??= tabulateCorners(topologyOfCode(code)));
}

function tabulateCorners({ sides, cornerCount }: Topology): Int32Array {
  return Int32Array.from(
    sides.flatMap(({ nodes }) =>
      [0, 1, 2, 3].map((k) => (nodes[k] < cornerCount ? nodes[k] : nodes[0])),
    ),
  );
}

/** Writes the distinct ones of four nodes in ascending order, padded with −1. */
function writeKey(a: number, b: number, c: number, d: number, key: Int32Array): void {
  const firstLow = Math.min(a, b);
  const firstHigh = Math.max(a, b);
  const secondLow = Math.min(c, d);
  const secondHigh = Math.max(c, d);
  const inner = Math.max(firstLow, secondLow);
  const other = Math.min(firstHigh, secondHigh);
  key[0] = Math.min(firstLow, secondLow);
  key[1] = Math.min(inner, other);
  key[2] = Math.max(inner, other);
  key[3] = Math.max(firstHigh, secondHigh);
  let count = 1;
  for (let k = 1; k < 4; k++) {
    if (key[k] !== key[count - 1]) {
      key[count++] = key[k];
    }
  }
  for (; count < 4; count++) {
    key[count] = -1;
  }
}

/** What is kept of a side that waits for its twin: three corners, then its cell and the next that waits. */
const recordSize = 5;
const cellPlace = 3;
const nextPlace = 4;

/** A side waits for its twin in a list at its lowest corner, and leaves the list once matched. */
class SideMatcher {
  readonly neighbours: Int32Array;
  private readonly sideOffsets: Int32Array;
  private readonly isWaiting: Uint8Array;
  private readonly mesh: Mesh;
  private readonly firstWaiting: Int32Array;
  private readonly records: Int32Array;
  private readonly key = new Int32Array(4);

  constructor(mesh: Mesh, sideOffsets: Int32Array) {
    const sideCount = sideOffsets[mesh.cellTypes.length];
    this.mesh = mesh;
    this.sideOffsets = sideOffsets;
    this.neighbours = new Int32Array(sideCount).fill(-1);
    this.isWaiting = new Uint8Array(sideCount);
    this.firstWaiting = new Int32Array(mesh.nodeLabels.length).fill(-1);
    this.records = new Int32Array(recordSize * sideCount);
  }

  addCell(cell: number): void {
    const { key, mesh } = this;
    const { connectivity: nodes } = mesh;
    const { dimension } = topologyOfCell(mesh, cell);
    const corners = sideCorners(mesh.cellTypes[cell]);
    const first = mesh.cellOffsets[cell];
    for (let at = 0, side = this.sideOffsets[cell]; at < corners.length; at += 4, side++) {
      const a = nodes[first + corners[at]];
      const b = nodes[first + corners[at + 1]];
      writeKey(a, b, nodes[first + corners[at + 2]], nodes[first + corners[at + 3]], key);
      // Or else it is collapsed to a line or a point, as where a hexahedron stands in for a wedge.
      if (key[dimension - 1] >= 0) {
        this.addSide(cell, side);
      }
    }
  }

  private addSide(cell: number, side: number): void {
    const { key, firstWaiting, records, neighbours, isWaiting } = this;
    let previous = -1;
    for (let twin = firstWaiting[key[0]]; twin >= 0;) {
      const at = recordSize * twin;
      const next = records[at + nextPlace];
      if (records[at] === key[1] && records[at + 1] === key[2] && records[at + 2] === key[3]) {
        neighbours[side] = records[at + cellPlace];
        neighbours[twin] = cell;
        isWaiting[twin] = 0;
        if (previous < 0) {
          firstWaiting[key[0]] = next;
        } else {
          records[recordSize * previous + nextPlace] = next;
        }
        return;
      }
      previous = twin;
      twin = next;
    }
    const at = recordSize * side;
    records[at] = key[1];
    records[at + 1] = key[2];
    records[at + 2] = key[3];
    records[at + cellPlace] = cell;
    records[at + nextPlace] = firstWaiting[key[0]];
    firstWaiting[key[0]] = side;
    isWaiting[side] = 1;
  }

  /** Pairs of cell and side. */
  unmatched(): Int32Array {
    const { isWaiting, records, sideOffsets } = this;
    const pairs: number[] = [];
    for (let side = isWaiting.indexOf(1); side >= 0; side = isWaiting.indexOf(1, side + 1)) {
      const cell = records[recordSize * side + cellPlace];
      pairs.push(cell, side - sideOffsets[cell]);
    }
    return new Int32Array(pairs);
  }
}

function findSkin(mesh: Mesh): Skin {
  const cellCount = mesh.cellTypes.length;
  const sideOffsets = new Int32Array(cellCount + 1);
  for (let cell = 0; cell < cellCount; cell++) {
    sideOffsets[cell + 1] = sideOffsets[cell] + topologyOfCell(mesh, cell).sides.length;
  }
  const matcher = new SideMatcher(mesh, sideOffsets);
  for (let cell = 0; cell < cellCount; cell++) {
    matcher.addCell(cell);
  }
  return { sideOffsets, neighbours: matcher.neighbours, outer: matcher.unmatched() };
}

function skinOf(mesh: Mesh): Skin {
  const skin = skins.get(mesh.connectivity) ?? findSkin(mesh);
  skins.set(mesh.connectivity, skin);
  return skin;
}

/** Pairs of cell and side, ascending, of the sides that one cell has alone. Never write to it. */
export function outerSides(mesh: Mesh): Int32Array {
  return skinOf(mesh).outer;
}

export function cellNeighbours(mesh: Mesh): CellNeighbours {
  const { sideOffsets, neighbours } = skinOf(mesh);
  return { sideOffsets, neighbours };
}

/** The outer sides whose nodes are all marked. */
export function outerSidesWithin(mesh: Mesh, nodeMarks: Uint8Array): Int32Array {
  const outer = outerSides(mesh);
  const within: number[] = [];
  for (let at = 0; at < outer.length; at += 2) {
    const { nodes } = topologyOfCell(mesh, outer[at]).sides[outer[at + 1]];
    const first = mesh.cellOffsets[outer[at]];
    if (nodes.every((node) => nodeMarks[mesh.connectivity[first + node]] !== 0)) {
      within.push(outer[at], outer[at + 1]);
    }
  }
  return Int32Array.from(within);
}
