import type { Host } from '../../base/host.ts';
import type { BlockMatrix } from '../block-matrix.ts';
import { buildPattern, createMatrix, findBlock } from '../block-pattern.ts';
import {
  analysePattern,
  factorise,
  SingularMatrixError,
  type Factor,
  type Symbolic,
} from '../direct-solver.ts';
import type { Level } from './level.ts';

/** This share of its diagonal is added to a singular matrix. Its mechanism then stands out in any solution. */
const singularShift = 1e-11;

/** The level that is solved directly. */
export class CoarsestLevel {
  private readonly level: Level;
  private readonly matrix: BlockMatrix;
  private readonly symbolic: Symbolic;
  private factor?: Factor;

  constructor(level: Level, positions: Float64Array) {
    const { start, columns } = level.lower;
    const members = new Int32Array(2 * columns.length);
    for (let row = 0; row < level.count; row++) {
      for (let entry = start[row]; entry < start[row + 1]; entry++) {
        members[2 * entry] = row;
        members[2 * entry + 1] = columns[entry];
      }
    }
    const offsets = new Int32Array(columns.length + 1).map((_, pair) => 2 * pair);
    const groupStart = start.map((_, node) => 3 * node);
    this.level = level;
    this.matrix = createMatrix(buildPattern(groupStart, [{ offsets, members }]));
    this.symbolic = analysePattern(this.matrix.pattern, positions);
  }

  /** Answers false if the matrix has a negative eigenvalue. */
  async factorise(host: Host, signal?: AbortSignal): Promise<boolean> {
    this.release();
    for (const shift of [0, singularShift]) {
      this.fill(shift);
      try {
        this.factor = await factorise(this.symbolic, this.matrix, host, { signal });
        return true;
      } catch (error) {
        if (!(error instanceof SingularMatrixError)) {
          throw error;
        }
      }
    }
    return false;
  }

  solve(): void {
    const { loads, solution } = this.level;
    solution.set(loads);
    (this.factor as Factor).solve(solution);
  }

  release(): void {
    this.factor?.release();
    this.factor = undefined;
  }

  private fill(shift: number): void {
    const { start, columns, blocks } = this.level.lower;
    const { pattern, values } = this.matrix;
    for (let row = 0; row < this.level.count; row++) {
      for (let entry = start[row]; entry < start[row + 1]; entry++) {
        const at = pattern.valueStart[findBlock(pattern, row, columns[entry])];
        for (let i = 0; i < 3; i++) {
          for (let j = 0; j < 3; j++) {
            const isDiagonal = i === j && row === columns[entry];
            values[at + 3 * j + i] = blocks[9 * entry + 3 * i + j] * (isDiagonal ? 1 + shift : 1);
          }
        }
      }
    }
  }
}
