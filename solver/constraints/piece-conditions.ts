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
import { topologiesIn, topologyOfCell } from '../mesh/topologies.ts';
import type { RigidPieces } from './rigid-pieces.ts';

/** Cᵀ C of all conditions, in a 6 × 6 block for each pair of pieces that one of them joins. */
export type Gram = readonly Map<number, Float64Array>[];

/** A condition on freedoms. It counts as if its largest coefficient were `weight`, or 1. */
export interface Row extends Pick<LinearRow, 'unknowns' | 'coefficients'> {
  readonly weight?: number;
}

/** Sums conditions on rigid motions, each of which has six coefficients for every piece that it involves. */
class GramSum {
  readonly gram: Gram;
  private readonly pieces: RigidPieces;
  /** The pieces of the condition at hand, and the coefficients of each. Both have room to spare. */
  private readonly involved: number[] = [];
  private readonly coefficients: Float64Array[] = [];
  private count = 0;

  constructor(pieces: RigidPieces) {
    this.pieces = pieces;
    this.gram = pieces.cells.map(() => new Map<number, Float64Array>());
  }

  addTerm(piece: number, freedom: number, factor: number): void {
    const { involved, coefficients } = this;
    let place = 0;
    while (place < this.count && involved[place] !== piece) {
      place++;
    }
    if (place === this.count) {
      involved[this.count++] = piece;
      (coefficients[place] ??= new Float64Array(6)).fill(0);
    }
    this.pieces.addMotions(
      coefficients[place],
      nodeOfFreedom(freedom),
      directionOfFreedom(freedom),
      factor,
    );
  }

  endCondition(): void {
    const { gram, involved, coefficients, count } = this;
    for (let a = 0; a < count; a++) {
      for (let b = 0; b < count; b++) {
        let block = gram[involved[a]].get(involved[b]);
        if (block === undefined) {
          block = new Float64Array(36);
          gram[involved[a]].set(involved[b], block);
        }
        addProducts(block, coefficients[a], coefficients[b]);
      }
    }
    this.count = 0;
  }
}

function addProducts(block: Float64Array, first: Float64Array, second: Float64Array): void {
  for (let i = 0; i < 6; i++) {
    for (let j = 0; j < 6 && first[i] !== 0; j++) {
      block[6 * i + j] += first[i] * second[j];
    }
  }
}

/**
 * What shared nodes, bars, held freedoms and the `rows` on freedoms demand of the rigid motions of
 * the pieces. Freedoms of no piece, such as a reference point's, are eliminated first.
 */
export function pieceConditions(
  body: Body,
  pieces: RigidPieces,
  held: readonly number[],
  rows: readonly Row[],
): Gram {
  const pieceOf = (freedom: number): number => pieces.pieceOfNode[nodeOfFreedom(freedom)];
  const isOfPiece = (freedom: number): boolean =>
    directionOfFreedom(freedom) < 3 && pieceOf(freedom) >= 0;
  const turn = rotationUnit(body.mesh);
  const unitOf = (freedom: number): number => (directionOfFreedom(freedom) < 3 ? 1 : turn);
  const loose = new Elimination(isOfPiece, unitOf);
  const sum = new GramSum(pieces);
  const addRow = ({ unknowns, coefficients, weight = 1 }: Row): void => {
    const size = unknowns.reduce(
      (most, freedom, k) => Math.max(most, Math.abs(coefficients[k]) / unitOf(freedom)),
      0,
    );
    const addTerm = (coefficient: number, freedom: number): void =>
      sum.addTerm(pieceOf(freedom), freedom, (weight * coefficient) / size);
    if (unknowns.every(isOfPiece)) {
      unknowns.forEach((freedom, k) => addTerm(coefficients[k], freedom));
    } else {
      loose.add({ unknowns, coefficients, value: 0, slack: 1e-9 })?.terms.forEach(addTerm);
    }
    sum.endCondition();
  };

  for (const [node, piece] of pieces.sharedNodes) {
    for (let axis = 0; axis < directionCount(body.space); axis++) {
      sum.addTerm(piece, freedomOf(node, axis), 1);
      sum.addTerm(pieces.pieceOfNode[node], freedomOf(node, axis), -1);
      sum.endCondition();
    }
  }
  for (const freedom of held) {
    if (isOfPiece(freedom)) {
      sum.addTerm(pieceOf(freedom), freedom, 1);
      sum.endCondition();
    } else {
      addRow({ unknowns: [freedom], coefficients: [1] });
    }
  }
  barRows(body).forEach(addRow);
  rows.forEach(addRow);
  return sum.gram;
}

/** A bar without strain keeps its length. */
function* barRows({ mesh, space }: Body): Generator<Row> {
  const hasBars = topologiesIn(mesh).some(({ dimension }) => dimension === 1);
  for (let cell = 0; hasBars && cell < mesh.cellLabels.length; cell++) {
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
