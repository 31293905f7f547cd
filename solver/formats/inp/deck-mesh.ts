import type { Vector } from '../../base/vectors.ts';
import type { Space } from '../../elements/section.ts';
import type { Topology } from '../../mesh/topology.ts';
import { largestLabel } from './data-line.ts';
import { refuse, refuseUnsupported } from './deck-log.ts';
import type { DeckLog, Place } from './deck-log.ts';
import type { ElementType } from './element-types.ts';
import type { Layout } from './scopes.ts';
import { labelsOf, sideSlots } from './sets.ts';
import type { DeckSet, Noun } from './sets.ts';

/** The order of a plane cell's nodes when it is walked the other way round. */
function reversedOrder({ cornerCount, nodeCount }: Topology): number[] {
  return Array.from({ length: nodeCount }, (_, k) => {
    if (k < cornerCount) {
      return (cornerCount - k) % cornerCount;
    }
    return k < 2 * cornerCount ? 3 * cornerCount - 1 - k : k;
  });
}

/**
 * The nodes and elements of a deck. Elements of the highest dimension become cells, and so do
 * lines with a section. The others are connectors, or markers with which a mesher names edges and faces.
 */
export class DeckMesh {
  /** This and `connectivity` have room to spare until the mesh is closed. */
  coordinates = new Float64Array(0);
  readonly nodeLabels: number[] = [];
  readonly elementLabels: number[] = [];
  readonly types: ElementType[] = [];
  readonly offsets: number[] = [0];
  connectivity = new Int32Array(0);
  /** The first card of each type of element. */
  readonly typeCards = new Map<ElementType, Place>();
  /** The lines that have a section. */
  readonly bars = new Set<number>();
  dimension = 0;
  private nodesInCells?: Uint8Array;
  isFlipped = false;

  /** Gives the index of the new node, which lies at the origin. */
  addNode(label: number): number {
    const { coordinates, nodeLabels } = this;
    if (3 * nodeLabels.length === coordinates.length) {
      this.coordinates = new Float64Array(2 * coordinates.length + 3);
      this.coordinates.set(coordinates);
    }
    return nodeLabels.push(label) - 1;
  }

  /** Gives the index of the new element. `row` is its label and then its nodes. */
  addElement(type: ElementType, row: Int32Array): number {
    const { connectivity, offsets, types } = this;
    const first = offsets[types.length];
    if (first + type.nodeCount > connectivity.length) {
      this.connectivity = new Int32Array(2 * connectivity.length + type.nodeCount);
      this.connectivity.set(connectivity);
    }
    for (let k = 0; k < type.nodeCount; k++) {
      this.connectivity[first + k] = row[k + 1];
    }
    offsets.push(first + type.nodeCount);
    types.push(type);
    return this.elementLabels.push(row[0]) - 1;
  }

  isCell(element: number): boolean {
    const { topology, isConnector } = this.types[element];
    return (topology.dimension === this.dimension && !isConnector) || this.bars.has(element);
  }

  /** Ask only once the sections are read. */
  isInCell(node: number): boolean {
    if (this.nodesInCells === undefined) {
      const { connectivity, offsets, nodeLabels, types } = this;
      this.nodesInCells = new Uint8Array(nodeLabels.length);
      for (let element = 0; element < types.length; element++) {
        const end = this.isCell(element) ? offsets[element + 1] : 0;
        for (let at = offsets[element]; at < end; at++) {
          this.nodesInCells[connectivity[at]] = 1;
        }
      }
    }
    return this.nodesInCells[node] === 1;
  }

  space(): Space {
    const isRing = [...this.typeCards.keys()].some(({ section }) => section === 'axisymmetric');
    if (this.dimension !== 2) {
      return 'solid';
    }
    return isRing ? 'axisymmetric' : 'plane';
  }

  positionOf(node: number): Vector {
    const x = this.coordinates;
    return [x[3 * node], x[3 * node + 1], x[3 * node + 2]];
  }

  /** Each node of a set or surface of any kind, once. */
  nodesOfSet({ kind, members }: DeckSet): number[] {
    const nodesOfMember = (member: number): number[] => {
      if (kind !== 'surface') {
        return kind === 'element set' ? this.nodesOf(member) : [member];
      }
      const element = Math.floor(member / sideSlots);
      const { nodes } = this.types[element].topology.sides[member % sideSlots];
      return nodes.map((local) => this.connectivity[this.offsets[element] + local]);
    };
    return [...new Set([...members.keys()].flatMap(nodesOfMember))].filter((node) => node >= 0);
  }

  /** With −1 for a midside node that is left out. */
  nodesOf(element: number): number[] {
    const nodes: number[] = [];
    for (let at = this.offsets[element]; at < this.offsets[element + 1]; at++) {
      nodes.push(this.connectivity[at]);
    }
    return nodes;
  }

  /** Refuses a marker where a line needs a cell. */
  expectCell(element: number, at: Place): void {
    if (!this.isCell(element)) {
      const { name } = this.types[element];
      const what = `A section, surface or load on a ${name} element in a ${this.dimension}D mesh`;
      const remedy =
        'Such elements only join nodes, or name edges and faces. Leave them out of this line.';
      refuseUnsupported(at, 'unsupported-element', what, remedy);
    }
  }

  /** The index of the side that a deck calls face `face` of an element. */
  sideOf(element: number, face: number, at: Place): number {
    this.expectCell(element, at);
    const { name, topology } = this.types[element];
    const count = topology.sides.length;
    if (topology.dimension === 1) {
      const remedy = 'Load a bar at its nodes, or by gravity.';
      refuseUnsupported(at, 'unsupported-element', `A face of a ${name} element`, remedy);
    }
    if (face < 1 || face > count) {
      const message = `Element ${this.elementLabels[element]} has no face ${face}.`;
      refuse(at, 'undefined-face', message, `A ${name} has the faces 1 to ${count}.`);
    }
    return this.isFlipped ? count - face : face - 1;
  }

  /** Settles the dimension, the labels and the sense of plane cells, once all elements are read. */
  close(layout: Layout, start: Place, log: DeckLog): void {
    this.coordinates = this.coordinates.subarray(0, 3 * this.nodeLabels.length);
    this.connectivity = this.connectivity.subarray(0, this.offsets[this.types.length]);
    for (const type of this.typeCards.keys()) {
      this.dimension = Math.max(this.dimension, type.isConnector ? 0 : type.topology.dimension);
    }
    // Springs alone lie in three dimensions, as bars do.
    this.dimension ||= 1;
    log.attempt(() => this.separateLabels('node', layout, start, log));
    log.attempt(() => this.separateLabels('element', layout, start, log));
    const cells = this.dimension === 2 ? [...this.types.keys()].filter((k) => this.isCell(k)) : [];
    if (cells.length > 0 && cells.every((cell) => this.signedArea(cell) < 0)) {
      cells.forEach((cell) => this.flip(cell));
      this.isFlipped = true;
      log.note(undefined, 'All plane elements run clockwise, so their nodes were put in reverse.');
    }
  }

  /** Instances count from 1 each, but the mesh needs every label once. */
  private separateLabels(noun: Noun, layout: Layout, start: Place, log: DeckLog): void {
    const labels = noun === 'node' ? this.nodeLabels : this.elementLabels;
    let highest = 0;
    for (const scope of layout.instances.size > 0
      ? [...layout.instances.values(), layout.root]
      : []) {
      const own = labelsOf(scope, noun);
      const offset = [...own.keys()].some((label) => label <= highest) ? highest : 0;
      for (const [label, index] of own) {
        labels[index] = label + offset;
        highest = Math.max(highest, label + offset);
      }
      if (offset > 0) {
        const owner = scope.name === '' ? 'the assembly' : `the instance "${scope.name}"`;
        log.note(undefined, `The ${noun} numbers of ${owner} are raised by ${offset}.`);
      }
    }
    if (highest > largestLabel) {
      const message = `The ${noun} numbers of all instances together pass ${largestLabel}.`;
      refuse(start, 'oversized-label', message, 'Renumber the parts from 1.');
    }
  }

  private signedArea(element: number): number {
    const x = this.coordinates;
    const corners = this.nodesOf(element).slice(0, this.types[element].topology.cornerCount);
    const [a, b, c, d = a] = corners.map((node) => 3 * node);
    return ((x[c] - x[a]) * (x[d + 1] - x[b + 1]) - (x[d] - x[b]) * (x[c + 1] - x[a + 1])) / 2;
  }

  private flip(element: number): void {
    const nodes = this.nodesOf(element);
    reversedOrder(this.types[element].topology).forEach((from, to) => {
      this.connectivity[this.offsets[element] + to] = nodes[from];
    });
  }
}
