import type { Host, WorkControl } from '../../base/host.ts';
import { nextTurn, runRanges, type RangeOptions } from '../../base/ranges.ts';
import { sharedInt32 } from '../../base/shared-arrays.ts';
import type { BlockMatrix } from '../block-matrix.ts';
import { findAggregates } from './aggregates.ts';
import type { Arena } from './arena.ts';
import { blockKernels } from './block-kernels.ts';
import { transposeRows, type BlockRows } from './block-rows.ts';
import { orderChunks, type ChunkOrder } from './chunk-order.ts';
import { CoarsestLevel } from './coarsest-level.ts';
import { copyTask } from './copy-task.ts';
import { cornerGrid, type CoarseGrid } from './corner-grid.ts';
import type { FinestLevel } from './finest-level.ts';
import { createJacobiStep, fillJacobiStep } from './jacobi-step.ts';
import { createLevel, inversionTask, type Level } from './level.ts';
import type { ArrangedNodes, MatrixGeometry } from './nodes.ts';
import { rigidGrid } from './rigid-grid.ts';
import { TripleProduct } from './triple-product.ts';

/** From the next coarser level to this one, and by its transpose back. */
export interface Transfer {
  readonly interpolation: BlockRows;
  readonly order: ChunkOrder;
}

/** Why a matrix cannot be positive definite. `place` is an unknown without stiffness, in a finest vector. */
export interface Flaw {
  readonly place?: number;
}

/** The last level so far, and what the next is made from. */
interface Frontier {
  readonly nodes: ArrangedNodes;
  readonly partners?: Int32Array;
  /** These need no values, so the finest level gets them while its own are copied. */
  readonly upper?: BlockRows;
  readonly corners?: CoarseGrid;
}

const STAGE = 'Preparing multigrid';
/** The coarsest level is solved on one thread in every cycle, so it must be small beside the finest. */
const coarsestNodes = 400;
const coarsestShare = 0.004;
const leastCoarsening = 1.5;

/** Ever coarser copies of a matrix. Their grids and patterns serve all matrices of one pattern. */
export class Hierarchy {
  readonly finest: FinestLevel;
  readonly levels: Level[] = [];
  readonly transfers: Transfer[] = [];
  private readonly arena: Arena;
  private readonly host: Host;
  private readonly geometry: MatrixGeometry;
  /** For each transfer, what makes its values and those of the coarser level anew. */
  private readonly refreshers: ((signal?: AbortSignal) => Promise<unknown>)[] = [];
  private frontier: Frontier;
  private coarsest?: CoarsestLevel;

  constructor(arena: Arena, host: Host, finest: FinestLevel, geometry: MatrixGeometry) {
    this.arena = arena;
    this.host = host;
    this.geometry = geometry;
    this.finest = finest;
    this.frontier = { nodes: finest.nodes };
  }

  /** Takes on the values of a matrix. The first one also decides the aggregates. */
  async fill(matrix: BlockMatrix, { signal, onProgress }: WorkControl): Promise<Flaw | undefined> {
    const meanwhile = this.levels.length === 0 ? (): void => this.addFinest() : undefined;
    await this.copy(matrix, false, { signal, meanwhile });
    for (let depth = 0; ; depth++) {
      onProgress?.(STAGE, 1 - 0.7 * 0.5 ** depth);
      const place = await this.invert(this.levels[depth], signal);
      if (place >= 0) {
        return depth === 0 ? { place } : {};
      }
      if (depth < this.refreshers.length) {
        await this.refreshers[depth](signal);
      } else if (this.coarsest !== undefined || !(await this.addLevel(signal))) {
        this.coarsest ??= new CoarsestLevel(this.levels[depth], this.frontier.nodes.positions);
        return (await this.coarsest.factorise(this.host, signal)) ? undefined : {};
      }
    }
  }

  /** Writes the values that it last took on into a matrix. */
  restore(matrix: BlockMatrix, signal?: AbortSignal): Promise<void> {
    return this.copy(matrix, true, { signal });
  }

  solveCoarsest(): void {
    (this.coarsest as CoarsestLevel).solve();
  }

  release(): void {
    this.coarsest?.release();
  }

  private copy(
    { values }: BlockMatrix,
    isRestoring: boolean,
    options: Omit<RangeOptions, 'grain'>,
  ): Promise<void> {
    const { lower, nodes, sources } = this.finest;
    const input = { lower, directions: nodes.directions, sources, values, isRestoring };
    return runRanges(this.host.pool, copyTask, input, nodes.count, { ...options, grain: 1000 });
  }

  private async invert(level: Level, signal?: AbortSignal): Promise<number> {
    const limp = sharedInt32([-1]);
    const options = { grain: 10_000, signal };
    await runRanges(this.host.pool, inversionTask, { level, limp }, level.count, options);
    return limp[0];
  }

  private addFinest(): void {
    const { arena } = this;
    const { nodes, lower } = this.finest;
    this.levels.push(createLevel(arena, nodes, lower));
    const upper = transposeRows(arena, lower, nodes.count, true);
    this.frontier = {
      nodes,
      upper,
      corners: cornerGrid(arena, nodes, this.geometry.findCorners()),
    };
  }

  /** Answers false if the last level is coarse enough, or cannot be coarsened. */
  private async addLevel(signal?: AbortSignal): Promise<boolean> {
    const { arena, host, levels } = this;
    const { nodes, partners, corners } = this.frontier;
    const level = levels[levels.length - 1];
    const { lower } = level;
    if (level.count <= Math.max(coarsestNodes, coarsestShare * levels[0].count)) {
      return false;
    }
    await nextTurn();
    const upper = this.frontier.upper ?? transposeRows(arena, lower, level.count, true);
    const grid = corners ?? rigidGrid(arena, nodes, findAggregates(nodes, lower, upper, partners));
    const columnCount = grid.nodes.count;
    if (columnCount * leastCoarsening > level.count) {
      return false;
    }
    const factors = { lower, upper, columnCount, right: grid.interpolation };
    let smooth = (_?: AbortSignal): Promise<BlockRows> => Promise.resolve(grid.interpolation);
    if (corners === undefined) {
      const left = createJacobiStep(arena, nodes);
      const smoothing = new TripleProduct(arena, host, { ...factors, left, isSymmetric: false });
      smooth = (own) => {
        fillJacobiStep(left, level, blockKernels(host.kernels, arena.memory));
        return smoothing.compute(own);
      };
    }
    const right = await smooth(signal);
    const left = transposeRows(arena, right, columnCount);
    const galerkin = new TripleProduct(arena, host, { ...factors, left, right, isSymmetric: true });
    levels.push(createLevel(arena, grid.nodes, await galerkin.compute(signal)));
    const order = orderChunks(right, level.chunkStart, columnCount);
    this.transfers.push({ interpolation: right, order });
    this.refreshers.push((own) => smooth(own).then(() => galerkin.compute(own)));
    this.frontier = grid;
    return true;
  }
}
