import { minus, unitVector } from '../base/vectors.ts';
import { Elimination, type LinearRow } from '../discrete/elimination.ts';
import {
  directionOfFreedom,
  freedomOf,
  nodeOfFreedom,
  rotationUnit,
} from '../discrete/node-freedoms.ts';
import { directionCount, type Body } from '../elements/body.ts';
import { positionOf } from '../mesh/locator.ts';
import { topologyOfCell } from '../mesh/topologies.ts';
import type { RigidPieces } from './rigid-pieces.ts';

/** A condition on rigid motions: six coefficients for each piece that it involves. */
export type PieceRow = ReadonlyMap<number, Float64Array>;

/** A condition on freedoms. It counts as if its largest coefficient were `weight`, or 1. */
export interface Row extends Pick<LinearRow, 'unknowns' | 'coefficients'> {
  readonly weight?: number;
}

/**
 * Yields what shared nodes, bars, held freedoms and the `rows` on freedoms demand of the rigid
 * motions of the pieces. Freedoms of no piece, such as a reference point's, are eliminated first.
 */
export function* pieceConditions(
  body: Body,
  pieces: RigidPieces,
  held: Iterable<number>,
  rows: Iterable<Row>,
): Generator<PieceRow> {
  const { pieceOfNode } = pieces;
  const isOfPiece = (freedom: number): boolean =>
    directionOfFreedom(freedom) < 3 && pieceOfNode[nodeOfFreedom(freedom)] >= 0;
  const turn = rotationUnit(body.mesh);
  const unitOf = (freedom: number): number => (directionOfFreedom(freedom) < 3 ? 1 : turn);
  const loose = new Elimination(isOfPiece, unitOf);
  const motionsOf = (node: number, axis: number, factor: number): Float64Array => {
    const row = new Float64Array(6);
    pieces.addMotions(row, node, axis, factor);
    return row;
  };

  for (const [node, piece] of pieces.sharedNodes) {
    for (let axis = 0; axis < directionCount(body.space); axis++) {
      yield new Map([
        [piece, motionsOf(node, axis, 1)],
        [pieceOfNode[node], motionsOf(node, axis, -1)],
      ]);
    }
  }
  const holds = Iterator.from(held).map((freedom) => ({ unknowns: [freedom], coefficients: [1] }));
  for (const source of [holds, barRows(body), rows] as Iterable<Row>[]) {
    for (const { unknowns, coefficients, weight = 1 } of source) {
      const size = unknowns.reduce(
        (most, freedom, k) => Math.max(most, Math.abs(coefficients[k]) / unitOf(freedom)),
        0,
      );
      const terms = unknowns.every(isOfPiece)
        ? unknowns.map((freedom, k) => [freedom, coefficients[k]] as const)
        : (loose.add({ unknowns, coefficients, value: 0, slack: 1e-9 })?.terms ?? []);
      const row = new Map<number, Float64Array>();
      for (const [freedom, coefficient] of terms) {
        const node = nodeOfFreedom(freedom);
        const own = row.get(pieceOfNode[node]) ?? new Float64Array(6);
        row.set(pieceOfNode[node], own);
        pieces.addMotions(own, node, directionOfFreedom(freedom), (weight * coefficient) / size);
      }
      yield row;
    }
  }
}

/** A bar without strain keeps its length. */
function* barRows({ mesh, space }: Body): Generator<Row> {
  for (let cell = 0; cell < mesh.cellLabels.length; cell++) {
    if (topologyOfCell(mesh, cell).dimension === 1) {
      const [a, b] = mesh.connectivity.subarray(mesh.cellOffsets[cell]);
      const line = unitVector(minus(positionOf(mesh, b), positionOf(mesh, a))) ?? [1, 0, 0];
      const axes = [0, 1, 2].slice(0, directionCount(space));
      yield {
        unknowns: [a, b].flatMap((node) => axes.map((axis) => freedomOf(node, axis))),
        coefficients: [-1, 1].flatMap((sign) => axes.map((axis) => sign * line[axis])),
      };
    }
  }
}
