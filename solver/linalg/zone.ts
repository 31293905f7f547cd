// A zone is a set of groups whose entries change from one matrix to the next, while all others stay.
// Those others are eliminated once. What they leave, the Schur complement, is small and dense.
import type { Host, WorkControl } from '../base/host.ts';
import { finishInTurns } from '../base/steps.ts';
import type { BlockMatrix, BlockPattern } from './block-matrix.ts';
import { buildPattern, createMatrix, diagonalOf, multiply } from './block-pattern.ts';
import { COLUMN_BYTES, rowOffset, SLIVER_ROWS, sliversFor } from './dense-kernels.ts';
import { analysePattern, factorise } from './direct-solver.ts';
import { eliminationTree } from './elimination-tree.ts';
import { eliminate } from './factor-rounds.ts';
import type { Factor, FactorMethod } from './factor.ts';
import { graphOfPattern, identityOrder } from './ordering/graph.ts';
import type { PanelFactor } from './panel-factor.ts';
import { panelWidth, rowsBelow } from './panels.ts';
import { surveyCholesky } from './pivot-survey.ts';
import { SingularMatrixError } from './singular-matrix-error.ts';
import { layOutFactor, type Symbolic } from './symbolic.ts';

/**
 * The zone comes last, with the square of this on its diagonal and nothing beside it. Its columns
 * then take nothing from each other, so an ordinary factor holds the complement, over this number.
 * A power of two costs no digit.
 */
const ROOT = 2 ** 150;
/** Loads outside the zone that sum to this share of those within it are the rounding of the last solution. */
const NEGLIGIBLE_LOADS = 1e-9;

/** The same order, but for the groups marked 1, which come last. */
export function withZoneLast(
  symbolic: Symbolic,
  isInZone: Uint8Array,
  signal?: AbortSignal,
): Promise<Symbolic> {
  const { pattern, blocks } = symbolic;
  const count = blocks.originalEquation.length;
  const columnOf = new Int32Array(count);
  blocks.originalEquation.forEach((equation, column) => (columnOf[equation] = column));
  const rank = (group: number): number =>
    columnOf[pattern.groupStart[group]] + count * isInZone[group];
  const order = identityOrder(pattern.groupCount).sort((a, b) => rank(a) - rank(b));
  const graph = graphOfPattern(pattern);
  const tree = eliminationTree(graph, order);
  const { ordering, granularity } = symbolic;
  return finishInTurns(layOutFactor(pattern, graph, tree, ordering, granularity), signal);
}

/** Factorises matrices that differ only between the groups of one zone. */
export class Zone {
  readonly isInZone: Uint8Array;
  /** Of the equations outside it. */
  readonly outerPivots: Pick<Factor, 'smallestPivotRatio' | 'smallestPivotEquation'>;
  private readonly outer: PanelFactor;
  /** The equation of each of its rows, and the column of that in the outer factor. */
  private readonly equations: Int32Array;
  private readonly columns: Int32Array;
  private readonly entries: ZoneEntries;
  /** What the elimination of the rest adds to the zone's own entries, in full. */
  private readonly relief: Float64Array;
  private readonly dense: BlockMatrix;
  private readonly symbolic: Symbolic;
  private readonly vector: Float64Array;
  /** By equation: they take the units out of loads. */
  private readonly weights: Float64Array;

  /**
   * `symbolic` is from `withZoneLast`. The zone's entries in `matrix` are overwritten, and the rest
   * must be positive definite: otherwise it rejects with a `SingularMatrixError`.
   */
  static async create(
    symbolic: Symbolic,
    matrix: BlockMatrix,
    isInZone: Uint8Array,
    host: Host,
    control: WorkControl,
  ): Promise<Zone> {
    const { pattern, values } = matrix;
    const weights = diagonalOf(matrix).map((entry) => 1 / Math.sqrt(Math.abs(entry) || 1));
    const entries = listEntries(pattern, isInZone);
    entries.places.forEach((place, at) => {
      values[place] = entries.rows[at] === entries.columns[at] ? ROOT * ROOT : 0;
    });
    const { factor } = await eliminate(symbolic, matrix, host, control, 'cholesky');
    return new Zone(factor, matrix, isInZone, entries, weights);
  }

  private constructor(
    outer: PanelFactor,
    matrix: BlockMatrix,
    isInZone: Uint8Array,
    entries: ZoneEntries,
    weights: Float64Array,
  ) {
    const { equations, rowOfEquation } = entries;
    const rowOfColumn = outer.symbolic.blocks.originalEquation.map((own) => rowOfEquation[own]);
    const pattern = buildPattern(Int32Array.of(0, equations.length), []);
    this.isInZone = isInZone;
    this.outer = outer;
    this.outerPivots = surveyCholesky(outer, diagonalOf(matrix));
    this.entries = entries;
    this.weights = weights;
    this.equations = equations;
    this.columns = new Int32Array(equations.length);
    rowOfColumn.forEach((row, column) => row >= 0 && (this.columns[row] = column));
    this.dense = createMatrix(pattern);
    this.symbolic = analysePattern(pattern, undefined, outer.symbolic.granularity);
    this.vector = new Float64Array(equations.length);
    this.relief = readRelief(outer, rowOfColumn, equations.length);
    this.findDiagonal(matrix);
  }

  /** The factor serves until it or the zone is released. */
  async factorise(
    matrix: BlockMatrix,
    host: Host,
    control: WorkControl,
    method: FactorMethod,
  ): Promise<Factor> {
    const { equations, dense, outerPivots } = this;
    const kept = this.assemble(matrix);
    // A single block has no mirror image but in itself.
    const given = method === 'lu' ? { ...dense, upper: dense.values } : dense;
    const inner = await factorise(this.symbolic, given, host, control, method).catch((error) => {
      throw error instanceof SingularMatrixError
        ? new SingularMatrixError(equations[error.equation])
        : error;
    });
    const own = {
      smallestPivotRatio: kept * inner.smallestPivotRatio,
      smallestPivotEquation: equations[inner.smallestPivotEquation],
    };
    const weakest = own.smallestPivotRatio < outerPivots.smallestPivotRatio ? own : outerPivots;
    return {
      ...weakest,
      negativePivots: inner.negativePivots,
      solve: (loads) => {
        this.dropRounding(loads);
        this.solve(loads, (vector) => inner.solve(vector));
      },
      release: () => inner.release(),
    };
  }

  release(): void {
    this.outer.release();
  }

  /** Forms the complement, and answers the least share of a diagonal entry that is left in it. */
  private assemble({ values, upper = values }: BlockMatrix): number {
    const { places, rows, columns, isMirrored } = this.entries;
    const dense = this.dense.values;
    const size = this.equations.length;
    let kept = 1;
    dense.set(this.relief);
    for (let at = 0; at < places.length; at++) {
      const to = columns[at] * size + rows[at];
      dense[to] += values[places[at]];
      if (isMirrored[at] === 1) {
        dense[rows[at] * size + columns[at]] += upper[places[at]];
      } else if (rows[at] === columns[at]) {
        kept = Math.min(kept, Math.abs(dense[to] / values[places[at]]) || 0);
      }
    }
    return kept;
  }

  /** After one correction only the zone is out of balance, which spares most of the forward pass. */
  private dropRounding(loads: Float64Array): void {
    const { weights } = this;
    const { rowOfEquation } = this.entries;
    let inside = 0;
    let outside = 0;
    for (let equation = 0; equation < loads.length; equation++) {
      const size = Math.abs(weights[equation] * loads[equation]);
      inside += rowOfEquation[equation] < 0 ? 0 : size;
      outside += rowOfEquation[equation] < 0 ? size : 0;
    }
    for (
      let equation = 0;
      equation < loads.length && outside < NEGLIGIBLE_LOADS * inside;
      equation++
    ) {
      loads[equation] = rowOfEquation[equation] < 0 ? 0 : loads[equation];
    }
  }

  /** `solveZone` turns the loads that the rest leaves on the zone into its motion. */
  private solve(loads: Float64Array, solveZone: (vector: Float64Array) => void): void {
    const { columns, vector } = this;
    this.outer.solve(loads, undefined, (halfway) => {
      for (let row = 0; row < columns.length; row++) {
        vector[row] = ROOT * halfway[columns[row]];
      }
      solveZone(vector);
      for (let row = 0; row < columns.length; row++) {
        halfway[columns[row]] = ROOT * vector[row];
      }
    });
  }

  /** The diagonal has drowned in the large number. The product with one vector brings it back. */
  private findDiagonal(matrix: BlockMatrix): void {
    const { equations, relief, weights } = this;
    const size = equations.length;
    const motion = new Float64Array(weights.length);
    const loads = new Float64Array(weights.length);
    equations.forEach((equation) => (motion[equation] = weights[equation]));
    multiply(matrix, motion, loads);
    equations.forEach((equation) => (loads[equation] = 0));
    this.solve(loads, (product) => {
      for (let row = 0; row < size; row++) {
        let left = product[row];
        for (let column = 0; column < size; column++) {
          left -= relief[row * size + column] * weights[equations[column]];
        }
        relief[row * size + row] = left / weights[equations[row]];
      }
    });
  }
}

/** The entries of a pattern that lie within a zone, and their places in its dense matrix. */
interface ZoneEntries {
  readonly equations: Int32Array;
  /** −1 outside the zone. */
  readonly rowOfEquation: Int32Array;
  readonly places: Int32Array;
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  /** 1 for an entry that also stands for its mirror image. */
  readonly isMirrored: Uint8Array;
}

function listEntries(pattern: BlockPattern, isInZone: Uint8Array): ZoneEntries {
  const { groupCount, groupStart, columnStart, rowGroups, valueStart } = pattern;
  const groups = identityOrder(groupCount).filter((group) => isInZone[group] === 1);
  const rowOfEquation = new Int32Array(groupStart[groupCount]).fill(-1);
  const [equations, places, rows, columns, isMirrored]: number[][] = [[], [], [], [], []];
  for (const group of groups) {
    for (let equation = groupStart[group]; equation < groupStart[group + 1]; equation++) {
      rowOfEquation[equation] = equations.push(equation) - 1;
    }
  }
  for (const group of groups) {
    for (let block = columnStart[group]; block < columnStart[group + 1]; block++) {
      const other = rowGroups[block];
      let place = valueStart[block];
      for (let j = groupStart[group]; j < groupStart[group + 1] && isInZone[other] === 1; j++) {
        for (let i = groupStart[other]; i < groupStart[other + 1]; i++) {
          places.push(place++);
          rows.push(rowOfEquation[i]);
          columns.push(rowOfEquation[j]);
          isMirrored.push(Number(other !== group));
        }
      }
    }
  }
  return {
    equations: new Int32Array(equations),
    rowOfEquation,
    places: new Int32Array(places),
    rows: new Int32Array(rows),
    columns: new Int32Array(columns),
    isMirrored: new Uint8Array(isMirrored),
  };
}

/** Both triangles of the complement, without its diagonal. */
function readRelief(factor: PanelFactor, rowOfColumn: Int32Array, size: number): Float64Array {
  const { panels } = factor.symbolic;
  const relief = new Float64Array(size * size);
  for (let panel = 0; panel < panels.count; panel++) {
    const { numbers } = factor.heapOf(panel);
    const first = panels.firstColumn[panel];
    const width = panelWidth(panels, panel);
    const padded = sliversFor(width) * SLIVER_ROWS;
    const height = width + rowsBelow(panels, panel);
    for (let j = 0; j < width; j++) {
      const column = rowOfColumn[first + j];
      const address = factor.storage.offsetOf[panel] + j * COLUMN_BYTES;
      for (let i = j + 1; i < height && column >= 0; i++) {
        const isBelow = i >= width;
        const row =
          rowOfColumn[isBelow ? panels.rows[panels.rowStart[panel] + i - width] : first + i];
        if (row >= 0) {
          const entry =
            numbers[(address + rowOffset(isBelow ? padded + i - width : i, width)) >> 3];
          relief[column * size + row] = relief[row * size + column] = ROOT * entry;
        }
      }
    }
  }
  return relief;
}
