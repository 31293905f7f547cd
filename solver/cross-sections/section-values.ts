import { ModelError } from '../base/errors.ts';
import type { Host } from '../base/host.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { OutlineMesher } from '../mesh/outline/outline-mesher.ts';
import { angleAfter, boundaryOf, type Outline, type Point } from '../mesh/outline/outline.ts';
import { quadraticTriangles } from '../mesh/outline/quadratic-triangles.ts';
import { areaMoments, principalMoments } from './area-moments.ts';
import type { AreaMoments, PrincipalMoments } from './area-moments.ts';
import { peakStress, solveTorsion, type Torsion } from './torsion.ts';

/** Points are in the outline's own coordinates. */
export interface SectionValues extends AreaMoments {
  readonly principalMoments: PrincipalMoments;
  readonly torsionConstant: number;
  readonly shearCentre: Point;
  readonly warpingConstant: number;
  /** The torque over the largest shear stress. None where a corner makes that stress infinite. */
  readonly torsionModulus: number | null;
  readonly peakStressAt: Point | null;
  readonly singularCorners: readonly Point[];
  readonly tolerance: number;
  readonly elements: number;
}

export const defaultTolerance = 1e-4;
const tolerances = { least: 1e-7, greatest: 0.01 };
/** Each refinement takes the cells that have this share of the estimated error. */
const refinedShare = 0.9;
const fewestTriangles = 100;
/** The stress at a corner that is blunter than this is less than 1% higher at a tenth of the distance. */
const singularAngle = 1.004 * Math.PI;
/** The cells near the peak of stress are refined until theirs is this near to the averaged one. */
const stressTolerance = 1e-3;

interface Solution {
  readonly mesh: Mesh;
  readonly moments: AreaMoments;
  readonly torsion: Torsion;
}

async function solveOn(mesher: OutlineMesher, host: Host): Promise<Solution> {
  const mesh = quadraticTriangles(mesher);
  const moments = areaMoments(mesh);
  return { mesh, moments, torsion: await solveTorsion(mesh, moments, host) };
}

/** The least error of the cells that together have most of it. */
function leastRefinedError(errors: Float64Array, total: number): number {
  let spared = 0;
  return errors.toSorted().find((own) => (spared += own) >= (1 - refinedShare) * total) ?? 0;
}

/** Refining takes at least half of the error away, so the last change bounds what is left. */
async function convergeTorsion(
  mesher: OutlineMesher,
  host: Host,
  tolerance: number,
): Promise<Solution> {
  for (let last = Infinity; ;) {
    const solution = await solveOn(mesher, host);
    const { torsionConstant, errors } = solution.torsion;
    const total = errors.reduce((sum, own) => sum + own, 0);
    if (Math.max(2 * Math.abs(last - torsionConstant), total) <= tolerance * torsionConstant) {
      return solution;
    }
    const least = leastRefinedError(errors, total);
    mesher.refine((triangle) => errors[triangle] >= least);
    last = torsionConstant;
  }
}

/** A notch too small to matter to the torsion constant may still have the largest stress. */
async function convergePeak(mesher: OutlineMesher, host: Host, first: Solution): Promise<Solution> {
  for (let solution = first; ;) {
    const { connectivity } = solution.mesh;
    const { stresses, errors } = solution.torsion;
    const peak = peakStress(solution.torsion).stress;
    const isHigh = (node: number): boolean =>
      Math.hypot(stresses[0][node], stresses[1][node]) > 0.9 * peak;
    const isDoubtful = Array.from(errors, (error, cell) => {
      const scatter = Math.sqrt(error / mesher.triangulation.areaOf(cell));
      return (
        scatter > stressTolerance * peak &&
        connectivity.subarray(6 * cell, 6 * cell + 6).some(isHigh)
      );
    });
    if (!isDoubtful.includes(true)) {
      return solution;
    }
    mesher.refine((triangle) => isDoubtful[triangle]);
    solution = await solveOn(mesher, host);
  }
}

function checkTolerance(tolerance: number): void {
  if (!(tolerance >= tolerances.least && tolerance <= tolerances.greatest)) {
    throw new ModelError({
      code: 'bad-tolerance',
      message: `The tolerance of the torsion constant cannot be ${tolerance}.`,
      remedy: `Give one from ${tolerances.least} to ${tolerances.greatest}.`,
    });
  }
}

/** Meshes an outline, and refines until its torsion constant is within the share `tolerance`. */
export async function sectionValues(
  outline: Outline,
  host: Host,
  tolerance = defaultTolerance,
): Promise<SectionValues> {
  checkTolerance(tolerance);
  const boundary = boundaryOf(outline);
  // Parabolas for arcs that turn by θ lose θ⁴ / 480 of a disc's torsion constant.
  const largestTurn = Math.min(Math.PI / 8, (50 * tolerance) ** 0.25);
  const largestArea = boundary.size ** 2 / (2 * fewestTriangles);
  const mesher = new OutlineMesher(boundary, { largestTurn, largestArea });
  const placed = ([x, y]: Point | Float64Array): Point => [
    x + boundary.origin[0],
    y + boundary.origin[1],
  ];
  const singularCorners = boundary.edges
    .filter((edge) => angleAfter(boundary, edge) > singularAngle)
    .map(({ to }) => placed(to));
  const isSingular = singularCorners.length > 0;
  const converged = await convergeTorsion(mesher, host, tolerance);
  const { mesh, moments, torsion } = isSingular
    ? converged
    : await convergePeak(mesher, host, converged);
  const { node, stress } = peakStress(torsion);
  return {
    area: moments.area,
    centroid: placed(moments.centroid),
    secondMoments: moments.secondMoments,
    principalMoments: principalMoments(moments.secondMoments, tolerance / 100),
    torsionConstant: torsion.torsionConstant,
    shearCentre: placed(torsion.shearCentre),
    warpingConstant: torsion.warpingConstant,
    torsionModulus: isSingular ? null : torsion.torsionConstant / stress,
    peakStressAt: isSingular ? null : placed(mesh.coordinates.subarray(3 * node)),
    singularCorners,
    tolerance,
    elements: mesh.cellTypes.length,
  };
}
