import type { Mesh, Region } from '../../mesh/mesh.ts';
import type { DeckMesh } from './deck-mesh.ts';
import { IntegerMap } from './integer-map.ts';
import { UniqueNames } from './names.ts';
import { regionKinds, sideKey, sideSlots } from './sets.ts';
import type { DeckSet, SetKind } from './sets.ts';

function cornerKey(corners: readonly number[]): string {
  return corners.toSorted((a, b) => a - b).join();
}

/** The side of a cell on which each marker lies, for those that lie on one. */
function sidesOfMarkers(mesh: DeckMesh): Map<number, number> {
  const markers = new Map<string, number[]>();
  const isMarked = new Uint8Array(mesh.nodeLabels.length);
  mesh.types.forEach(({ topology, isConnector }, element) => {
    if (topology.dimension === mesh.dimension - 1 && !isConnector) {
      const nodes = mesh.nodesOf(element);
      const corners = nodes.slice(0, topology.cornerCount);
      nodes.forEach((node) => (isMarked[node] = 1));
      markers.set(cornerKey(corners), [...(markers.get(cornerKey(corners)) ?? []), element]);
    }
  });
  const sides = new Map<number, number>();
  for (let element = 0; markers.size > 0 && element < mesh.types.length; element++) {
    const { topology } = mesh.types[element];
    const first = mesh.offsets[element];
    const ownSides = mesh.isCell(element) ? topology.sides : [];
    for (let index = 0; index < ownSides.length; index++) {
      const { nodes } = ownSides[index];
      let k = 0;
      while (
        k < nodes.length &&
        nodes[k] < topology.cornerCount &&
        isMarked[mesh.connectivity[first + nodes[k]]] === 1
      ) {
        k++;
      }
      if (k === nodes.length || nodes[k] >= topology.cornerCount) {
        const corners = nodes.slice(0, k).map((local) => mesh.connectivity[first + local]);
        for (const marker of markers.get(cornerKey(corners)) ?? []) {
          sides.set(marker, sides.get(marker) ?? sideKey(element, index));
        }
      }
    }
  }
  return sides;
}

type Cells = Pick<Mesh, 'cellTypes' | 'cellOffsets' | 'connectivity' | 'cellLabels'>;

/** The elements that are cells, and the cell that each of them is. */
function cellsOf(mesh: DeckMesh): Cells & { cellOf: Int32Array } {
  const { types, offsets } = mesh;
  const cellOf = new Int32Array(types.length);
  const elements = types.map((_, element) => element).filter((element) => mesh.isCell(element));
  const cellTypes = new Uint8Array(elements.length);
  const cellOffsets = new Int32Array(elements.length + 1);
  const cellLabels = new Int32Array(elements.length);
  for (let cell = 0; cell < elements.length; cell++) {
    const element = elements[cell];
    cellOf[element] = cell;
    cellTypes[cell] = types[element].topology.code;
    cellOffsets[cell + 1] = cellOffsets[cell] + types[element].nodeCount;
    cellLabels[cell] = mesh.elementLabels[element];
  }
  const connectivity = mesh.connectivity.slice(0, cellOffsets[elements.length]);
  for (let cell = 0; cell < elements.length; cell++) {
    const element = elements[cell];
    if (element > cell) {
      const nodes = mesh.connectivity.subarray(offsets[element], offsets[element + 1]);
      connectivity.set(nodes, cellOffsets[cell]);
    }
  }
  return { cellTypes, cellOffsets, connectivity, cellLabels, cellOf };
}

/** Turns the sets of a deck into the regions of its one part, under names that are unique. */
export class DeckRegions {
  readonly part: string;
  private readonly names = new Map<DeckSet, string>();
  private readonly taken = new UniqueNames();
  private readonly derived = new Map<string, DeckSet[]>();

  constructor(part: string) {
    this.part = part;
  }

  /** Makes the set a region, and gives the region's name within the part. */
  nameOf(set: DeckSet): string {
    const isShared = this.taken.has(set.name);
    const name =
      this.names.get(set) ?? this.taken.take(isShared ? `${set.name} (${set.kind})` : set.name);
    this.names.set(set, name);
    return name;
  }

  /** How an entry of the document names the set. */
  reference(set: DeckSet): string[] {
    return [`${this.part}.${this.nameOf(set)}`];
  }

  /** A set that the deck only implies. The same name and members give the same set. */
  derive(name: string, kind: SetKind, members: Map<number, number>): DeckSet {
    const namesakes = this.derived.get(`${kind} ${name}`) ?? [];
    const isSame = (other: DeckSet): boolean =>
      other.members.size === members.size && [...members.keys()].every((k) => other.members.has(k));
    const set = namesakes.find(isSame) ?? { name, kind, members, isInternal: true };
    this.derived.set(`${kind} ${name}`, namesakes.includes(set) ? namesakes : [...namesakes, set]);
    return set;
  }

  /** The mesh of the deck's cells, with every set that has been given a name. */
  buildMesh(mesh: DeckMesh): Mesh {
    const { cellOf, ...own } = cellsOf(mesh);
    const hasMarkers = own.cellLabels.length < mesh.types.length;
    const markedSides = hasMarkers ? sidesOfMarkers(mesh) : new Map<number, number>();

    const region = (name: string, kind: Region['kind'], keys: readonly number[]): Region => {
      if (kind === 'sides') {
        const pairs = keys.flatMap((key) => [cellOf[Math.floor(key / sideSlots)], key % sideSlots]);
        return { name, kind, members: Int32Array.from(pairs) };
      }
      if (kind === 'nodes') {
        return { name, kind, members: new Int32Array(keys) };
      }
      const cells = keys.filter((element) => mesh.isCell(element));
      if (cells.length > 0) {
        return { name, kind, members: new Int32Array(cells.map((element) => cellOf[element])) };
      }
      return keys.every((marker) => markedSides.has(marker))
        ? region(name, 'sides', [...new Set(keys.map((marker) => markedSides.get(marker) ?? 0))])
        : region(
            name,
            'nodes',
            [...new Set(keys.flatMap((marker) => mesh.nodesOf(marker)))].filter(
              (node) => node >= 0,
            ),
          );
    };

    return {
      coordinates: mesh.coordinates.slice(),
      nodeLabels: new Int32Array(mesh.nodeLabels),
      ...own,
      regions: [...this.names].map(([set, name]) =>
        region(name, regionKinds[set.kind], IntegerMap.keysOf(set.members)),
      ),
    };
  }
}
