import type { RegionKind } from '../base/schema.ts';

/**
 * A named set. Members are indices: of nodes, of cells, or for `sides` pairs of a cell and the
 * number of one of its sides (a face of a solid, an edge of a plane cell).
 */
export interface Region {
  readonly name: string;
  readonly kind: RegionKind;
  readonly members: Int32Array;
}

/** An element of many nodes, which the mesh shows as a patch of ordinary cells. */
export interface MacroCell {
  /** The cells that show it. They carry its section, regions and results, but add no stiffness. */
  readonly cells: Int32Array;
  /** Its own nodes and those of its cells, in the order that `layout` gives. */
  readonly nodes: Int32Array;
  /** Plain data that holds no index of the mesh, and so survives any renumbering. */
  readonly layout: unknown;
  /** Whether it is a mirror image: `nodes` keep their order, which then has the other hand. */
  readonly isMirrored?: boolean;
}

/** A node of small cells that lies on a larger cell, and the shares of that cell's nodes in it. */
export interface HangingNode {
  readonly node: number;
  /** The larger cell. */
  readonly cell: number;
  readonly masters: Int32Array;
  readonly weights: Float64Array;
  /** Set for a node that its own cell leaves out. */
  readonly isLeftOut?: true;
}

/** Nodes, cells and regions, as plain arrays. Indices count from 0; labels are what users see. */
export interface Mesh {
  /** x, y, z of each node. Plane meshes lie in z = 0. */
  readonly coordinates: Float64Array;
  readonly nodeLabels: Int32Array;
  /** The `code` of each cell's topology. */
  readonly cellTypes: Uint8Array;
  /** Cell c has the nodes from `cellOffsets[c]` up to `cellOffsets[c + 1]` of `connectivity`. */
  readonly cellOffsets: Int32Array;
  readonly connectivity: Int32Array;
  readonly cellLabels: Int32Array;
  /** No two have one name. */
  readonly regions: readonly Region[];
  /** How many of the last nodes are external: those by which a substructure joins others. */
  readonly externalNodeCount?: number;
  readonly macroCells?: readonly MacroCell[];
  readonly hangingNodes?: readonly HangingNode[];
  /** Pairs of cell and side where small cells meet a large one: inside, though they have no twin. */
  readonly stepSides?: Int32Array;
  /** Those of the surface that refinement made, and that lie on a side of the coarse mesh. */
  readonly halvedSides?: Int32Array;
}

export interface CellRange {
  readonly firstCell: number;
  readonly cellCount: number;
}

/** The share of one part in a joined mesh. */
export interface MeshPart {
  readonly name: string;
  readonly firstNode: number;
  readonly nodeCount: number;
  readonly firstCell: number;
  readonly cellCount: number;
  /** What was added to the part's own labels to keep them apart from those of earlier parts. */
  readonly nodeLabelOffset: number;
  readonly cellLabelOffset: number;
  /** Present if there are several. Each has the same cells in the same order. */
  readonly copies?: readonly CellRange[];
  /**
   * Pairs of one of the part's own labels that merging took away, and the node that took its place.
   * That node may lie in the range of an earlier part.
   */
  readonly mergedNodes?: readonly number[];
}

/**
 * All parts of a model in one mesh. Its regions are each part's cells under the part's name, each
 * part's own regions as `Part.region`, and the model's selections under their names.
 */
export interface JoinedMesh extends Mesh {
  readonly parts: readonly MeshPart[];
}
