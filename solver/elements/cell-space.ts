/**
 * The arithmetic of a solid cell. All addresses are bytes in one memory, and the arrays are laid out
 * as those of `Kinematics` and `StrainMeasure`. `work` has room for `workLength` numbers.
 */
export interface CellKernels {
  /**
   * Maps the reference cell onto nodes at `offsets` from an `origin`. `table` has ∂N/∂ξ, ∂N/∂η, ∂N/∂ζ
   * and N for each node at each point, and then the points' weights.
   */
  mapSolid(
    offsets: number,
    origin: number,
    table: number,
    nodeCount: number,
    pointCount: number,
    gradients: number,
    volumes: number,
    positions: number,
    work: number,
  ): void;
  /** ∂u_i/∂x_j, nine numbers a point. */
  displacementGradients(
    gradients: number,
    slotCount: number,
    pointCount: number,
    displacements: number,
    tensors: number,
    work: number,
  ): void;
  /** ε = B u. */
  smallStrains(
    gradients: number,
    slotCount: number,
    pointCount: number,
    displacements: number,
    strains: number,
    work: number,
  ): void;
  /** f = ∫ Bᵀ σ dV. */
  stressForces(
    gradients: number,
    volumes: number,
    slotCount: number,
    pointCount: number,
    stresses: number,
    forces: number,
    work: number,
  ): void;
  /** f_a = Σ P ∇N_a, where P has nine numbers a point and includes its volume. */
  nominalForces(
    gradients: number,
    slotCount: number,
    pointCount: number,
    tensors: number,
    forces: number,
    work: number,
  ): void;
  /** K_ab = ∫ B_aᵀ D B_b dV, between the slots from `firstSlot` on. */
  tangentStiffness(
    gradients: number,
    volumes: number,
    slotCount: number,
    pointCount: number,
    tangents: number,
    firstSlot: number,
    isSymmetric: boolean,
    stiffness: number,
    work: number,
  ): void;
  /** Writes each tangent times its volume as moduli A_ijkl, 81 numbers a point. */
  expandTangents(volumes: number, pointCount: number, tangents: number, moduli: number): void;
  /** K_ai,bk = Σ ∂N_a/∂x_j A_ijkl ∂N_b/∂x_l, between the slots from `firstSlot` on. */
  moduliStiffness(
    gradients: number,
    slotCount: number,
    pointCount: number,
    moduli: number,
    firstSlot: number,
    isSymmetric: boolean,
    stiffness: number,
    work: number,
  ): void;
  /** Takes six numbers a point to the nodes, three nodes at a time. `weights` has their three for each point. */
  extrapolateTensors(
    weights: number,
    nodeCount: number,
    pointCount: number,
    atPoints: number,
    atNodes: number,
  ): void;
}

export function workLength(slotCount: number, pointCount: number): number {
  return 135 * pointCount + 18 * slotCount;
}

interface Scratch {
  readonly memory: WebAssembly.Memory;
  readonly kernels: CellKernels;
  /** The space whose constants the memory holds. */
  holder?: CellSpace;
}

const pageBytes = 65536;
const lineBytes = 64;
const scratches = new WeakMap<WebAssembly.Module, Scratch>();

function scratchOf(module: WebAssembly.Module): Scratch {
  let scratch = scratches.get(module);
  if (scratch === undefined) {
    const memory = new WebAssembly.Memory({ initial: 4, maximum: 16384, shared: true });
    const { exports } = new WebAssembly.Instance(module, { env: { memory } });
    scratch = { memory, kernels: exports as unknown as CellKernels };
    scratches.set(module, scratch);
  }
  return scratch;
}

/**
 * The arrays of one cell, where the kernels can reach them. A process can have only so many memories,
 * so all spaces of a thread overlap in one. An array therefore holds nothing at first, and keeps its
 * values only until another space is entered.
 */
export class CellSpace {
  readonly kernels: CellKernels;
  private readonly scratch: Scratch;
  private readonly constants: (readonly [Float64Array, Float64Array])[] = [];
  private usedBytes = 0;

  constructor(module: WebAssembly.Module) {
    this.scratch = scratchOf(module);
    this.kernels = this.scratch.kernels;
  }

  array(length: number): Float64Array {
    const { memory } = this.scratch;
    const start = this.usedBytes;
    this.usedBytes += Math.ceil((8 * length) / lineBytes) * lineBytes;
    // A kernel may read a few numbers beyond an array.
    const lacking = this.usedBytes + lineBytes - memory.buffer.byteLength;
    if (lacking > 0) {
      memory.grow(Math.ceil(lacking / pageBytes));
    }
    return new Float64Array(memory.buffer, start, length);
  }

  /** An array that has these values whenever the space has been entered. */
  constant(values: Float64Array): Float64Array {
    const array = this.array(values.length);
    this.constants.push([array, values]);
    this.scratch.holder = undefined;
    return array;
  }

  enter(): void {
    if (this.scratch.holder !== this) {
      this.scratch.holder = this;
      this.constants.forEach(([array, values]) => array.set(values));
    }
  }
}

/** An array in a cell's space, if it has one. */
export function cellArray(space: CellSpace | undefined, length: number): Float64Array {
  return space?.array(length) ?? new Float64Array(length);
}
