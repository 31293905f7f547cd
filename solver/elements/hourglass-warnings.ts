import { largestMagnitude } from '../base/vectors.ts';
import { cellNeighbours } from '../mesh/skin.ts';
import { topologies } from '../mesh/topologies.ts';
import { cellArray } from './cell-space.ts';
import { createKinematics } from './formulations.ts';
import type { Kinematics } from './kinematics.ts';
import { strainMeasures } from './solid-cell.ts';
import { isIterated, once, type SolvedBlock } from './solved-block.ts';

/**
 * The hourglass stiffness is about a thirtieth of the bending stiffness that it stands in for, so
 * this share of the energy means a deflection that is some 5% too large.
 */
const hourglassShareLimit = 0.0015;
/** The squared strain under the full rule over that under a reduced one. Sound meshes give 1.1. */
const hiddenStrainLimit = 5;

const thinCells = new WeakMap<Int32Array, Uint8Array>();

/** For cells of one point, which alone have an artificial energy. */
export function hourglassing(block: SolvedBlock): string | undefined {
  const { energies } = block.data;
  let artificial = 0;
  let physical = 0;
  for (let at = 0; at < energies.length; at += 2) {
    artificial += energies[at];
    physical += energies[at + 1];
  }
  if (artificial === 0) {
    return undefined;
  }
  const noise = isIterated(block) ? 1e-8 : 0;
  const bendsThinCell = (): boolean =>
    once(thinCells, block, () => oneCellThick(block)).some(
      (isThin, index) => isThin === 1 && energies[2 * index] > noise * energies[2 * index + 1],
    );
  if (artificial <= hourglassShareLimit * (physical + artificial) && !bendsThinCell()) {
    return undefined;
  }
  const flaw = block.hasFlowed
    ? 'whose hourglass control stays elastic and carries load while the material flows'
    : 'which bend too easily and miss the stress at the surface';
  return `is too coarse for its one-point elements, ${flaw}. Refine it, or use incompatible modes or quadratic cells.`;
}

/** Marks the cells that have almost no bending stiffness, however much energy a pull on them stores. */
function oneCellThick({ data, mesh, cells }: SolvedBlock): Uint8Array {
  const { sideOffsets, neighbours } = cellNeighbours(mesh);
  const { sides } = topologies[data.topology];
  const opposites = sides.map(({ nodes }) =>
    sides.findIndex((other) => other.nodes.every((node) => !nodes.includes(node))),
  );
  return Uint8Array.from(cells, (cell) => {
    const isOuter = (side: number): boolean => neighbours[sideOffsets[cell] + side] < 0;
    return opposites.some((other, side) => isOuter(side) && isOuter(other)) ? 1 : 0;
  });
}

/** Without hourglass control, a shape that is all but free of strain at the points can grow large. */
export function hiddenModes(block: SolvedBlock): string | undefined {
  const { data, kinematics, unknowns } = block;
  if (data.section.formulation !== 'reduced' || kinematics.stabilise !== undefined) {
    return undefined;
  }
  const rules = {
    reduced: {},
    full: { formulation: 'full', gaussPoints: undefined, thicknessPoints: undefined },
  } as const;
  const [reduced, full] = (['reduced', 'full'] as const).map((formulation) =>
    createKinematics(
      topologies[data.topology],
      { ...data.section, ...rules[formulation] },
      data.material,
      block.kernels,
    ),
  );
  const [seen, all] = [reduced, full].map((rule) => meanSquareStrain(block, rule));
  const rounding =
    (1e-12 * largestMagnitude(unknowns)) ** 2 / full.volumes[0] ** (2 / full.dimension);
  return all > hiddenStrainLimit * seen + rounding
    ? 'deforms mostly in hourglass modes, which its reduced integration cannot feel. Do not rely ' +
        'on these results: use two or more cells across the part, or full integration.'
    : undefined;
}

function meanSquareStrain({ data, unknowns, deformation }: SolvedBlock, rule: Kinematics): number {
  const { nodeCount, dimension } = rule;
  const displacements = cellArray(rule.space, nodeCount * dimension);
  const strains = cellArray(rule.space, 6 * rule.pointCount);
  const measure = new strainMeasures[deformation](rule, true);
  let integral = 0;
  let volume = 0;
  for (let first = 0; first < data.nodes.length; first += nodeCount) {
    rule.place(data.coordinates, data.nodes, first);
    for (let a = 0; a < nodeCount; a++) {
      const own = data.firstUnknown + dimension * data.nodes[first + a];
      for (let i = 0; i < dimension; i++) {
        displacements[dimension * a + i] = unknowns[own + i];
      }
    }
    if (!measure.measure(displacements, strains)) {
      return Infinity; // a mode has turned a cell inside out between its own points
    }
    for (let q = 0; q < rule.pointCount; q++) {
      for (let i = 0; i < 6; i++) {
        integral += strains[6 * q + i] ** 2 * rule.volumes[q];
      }
      volume += rule.volumes[q];
    }
  }
  return integral / volume;
}
