import { sharedInt32 } from '../base/shared-arrays.ts';
import type { Steps } from '../base/steps.ts';
import type { BlockMatrix } from '../linalg/block-matrix.ts';
import type { Border } from '../linalg/border.ts';
import type { Numbering } from './assembly.ts';
import type { Expansions } from './elimination.ts';
import { numberEquations, type Equations } from './equations.ts';
import { Folding } from './folding.ts';
import { RowSum, SparseRows } from '../linalg/sparse-rows.ts';
import type { UnknownLayout } from './unknowns.ts';
import { addAnchors, wideDependents } from './wide-rows.ts';

export interface Reduced {
  readonly matrix: BlockMatrix;
  readonly border?: Border;
}

/**
 * The matrix Tᵀ K T that is left when dependent unknowns are replaced by those they follow.
 *
 * It shares its memory with K. The owners of dependent unknowns are assembled into extra groups,
 * which come first, and are then folded onto the others. So a joint costs by its own size alone.
 */
export class Reduction {
  /** Those of the independent unknowns. */
  readonly equations: Equations;
  /** What K must be assembled by. */
  readonly numbering: Numbering;
  private readonly isAssembled: Uint8Array;
  private readonly hasEquation: Uint8Array;
  /** The equations that are folded, the unknown of each, and its row of T in the assembly's numbers. */
  private readonly folded: Equations;
  private readonly foldedUnknowns: Int32Array;
  private shares: SparseRows;
  /** The unknowns of the border, whose rows of T are left empty. */
  private readonly wide: readonly number[];
  private expansions: Expansions;
  private readonly groupOfEquation: Int32Array;
  /** The groups that the pattern lets each folded group follow. */
  private readonly reaches: SparseRows;
  private made?: { readonly folding: Folding; readonly reduced: BlockMatrix };

  /** `isAssembled` is 1 for each unknown that has a row in K. */
  constructor(
    layout: UnknownLayout,
    isAssembled: Uint8Array,
    expansions: Expansions,
    unsymmetric = false,
  ) {
    this.isAssembled = isAssembled;
    this.expansions = expansions;
    this.wide = unsymmetric ? [] : wideDependents(expansions, (own) => isAssembled[own] === 1);
    this.hasEquation = independentUnknowns(isAssembled, expansions);
    this.equations = numberEquations(layout, this.hasEquation);
    const { ownerStart } = this.equations;
    const isFolded = new Uint8Array(layout.unknownCount);
    for (const dependent of expansions.dependents.filter((own) => isAssembled[own] === 1)) {
      const owner = layout.ownerOf(dependent);
      for (let unknown = ownerStart[owner]; unknown < ownerStart[owner + 1]; unknown++) {
        isFolded[unknown] = isAssembled[unknown] | this.hasEquation[unknown];
      }
    }
    this.folded = numberEquations(layout, isFolded);
    this.foldedUnknowns = new Int32Array(this.folded.count);
    for (let unknown = 0, count = 0; unknown < isFolded.length; unknown++) {
      if (isFolded[unknown] === 1) {
        this.foldedUnknowns[count++] = unknown;
      }
    }
    const { equationOfUnknown, groupOfOwner, groupStart } = joined(this.folded, this.equations);
    const groupCount = groupStart.length - 1;
    this.groupOfEquation = new Int32Array(groupStart[groupCount]);
    for (let group = 0; group < groupCount; group++) {
      for (let equation = groupStart[group]; equation < groupStart[group + 1]; equation++) {
        this.groupOfEquation[equation] = group;
      }
    }
    this.shares = this.sharesOf(expansions);
    this.reaches = this.reachesOf(this.shares);
    this.numbering = {
      ownerStart,
      equationOfUnknown,
      groupOfOwner,
      groupStart,
      reaches: this.reaches,
    };
  }

  /** Takes on other shares of the same dependents. Answers false if the matrix has no room for them. */
  follow(expansions: Expansions): boolean {
    const hasEquation = independentUnknowns(this.isAssembled, expansions);
    if (!hasEquation.every((has, unknown) => has === this.hasEquation[unknown])) {
      return false;
    }
    const { groupStart } = this.folded;
    const { reaches, groupOfEquation } = this;
    const shares = this.sharesOf(expansions);
    const openTo = new Int32Array(this.numbering.groupStart.length).fill(-1);
    for (let group = 0; group < reaches.count; group++) {
      for (let at = reaches.starts[group]; at < reaches.starts[group + 1]; at++) {
        openTo[reaches.columns[at]] = group;
      }
      const end = shares.starts[groupStart[group + 1]];
      for (let at = shares.starts[groupStart[group]]; at < end; at++) {
        if (openTo[groupOfEquation[shares.columns[at]]] !== group) {
          return false;
        }
      }
    }
    this.shares = shares;
    this.expansions = expansions;
    return true;
  }

  /** It must always be given the same matrix, newly assembled, which it overwrites. */
  *reduce(assembled: BlockMatrix): Steps<Reduced> {
    this.made ??= {
      folding: new Folding(assembled.pattern, this.reaches.count),
      reduced: trailingPart(assembled, this.equations.groupStart),
    };
    const { folding, reduced: matrix } = this.made;
    const wide = this.wide.map((unknown) => this.folded.equationOfUnknown[unknown]);
    const { couplings, corner } = folding.setAside(assembled, this.shares, wide);
    yield* folding.fold(assembled, this.shares);
    if (wide.length === 0) {
      return { matrix };
    }
    const { dependents, shares: all } = this.expansions;
    const shares = new SparseRows();
    for (const unknown of this.wide) {
      for (const [master, share] of all.termsOf(dependents.indexOf(unknown))) {
        shares.push(this.equations.equationOfUnknown[master], share);
      }
      shares.endRow();
    }
    const anchors = addAnchors(matrix, shares, corner);
    return { matrix, border: { shares, couplings, corner, anchors } };
  }

  private sharesOf({ dependents, shares: { starts, columns, values } }: Expansions): SparseRows {
    const { equationOfUnknown: foldedAs, count } = this.folded;
    const { equationOfUnknown } = this.equations;
    const rowOf = new Int32Array(count).fill(-1);
    dependents.forEach((unknown, row) => {
      if (foldedAs[unknown] >= 0) {
        rowOf[foldedAs[unknown]] = row;
      }
    });
    const shares = new SparseRows();
    rowOf.forEach((row, equation) => {
      if (row < 0) {
        shares.push(count + equationOfUnknown[this.foldedUnknowns[equation]], 1);
      } else if (!this.wide.includes(dependents[row])) {
        for (let at = starts[row]; at < starts[row + 1]; at++) {
          shares.push(count + equationOfUnknown[columns[at]], values[at]);
        }
      }
      shares.endRow();
    });
    return shares;
  }

  private reachesOf({ starts, columns }: SparseRows): SparseRows {
    const { groupStart } = this.folded;
    const reaches = new SparseRows();
    const seen = new RowSum();
    for (let group = 0; group + 1 < groupStart.length; group++) {
      for (let at = starts[groupStart[group]]; at < starts[groupStart[group + 1]]; at++) {
        if (seen.add(this.groupOfEquation[columns[at]], 0)) {
          reaches.push(this.groupOfEquation[columns[at]], 0);
        }
      }
      reaches.endRow();
      seen.clear();
    }
    return reaches;
  }
}

/** 1 for each that has a stiffness of its own, or is followed by one that has. */
function independentUnknowns(
  isAssembled: Uint8Array,
  { dependents, shares: { starts, columns } }: Expansions,
): Uint8Array {
  const marks = isAssembled.slice();
  dependents.forEach((unknown, row) => {
    marks[unknown] = 0;
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      marks[columns[at]] |= isAssembled[unknown];
    }
  });
  return marks;
}

/** The second's equations after the first's. What is in both is assembled into the first. */
function joined(
  first: Equations,
  second: Equations,
): Pick<Equations, 'equationOfUnknown' | 'groupOfOwner' | 'groupStart'> {
  const firstGroups = first.groupStart.length - 1;
  const merge = (own: Int32Array, later: Int32Array, shift: number): Int32Array => {
    const numbers = sharedInt32(own.length);
    for (let at = 0; at < own.length; at++) {
      numbers[at] = own[at] < 0 && later[at] >= 0 ? later[at] + shift : own[at];
    }
    return numbers;
  };
  const groupStart = new Int32Array(firstGroups + second.groupStart.length);
  groupStart.set(first.groupStart);
  groupStart.set(shifted(second.groupStart, 0, first.count), firstGroups);
  return {
    equationOfUnknown: merge(first.equationOfUnknown, second.equationOfUnknown, first.count),
    groupOfOwner: merge(first.groupOfOwner, second.groupOfOwner, firstGroups),
    groupStart,
  };
}

/** The numbers from `first` on, each plus `shift`. */
function shifted(numbers: Int32Array, first: number, shift: number): Int32Array {
  const result = sharedInt32(numbers.length - first);
  for (let at = 0; at < result.length; at++) {
    result[at] = numbers[first + at] + shift;
  }
  return result;
}

/** The last groups of a matrix as one of their own, on the same values. */
function trailingPart(
  { pattern, values, upper }: BlockMatrix,
  groupStart: Int32Array,
): BlockMatrix {
  const groupCount = groupStart.length - 1;
  const firstGroup = pattern.groupCount - groupCount;
  const firstBlock = pattern.columnStart[firstGroup];
  const firstValue = pattern.valueStart[firstBlock];
  return {
    pattern: {
      groupCount,
      groupStart,
      columnStart: shifted(pattern.columnStart, firstGroup, -firstBlock),
      rowGroups: shifted(pattern.rowGroups, firstBlock, -firstGroup),
      valueStart: shifted(pattern.valueStart, firstBlock, -firstValue),
    },
    values: values.subarray(firstValue),
    ...(upper && { upper: upper.subarray(firstValue) }),
  };
}
