// Saint-Venant torsion from the warping function, after Koczyk and Weese. Stresses are for G θ′ = 1.
import type { Host } from '../base/host.ts';
import { addLocalMatrix, createAssembly } from '../discrete/assembly.ts';
import { numberEquations } from '../discrete/equations.ts';
import { UnknownLayout } from '../discrete/unknowns.ts';
import { analysePattern, factorise } from '../linalg/direct-solver.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Point } from '../mesh/outline/outline.ts';
import type { AreaMoments } from './area-moments.ts';
import { forEachPoint, type SectionPoint } from './section-points.ts';

export interface Torsion {
  readonly torsionConstant: number;
  readonly shearCentre: Point;
  readonly warpingConstant: number;
  /** At each node: about the shear centre, and with a mean of zero. */
  readonly warping: Float64Array;
  /** τzx and τzy at each node, averaged over its cells. */
  readonly stresses: readonly [Float64Array, Float64Array];
  /** For each cell, about how much too large it makes the torsion constant. */
  readonly errors: Float64Array;
}

/** Solves ∫ ∇N·∇w dA = ∫ (y N,x − x N,y) dA, with w = 0 at the first node. No boundary needs a condition. */
async function warpingAbout(centre: Point, mesh: Mesh, host: Host): Promise<Float64Array> {
  const nodeCount = mesh.nodeLabels.length;
  const layout = new UnknownLayout();
  layout.add('warping', mesh.coordinates, 1);
  const equations = numberEquations(layout, new Uint8Array(nodeCount).fill(1, 1));
  const assembly = createAssembly(equations, [
    { offsets: mesh.cellOffsets, members: mesh.connectivity },
  ]);
  const warping = new Float64Array(nodeCount);
  const stride = 9;
  const local = new Float64Array(stride * stride);
  forEachPoint(mesh, centre, 'integration-points', ({ nodes, x, y, dA, dNdx, dNdy, isLast }) => {
    for (let a = 0; a < nodes.length; a++) {
      warping[nodes[a]] += (y * dNdx[a] - x * dNdy[a]) * dA;
      for (let b = 0; b < nodes.length; b++) {
        local[a * stride + b] += (dNdx[a] * dNdx[b] + dNdy[a] * dNdy[b]) * dA;
      }
    }
    if (isLast) {
      addLocalMatrix(assembly, nodes, local, stride);
      local.fill(0);
    }
  });
  const { matrix } = assembly;
  const factor = await factorise(
    analysePattern(matrix.pattern, equations.groupPositions),
    matrix,
    host,
  );
  warping[0] = 0;
  factor.solve(warping.subarray(1));
  factor.release();
  return warping;
}

function stressAlongX(point: SectionPoint, warping: Float64Array): number {
  return point.of(warping, point.dNdx) - point.y;
}

function stressAlongY(point: SectionPoint, warping: Float64Array): number {
  return point.of(warping, point.dNdy) + point.x;
}

function nodalStresses(mesh: Mesh, centre: Point, warping: Float64Array): Torsion['stresses'] {
  const [alongX, alongY, counts] = [0, 1, 2].map(() => new Float64Array(warping.length));
  forEachPoint(mesh, centre, 'nodes', (point) => {
    const node = point.nodes[point.place];
    counts[node]++;
    alongX[node] += (stressAlongX(point, warping) - alongX[node]) / counts[node];
    alongY[node] += (stressAlongY(point, warping) - alongY[node]) / counts[node];
  });
  return [alongX, alongY];
}

/** For a mesh of quadratic cells that is all one piece, and in which every node has a cell. */
export async function solveTorsion(mesh: Mesh, moments: AreaMoments, host: Host): Promise<Torsion> {
  const { area, centroid } = moments;
  const aboutCentroid = await warpingAbout(centroid, mesh, host);
  const stresses = nodalStresses(mesh, centroid, aboutCentroid);
  const errors = new Float64Array(mesh.cellTypes.length);
  const sums = { torsion: 0, w: 0, wx: 0, wy: 0, ww: 0 };
  forEachPoint(mesh, centroid, 'integration-points', (point) => {
    const { x, y, dA } = point;
    const w = point.of(aboutCentroid);
    const zx = stressAlongX(point, aboutCentroid);
    const zy = stressAlongY(point, aboutCentroid);
    // The polar moment less the work of the loads is the same, but cancels many digits in thin walls.
    sums.torsion += (zx * zx + zy * zy) * dA;
    sums.w += w * dA;
    sums.wx += w * x * dA;
    sums.wy += w * y * dA;
    errors[point.cell] +=
      ((zx - point.of(stresses[0])) ** 2 + (zy - point.of(stresses[1])) ** 2) * dA;
  });
  const { xx, yy, xy } = moments.secondMoments;
  const determinant = xx * yy - xy * xy;
  const shiftX = (sums.wx * xy - sums.wy * yy) / determinant;
  const shiftY = (sums.wx * xx - sums.wy * xy) / determinant;
  const warping = aboutCentroid.map((w, node) => {
    const x = mesh.coordinates[3 * node] - centroid[0];
    const y = mesh.coordinates[3 * node + 1] - centroid[1];
    return w - sums.w / area - shiftY * x + shiftX * y;
  });
  forEachPoint(mesh, centroid, 'integration-points', (point) => {
    sums.ww += point.of(warping) ** 2 * point.dA;
  });
  const shearCentre: Point = [centroid[0] + shiftX, centroid[1] + shiftY];
  return {
    torsionConstant: sums.torsion,
    shearCentre,
    warpingConstant: sums.ww,
    warping,
    stresses,
    errors,
  };
}

/** The largest resultant of the nodal stresses. */
export function peakStress({ stresses: [alongX, alongY] }: Torsion): {
  node: number;
  stress: number;
} {
  const sizes = alongX.map((own, node) => Math.hypot(own, alongY[node]));
  const node = sizes.reduce((top, own, at) => (own > sizes[top] ? at : top), 0);
  return { node, stress: sizes[node] };
}
