import type { Border } from '../border.ts';
import { choleskyInPlace, choleskySolve, symmetricEigen } from '../dense.ts';
import { SparseRows } from '../sparse-rows.ts';

/**
 * What a border adds to the steps of conjugate gradients. Multigrid's M sees only the sparse matrix.
 * The preconditioner is M + Bᵀ B, with B = |D|^½ S, which Woodbury's identity inverts. What it leaves
 * out has a low rank and a moderate size, and costs a few iterations.
 */
export class BorderTerms {
  readonly count: number;
  /** As given, but on the places of a finest vector. */
  private readonly border: Border;
  /** |D|^½, row by row. */
  private readonly root: Float64Array;
  /** M⁻¹ times each row of B, and the Cholesky factor of I + B M⁻¹ Bᵀ. */
  private readonly responses: Float64Array[] = [];
  private readonly capacitance: Float64Array;

  constructor({ shares, couplings, corner, anchors }: Border, placeOfEquation: Int32Array) {
    const { count } = shares;
    const placed = (rows: SparseRows): SparseRows =>
      Object.assign(new SparseRows(), rows, {
        columns: rows.columns.map((equation) => placeOfEquation[equation]),
      });
    const { values, vectors } = symmetricEigen(corner, count);
    this.count = count;
    this.border = {
      shares: placed(shares),
      couplings: placed(couplings),
      corner,
      anchors: new Map([...anchors].map(([at, stiffness]) => [placeOfEquation[at], stiffness])),
    };
    this.root = vectors.map((own, at) => own * Math.sqrt(Math.abs(values[Math.floor(at / count)])));
    this.capacitance = new Float64Array(count * count);
  }

  /** Overwrites `loads` with the next row of B, whose response must then be noted. */
  loadNext(loads: Float64Array): void {
    const { count, root, responses } = this;
    loads.fill(0);
    for (let k = 0; k < count; k++) {
      this.border.shares.addTo(loads, k, root[responses.length * count + k]);
    }
  }

  /** Answers false if the responses show that M is not positive definite. */
  noteResponse(solution: Float64Array): boolean {
    const { count, capacitance, responses } = this;
    const row = responses.push(solution.slice()) - 1;
    capacitance.set(timesSquare(this.root, this.motionsOf(solution)), row * count);
    capacitance[row * (count + 1)] += 1;
    return responses.length < count || choleskyInPlace(capacitance, count);
  }

  /** Turns M⁻¹ r into what the whole preconditioner makes of r. */
  correct(solution: Float64Array): void {
    const factors = timesSquare(this.root, this.motionsOf(solution));
    choleskySolve(this.capacitance, this.count, factors);
    this.responses.forEach((response, k) => subtract(solution, response, factors[k]));
  }

  /** Adds the border's part of the matrix times a direction, and answers its part of the energy. */
  addProduct(direction: Float64Array, response: Float64Array): number {
    const { shares, couplings, corner, anchors } = this.border;
    const motions = this.motionsOf(direction);
    let energy = 0;
    timesSquare(corner, motions).forEach((force, k) => {
      const pull = couplings.times(k, direction);
      shares.addTo(response, k, force + pull);
      couplings.addTo(response, k, motions[k]);
      energy += motions[k] * (force + 2 * pull);
    });
    anchors.forEach((stiffness, place) => {
      response[place] -= stiffness * direction[place];
      energy -= stiffness * direction[place] ** 2;
    });
    return energy;
  }

  private motionsOf(vector: Float64Array): Float64Array {
    return new Float64Array(this.count).map((_, k) => this.border.shares.times(k, vector));
  }
}

function timesSquare(matrix: Float64Array, vector: Float64Array): Float64Array {
  return vector.map((_, row) =>
    vector.reduce((sum, own, k) => sum + matrix[row * vector.length + k] * own, 0),
  );
}

function subtract(from: Float64Array, vector: Float64Array, factor: number): void {
  for (let at = 0; at < from.length; at++) {
    from[at] -= factor * vector[at];
  }
}
