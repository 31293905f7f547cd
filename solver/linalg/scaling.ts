import type { BlockMatrix, BlockPattern } from './block-matrix.ts';
import { diagonalOf } from './block-pattern.ts';

/** How far a scaled entry may exceed 1. Those of a positive definite matrix never do. */
const ALLOWANCE = 4;
const MOST_PASSES = 8;

export interface Scaling {
  /** The diagonal of S, such that each row of S A S has entries up to about 1. */
  readonly scales: Float64Array;
  /** Whether each equation is scaled by its own diagonal entry. Then units play no part. */
  readonly isDiagonal: boolean;
  /** Whether another choice of the trusted diagonal entries gives other scales. */
  readonly isContested: boolean;
}

/**
 * Where an entry is too large for its two diagonal entries, only the `trusted` one gives a scale,
 * and the other equation is scaled by its neighbours. So is one whose diagonal entry is zero.
 * Without `upper` only the lower triangle is read.
 */
export function equilibrate(matrix: BlockMatrix, trusted: 'larger' | 'smaller'): Scaling {
  const own = diagonalOf(matrix);
  let hasZero = false;
  for (let i = 0; i < own.length; i++) {
    hasZero ||= own[i] === 0;
    own[i] = 1 / Math.sqrt(Math.abs(own[i]));
  }
  const weak = findWeakDiagonals(matrix, own, trusted === 'larger');
  if (!hasZero && weak.length === 0) {
    return { scales: own, isDiagonal: true, isContested: false };
  }
  const scales = own.map((scale) => (scale === Infinity ? 0 : scale));
  weak.forEach((equation) => (scales[equation] = 0));
  for (let pass = 0; pass < MOST_PASSES && scales.includes(0); pass++) {
    largestInRows(matrix, scales).forEach((largest, i) => {
      if (scales[i] === 0 && largest > 0) {
        scales[i] = Math.min(1 / largest, own[i]);
      }
    });
  }
  if (scales.includes(0)) {
    largestInRows(matrix, new Float64Array(own.length).fill(1)).forEach((largest, i) => {
      scales[i] ||= largest > 0 ? Math.min(1 / Math.sqrt(largest), own[i]) : 1;
    });
  }
  // Only entries between two weak equations can still be too large.
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const sizes = largestInRows(matrix, scales).map((largest, i) => largest * scales[i]);
    if (!sizes.some((size) => size > ALLOWANCE)) {
      break;
    }
    sizes.forEach((size, i) => (scales[i] /= Math.sqrt(Math.max(size, 1))));
  }
  return { scales, isDiagonal: false, isContested: weak.length > 0 };
}

/** For each entry that `scales` leave too large, the one of its equations that gives way. */
function findWeakDiagonals(
  matrix: BlockMatrix,
  scales: Float64Array,
  trustsLarger: boolean,
): number[] {
  if (!hasLargeEntry(matrix, scales)) {
    return [];
  }
  const weak = new Set<number>();
  forEachCoupling(matrix, (row, column, size) => {
    const scaled = size * scales[row] * scales[column];
    if (scaled > ALLOWANCE && scaled < Infinity) {
      weak.add(scales[row] >= scales[column] === trustsLarger ? row : column);
    }
  });
  return [...weak];
}

/** A quick look at every stored entry, in which a stiffness matrix shows none that is too large. */
function hasLargeEntry({ pattern, values, upper }: BlockMatrix, scales: Float64Array): boolean {
  for (let group = 0; group < pattern.groupCount; group++) {
    if (isLargeInColumns(pattern, values, upper ?? values, scales, group)) {
      return true;
    }
  }
  return false;
}

function isLargeInColumns(
  { groupStart, columnStart, rowGroups, valueStart }: BlockPattern,
  values: Float64Array,
  upper: Float64Array,
  scales: Float64Array,
  group: number,
): boolean {
  const left = groupStart[group];
  const right = groupStart[group + 1];
  for (let block = columnStart[group]; block < columnStart[group + 1]; block++) {
    const top = groupStart[rowGroups[block]];
    const bottom = groupStart[rowGroups[block] + 1];
    for (let column = left, at = valueStart[block]; column < right; column++) {
      const scale = scales[column];
      for (let row = top; row < bottom; row++, at++) {
        const both = scales[row] * scale;
        if (Math.abs(values[at]) * both > ALLOWANCE || Math.abs(upper[at]) * both > ALLOWANCE) {
          return true;
        }
      }
    }
  }
  return false;
}

/** The largest entry of each row of A S, the diagonal aside. */
function largestInRows(matrix: BlockMatrix, scales: Float64Array): Float64Array {
  const largest = new Float64Array(scales.length);
  forEachCoupling(matrix, (row, column, size) => {
    largest[row] = Math.max(largest[row], size * scales[column]);
    largest[column] = Math.max(largest[column], size * scales[row]);
  });
  return largest;
}

/** Visits each place below the diagonal, with the larger in size of its entry and the mirrored one. */
function forEachCoupling(
  { pattern, values, upper }: BlockMatrix,
  visit: (row: number, column: number, size: number) => void,
): void {
  const { groupCount, groupStart, columnStart, rowGroups, valueStart } = pattern;
  const mirror = upper ?? values;
  for (let group = 0; group < groupCount; group++) {
    const left = groupStart[group];
    const width = groupStart[group + 1] - left;
    const origin = valueStart[columnStart[group]];
    for (let j = 0; j < width; j++) {
      for (let i = j + 1; i < width; i++) {
        const mirrored = upper === undefined ? 0 : Math.abs(values[origin + i * width + j]);
        visit(left + i, left + j, Math.max(Math.abs(values[origin + j * width + i]), mirrored));
      }
    }
    for (let block = columnStart[group] + 1; block < columnStart[group + 1]; block++) {
      const top = groupStart[rowGroups[block]];
      const bottom = groupStart[rowGroups[block] + 1];
      let at = valueStart[block];
      for (let column = left; column < left + width; column++) {
        for (let row = top; row < bottom; row++, at++) {
          visit(row, column, Math.max(Math.abs(values[at]), Math.abs(mirror[at])));
        }
      }
    }
  }
}
