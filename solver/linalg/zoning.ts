import type { Host, WorkControl } from '../base/host.ts';
import type { BlockMatrix } from './block-matrix.ts';
import { createMatrix, diagonalOf } from './block-pattern.ts';
import type { Factor, FactorMethod } from './factor.ts';
import { identityOrder } from './ordering/graph.ts';
import { SingularMatrixError } from './singular-matrix-error.ts';
import type { Symbolic } from './symbolic.ts';
import { withZoneLast, Zone } from './zone.ts';

/** A cheaper factorisation is not worth a zone. */
const LEAST_FLOPS = 3e7;
/** The arithmetic of a zone beside that of the whole: what it may take for room to grow, and at most. */
const ROOMY_SHARE = 1 / 16;
const GREATEST_SHARE = 1 / 3;
/** A larger zone gets this many times the equations that it needs. */
const MARGIN = 1.25;
/** These two keep its memory small beside that of an ordinary factor. */
const MOST_EQUATIONS = 2000;
const SPARE_BYTES = 5e7;
/** A zone costs about this many ordinary factorisations to make. */
const PAYING_USES = 3;
/** Of a smaller pivot, the ordinary factorisation is the judge. */
const SUSPECT_PIVOT = 1e-7;
/** Entries that differ by this share of their diagonal entries differ by rounding. */
const ROUNDING = 1e-14;

/**
 * Spares most of the work in a series of matrices that change only in a small zone, as those of
 * linear bodies in contact do. It checks every matrix, so a wrong forecast costs only time.
 */
export class Zoning {
  readonly symbolic: Symbolic;
  private readonly leastFlops: number;
  private zone?: Zone;
  /** The matrix that the zone was made from, and by group the root of a change that is rounding. */
  private base?: BlockMatrix;
  private readonly roundings: Float64Array;
  /** 1 for each group that has changed outside a zone. */
  private readonly hasChanged: Uint8Array;
  private uses = 0;
  /** The matrices to let pass before the next zone, and after the next one that does not pay. */
  private waiting = 0;
  private patience = 2;

  constructor(symbolic: Symbolic, leastFlops = LEAST_FLOPS) {
    this.symbolic = symbolic;
    this.leastFlops = leastFlops;
    this.roundings = new Float64Array(symbolic.pattern.groupCount);
    this.hasChanged = new Uint8Array(symbolic.pattern.groupCount);
  }

  /**
   * A factor, or none if the matrix had better be factorised as a whole. It serves until the next
   * call. `forecast` says how far each group is from changing: −∞ if it does, ∞ if nothing is known.
   */
  async factorise(
    matrix: BlockMatrix,
    forecast: () => Float64Array,
    host: Host,
    control: WorkControl,
    method: FactorMethod,
  ): Promise<Factor | undefined> {
    if (this.zone !== undefined && this.noteChanges(matrix, this.zone.isInZone)) {
      this.retire();
    }
    try {
      if (
        this.zone === undefined &&
        this.symbolic.flops >= this.leastFlops &&
        this.waiting-- <= 0
      ) {
        this.zone = await this.createZone(matrix, forecast(), host, control);
      }
      const factor = await this.zone?.factorise(matrix, host, control, method);
      if (factor !== undefined && factor.smallestPivotRatio >= SUSPECT_PIVOT) {
        this.uses++;
        return factor;
      }
      factor?.release();
    } catch (error) {
      if (!(error instanceof SingularMatrixError)) {
        throw error;
      }
    }
    // Two factors would take twice the memory.
    if (this.waiting < 0 || this.zone !== undefined) {
      this.retire();
    }
    return undefined;
  }

  release(): void {
    this.zone?.release();
    this.zone = undefined;
    this.uses = 0;
  }

  /** Zones that do not pay are tried ever more seldom. */
  private retire(): void {
    const hasPaid = this.uses >= PAYING_USES;
    this.waiting = hasPaid ? 0 : this.patience;
    this.patience = hasPaid ? 2 : 2 * this.patience;
    this.release();
  }

  private async createZone(
    matrix: BlockMatrix,
    distances: Float64Array,
    host: Host,
    control: WorkControl,
  ): Promise<Zone | undefined> {
    let isInZone = this.choose(distances);
    if (isInZone === undefined) {
      return undefined;
    }
    const base = this.keep(matrix);
    // What is unsymmetric belongs to the zone as well.
    if (this.noteChanges(matrix, isInZone)) {
      isInZone = this.choose(distances);
      if (isInZone === undefined || this.noteChanges(matrix, isInZone)) {
        return undefined;
      }
    }
    const symbolic = await withZoneLast(this.symbolic, isInZone, control.signal);
    return symbolic.factorBytes > 1.1 * this.symbolic.factorBytes + SPARE_BYTES
      ? undefined
      : Zone.create(symbolic, base, isInZone, host, control);
  }

  private keep(matrix: BlockMatrix): BlockMatrix {
    const { groupStart } = matrix.pattern;
    const diagonal = diagonalOf(matrix);
    this.base ??= createMatrix(matrix.pattern);
    this.base.values.set(matrix.values);
    for (let group = 0; group < this.roundings.length; group++) {
      let least = Infinity;
      for (let at = groupStart[group]; at < groupStart[group + 1]; at++) {
        least = Math.min(least, Math.abs(diagonal[at]));
      }
      this.roundings[group] = Math.sqrt(ROUNDING * least);
    }
    return this.base;
  }

  /** The groups that change, and those that are nearest to it, unless they are too many or none. */
  private choose(distances: Float64Array): Uint8Array | undefined {
    const { pattern, flops } = this.symbolic;
    const sizeOf = (group: number): number =>
      pattern.groupStart[group + 1] - pattern.groupStart[group];
    const known = distances.map((distance, group) =>
      distance === Infinity && this.hasChanged[group] === 1 ? -Infinity : distance,
    );
    const groups = identityOrder(pattern.groupCount)
      .filter((group) => known[group] < Infinity)
      .sort((a, b) => known[a] - known[b] || a - b);
    const needed = groups.reduce((sum, own) => sum + (known[own] > -Infinity ? 0 : sizeOf(own)), 0);
    const sizeAt = (share: number): number =>
      Math.min(Math.cbrt(3 * share * flops), MOST_EQUATIONS);
    const greatest = sizeAt(GREATEST_SHARE);
    const wanted = Math.min(Math.max(MARGIN * needed, sizeAt(ROOMY_SHARE)), greatest);
    const isInZone = new Uint8Array(pattern.groupCount);
    for (let at = 0, size = 0; at < groups.length && size < wanted; at++) {
      isInZone[groups[at]] = 1;
      size += sizeOf(groups[at]);
    }
    return groups.length > 0 && needed <= greatest ? isInZone : undefined;
  }

  /** Marks the groups of each block outside the zone that is not that of the base, or its mirror image. */
  private noteChanges({ pattern, values, upper }: BlockMatrix, isInZone: Uint8Array): boolean {
    const { groupCount, groupStart, columnStart, rowGroups, valueStart } = pattern;
    const { roundings, hasChanged } = this;
    const kept = (this.base as BlockMatrix).values;
    let isChanged = false;
    for (let group = 0; group < groupCount; group++) {
      const width = groupStart[group + 1] - groupStart[group];
      // Most columns are the same to the last bit, but for the symmetry of their first block.
      const next = columnStart[group] + 1;
      const isRestSame = isSame(
        values,
        upper ?? values,
        kept,
        valueStart[next],
        valueStart[columnStart[group + 1]],
      );
      const endBlock = isRestSame ? next : columnStart[group + 1];
      for (let block = columnStart[group]; block < endBlock; block++) {
        const other = rowGroups[block];
        const first = valueStart[block];
        const end = isInZone[group] === 1 && isInZone[other] === 1 ? first : valueStart[block + 1];
        let change = 0;
        for (let at = first; at < end; at++) {
          change += Math.abs(values[at] - kept[at]);
        }
        for (let at = first; at < end && upper !== undefined; at++) {
          const mirrored =
            other === group
              ? values[first + ((at - first) % width) * width + Math.floor((at - first) / width)]
              : upper[at];
          change += Math.abs(mirrored - kept[at]);
        }
        if (!(change <= roundings[group] * roundings[other])) {
          hasChanged[group] = hasChanged[other] = 1;
          isChanged = true;
        }
      }
    }
    return isChanged;
  }
}

function isSame(
  values: Float64Array,
  upper: Float64Array,
  kept: Float64Array,
  first: number,
  end: number,
): boolean {
  for (let at = first; at < end; at++) {
    if (values[at] !== kept[at] || upper[at] !== kept[at]) {
      return false;
    }
  }
  return true;
}
