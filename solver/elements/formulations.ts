import { ModelError } from '../base/errors.ts';
import { meanModuli, meanYoungsModulus } from '../materials/elasticity.ts';
import { createLaw, type Material } from '../materials/material.ts';
import { finerQuadrature, pointsEachWay, quadrature, type Quadrature } from '../mesh/quadrature.ts';
import type { Topology, TopologyName } from '../mesh/topology.ts';
import { CellSpace } from './cell-space.ts';
import { IncompatibleModes } from './incompatible-modes.ts';
import { integrationTable, tabulate } from './integration-table.ts';
import { Isoparametric } from './isoparametric.ts';
import type { Kinematics, PressureSpace } from './kinematics.ts';
import type { AnySection, Formulation, Section } from './section.ts';
import { UniformStrain } from './uniform-strain.ts';

type PointCounts = Partial<Record<Formulation, number>>;

/** The formulations that each topology has, and the integration points of each. */
const pointCounts: Partial<Record<TopologyName, PointCounts>> = {
  tri3: { full: 1 },
  tri6: { full: 3, mixed: 3 },
  quad4: { full: 4, reduced: 1, incompatible: 4, mixed: 4 },
  quad8: { full: 9, reduced: 4, mixed: 9 },
  quad9: { full: 9, mixed: 9 },
  tet4: { full: 1 },
  tet10: { full: 4, mixed: 4 },
  pyramid5: { full: 8, mixed: 8 },
  pyramid13: { full: 27, mixed: 27 },
  pyramid14: { full: 27, mixed: 27 },
  wedge6: { full: 6, reduced: 2, mixed: 6 },
  wedge15: { full: 9, mixed: 9 },
  wedge18: { full: 18, mixed: 18 },
  hex8: { full: 8, reduced: 1, incompatible: 8, mixed: 8 },
  hex20: { full: 27, reduced: 8, mixed: 27 },
  hex27: { full: 27, mixed: 27 },
};

/** The radius raises the degree of the integrands, which only the triangles' rules cannot take. */
const axisymmetricPointCounts: typeof pointCounts = {
  ...pointCounts,
  tri3: { full: 3, reduced: 1, mixed: 3 },
  tri6: { full: 6, mixed: 6 },
};

export function formulationsOf(topology: Topology, type: Section['type']): PointCounts {
  const all =
    (type === 'axisymmetric' ? axisymmetricPointCounts : pointCounts)[topology.name] ?? {};
  // The thickness of a sheet is free, so its volume needs no help.
  const isOffered = ([name]: [string, number]): boolean =>
    name !== 'mixed' || type !== 'plane-stress';
  return Object.fromEntries(Object.entries(all).filter(isOffered));
}

/** The formulation that cells of a topology have in a section, with `automatic` settled. */
export function formulationOf(
  topology: Topology,
  section: AnySection,
  material: Material | undefined,
): Formulation {
  if (section.type === 'bar') {
    return 'full';
  }
  if (section.formulation !== 'automatic') {
    return section.formulation;
  }
  const hasMixed = 'mixed' in formulationsOf(topology, section.type);
  if (!hasMixed || material === undefined || !createLaw(material).isochoric) {
    return 'full';
  }
  // The few points of a quadratic triangle or tetrahedron already give it just a linear pressure.
  const isLinearAlready = isSimplex(topology) && section.type !== 'axisymmetric';
  return isLinearAlready && !isNearlyIncompressible(material) ? 'full' : 'mixed';
}

export function isSimplex({ cornerCount, dimension }: Topology): boolean {
  return cornerCount === dimension + 1;
}

/** Whether its Poisson's ratio is above 0.48. */
export function isNearlyIncompressible({ elasticity }: Material): boolean {
  const { bulk, shear } = meanModuli(elasticity);
  return bulk > 24 * shear;
}

/**
 * A linear pressure is all that a quadratic triangle or tetrahedron can bear. A constant one never
 * locks, but is too soft in bending, so `automatic` takes it only for a nearly incompressible solid.
 */
function pressureDegreeOf(topology: Topology, section: Section, material: Material): number {
  const isConstant = section.formulation === 'mixed' || isNearlyIncompressible(material);
  return isSimplex(topology) && isConstant ? 0 : topology.order - 1;
}

/**
 * In plastic flow under tension, the points of a quadratic cell can swell and shrink against each other
 * with a negative stiffness of the size of the stress. A bulk modulus of this share of the shear modulus
 * prevents that. Creep resists such a mode by itself, and the modulus would slow it.
 */
const volumeStiffnessShare = 0.03;

export function pressureSpace(
  degree: number,
  order: number,
  points: Float64Array,
  material: Material,
): PressureSpace {
  const onlyCreeps =
    material.plasticity === undefined && createLaw(material).dependsOnTime === true;
  const share = order === 1 || onlyCreeps ? 0 : volumeStiffnessShare;
  return { degree, points, volumeStiffness: share * meanModuli(material.elasticity).shear };
}

/** The integration points of a section's cells. Refuses a number of points that they cannot have. */
export function sectionRule(
  topology: Topology,
  section: AnySection,
  material: Material | undefined,
): Quadrature {
  const { family, order, label } = topology;
  if (section.type === 'bar') {
    return quadrature(family, order);
  }
  const formulation = formulationOf(topology, section, material);
  const pointCount = formulationsOf(topology, section.type)[formulation];
  if (pointCount === undefined) {
    throw new Error(`${topology.name} has no formulation "${formulation}".`);
  }
  const { gaussPoints, thicknessPoints } = section;
  if (gaussPoints === undefined && thicknessPoints === undefined) {
    return quadrature(family, pointCount);
  }
  const isFixed = formulation === 'reduced' && order === 1;
  const finer = isFixed
    ? undefined
    : finerQuadrature(family, pointCount, gaussPoints, thicknessPoints);
  if (finer === undefined) {
    const gaussPointsFit =
      !isFixed && finerQuadrature(family, pointCount, gaussPoints) !== undefined;
    throw new ModelError({
      code: 'unavailable-points',
      message: `Its cells (${label}, "${formulation}") cannot have that many integration points.`,
      remedy: isFixed
        ? 'Leave the number out, or choose another formulation.'
        : pointsEachWay(family, pointCount),
      at: {
        path: [gaussPointsFit || gaussPoints === undefined ? 'thicknessPoints' : 'gaussPoints'],
      },
    });
  }
  return finer;
}

/** With `kernels`, a solid cell leaves its sums to those. */
export function createKinematics(
  topology: Topology,
  section: Section,
  material: Material,
  kernels?: WebAssembly.Module,
): Kinematics {
  const space = kernels && topology.dimension === 3 ? new CellSpace(kernels) : undefined;
  const formulation = formulationOf(topology, section, material);
  const { points, weights } = sectionRule(topology, section, material);
  if (formulation === 'reduced' && ['hex8', 'quad4'].includes(topology.name)) {
    const modulus = meanYoungsModulus(material.elasticity);
    return new UniformStrain(
      integrationTable(topology, topology.nodeCount),
      section,
      modulus,
      space,
    );
  }
  const table = tabulate(topology, points, weights);
  if (formulation === 'incompatible') {
    return new IncompatibleModes(table, section, space);
  }
  const kinematics = new Isoparametric(table, section, space);
  if (formulation === 'mixed') {
    kinematics.pressure = pressureSpace(
      pressureDegreeOf(topology, section, material),
      topology.order,
      points,
      material,
    );
  }
  return kinematics;
}

/** Enough for an acceleration that varies linearly, on cells of order 1 and of order 2. */
const loadPointCounts = {
  line: [2, 3],
  triangle: [6, 7],
  quadrilateral: [4, 9],
  tetrahedron: [4, 15],
  pyramid: [8, 27],
  wedge: [6, 21],
  hexahedron: [8, 27],
} as const;

export function loadPointCount({ family, order }: Topology): number {
  return loadPointCounts[family][order - 1];
}
