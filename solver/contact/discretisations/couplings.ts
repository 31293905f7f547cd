import type { FacePoint } from '../face-point.ts';
import { withRoom } from '../points.ts';
import type { Face } from '../surface.ts';

/** The integrals of the shape functions N_a of one own face times those of some faces, N′. */
export class Couplings {
  readonly faces: Face[] = [];
  /** Where each of them begins in `values`. */
  readonly starts: number[] = [];
  /** For each a, and within it for each N′, `width` numbers. The first is ∫ N_a N′. */
  values = new Float64Array(0);
  width = 1;
  /** Where ∫ N_a N′ n and ∫ N_a ∇N′ are among those, or 0 if they are not. */
  normalsAt = 0;
  gradientsAt = 0;
  private readonly row = new Float64Array(63);
  private count = 0;
  private end = 0;

  begin(count: number, withNormals: boolean, withGradients: boolean): void {
    this.count = count;
    this.normalsAt = withNormals ? 1 : 0;
    this.gradientsAt = withGradients ? 1 + 3 * this.normalsAt : 0;
    this.width = 1 + (withNormals ? 3 : 0) + (withGradients ? 3 : 0);
    this.faces.length = 0;
    this.starts.length = 0;
    this.end = 0;
  }

  /** Adds a sample. `shapes` are N_a. */
  add(shapes: Float64Array, other: FacePoint, area: number, normal: Float64Array): void {
    const { count, faces } = this;
    const length = this.width * other.face.nodes.length;
    if (faces.length === 0 || faces[faces.length - 1] !== other.face) {
      faces.push(other.face);
      this.starts.push(this.end);
      this.values = withRoom(this.values, this.end + count * length);
      this.values.fill(0, this.end, (this.end += count * length));
    }
    const { values } = this;
    const row = this.width === 1 ? other.values : this.rowOf(other, normal);
    for (let a = 0, at = this.end - count * length; a < count; a++) {
      const share = area * shapes[a];
      for (let b = 0; b < length; b++) {
        values[at++] += share * row[b];
      }
    }
  }

  private rowOf(point: FacePoint, normal: Float64Array): Float64Array {
    const { row, width, normalsAt, gradientsAt } = this;
    const { frame, values, gradients, jacobian } = point;
    const { nodeCount, dimension } = point.face.topology;
    for (let i = 0; i < 3; i++) {
      const j = (i + 1) % 3;
      const k = (i + 2) % 3;
      const ofXi = (frame[3 + j] * frame[6 + k] - frame[3 + k] * frame[6 + j]) / jacobian;
      const ofEta = (frame[6 + j] * frame[k] - frame[6 + k] * frame[j]) / jacobian;
      for (let b = 0; b < nodeCount; b++) {
        row[width * b] = values[b];
        if (normalsAt > 0) {
          row[width * b + normalsAt + i] = values[b] * normal[i];
        }
        if (gradientsAt > 0) {
          row[width * b + gradientsAt + i] =
            gradients[dimension * b] * ofXi + (dimension === 2 ? gradients[2 * b + 1] * ofEta : 0);
        }
      }
    }
    return row;
  }
}
