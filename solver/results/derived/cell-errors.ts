import { converter } from '../../base/units.ts';
import type { Field, ResultMesh } from '../../discrete/snapshot.ts';
import { integrationTable, type IntegrationTable } from '../../elements/integration-table.ts';
import { extentAt, type Section } from '../../elements/section.ts';
import { invertPositiveDefinite } from '../../linalg/dense.ts';
import { elasticStiffness } from '../../materials/elasticity.ts';
import type { Material } from '../../materials/material.ts';
import { createAxesField } from '../../materials/orientation.ts';
import { invertRotation, multiplyTransposed, strainRotation } from '../../materials/rotation.ts';
import { topologyOfCell } from '../../mesh/topologies.ts';
import { resolveDocument } from '../../model/resolve.ts';
import { groupedRows } from '../nodal-values.ts';
import type { RunSource } from '../run-source.ts';
import { cellSections } from './cell-sections.ts';
import { placesPoints } from './point-shares.ts';

/** One of each for every cell. A bar has NaN. */
export interface CellErrors {
  /** ∫ e : D⁻¹ : e dV, for the recovered stress less the cell's own. */
  readonly errorEnergies: Float64Array;
  /** ∫ σ : D⁻¹ : σ dV. Only ratios of energies mean anything. */
  readonly energies: Float64Array;
  /** √(∫ e : e dV / V). */
  readonly stressErrors: Float64Array;
}

/** The points that integrate the square of a polynomial of a cell's order, linear and quadratic. */
const ruleSizes = {
  line: [2, 3],
  triangle: [3, 6],
  quadrilateral: [4, 9],
  tetrahedron: [4, 15],
  pyramid: [8, 27],
  wedge: [6, 18],
  hexahedron: [8, 27],
};

/** σ : D⁻¹ : σ at a position in the model's own units. */
type EnergyDensity = (stress: Float64Array, position: Float64Array) => number;

function energyDensityOf({ orientation }: Section, { elasticity }: Material): EnergyDensity {
  const compliance = invertPositiveDefinite(elasticStiffness(elasticity), 6) as Float64Array;
  const axesAt = orientation && createAxesField(orientation);
  const [axes, turned] = [new Float64Array(9), new Float64Array(6)];
  const [rotation, inverse] = [new Float64Array(36), new Float64Array(36)];
  return (stress, position) => {
    if (axesAt) {
      axesAt(position, axes);
      strainRotation(axes, rotation);
      invertRotation(rotation, inverse);
      multiplyTransposed(inverse, stress, 1, turned);
    }
    const own = axesAt ? turned : stress;
    let sum = 0;
    for (let i = 0; i < 6; i++) {
      for (let j = 0; j < 6; j++) {
        sum += own[i] * compliance[6 * i + j] * own[j];
      }
    }
    return sum;
  };
}

const jacobian = new Float64Array(9);

/** The volume or area that point `q` stands for. Writes its position. */
function measureAt(
  { coordinates, connectivity, cellOffsets }: ResultMesh,
  cell: number,
  { topology: { nodeCount, dimension }, values, gradients, weights }: IntegrationTable,
  q: number,
  position: Float64Array,
): number {
  const J = jacobian.fill(0);
  J[8] = Number(dimension === 2);
  position.fill(0);
  for (let a = 0; a < nodeCount; a++) {
    for (let i = 0; i < dimension; i++) {
      const x = coordinates[3 * connectivity[cellOffsets[cell] + a] + i];
      position[i] += values[q * nodeCount + a] * x;
      for (let k = 0; k < dimension; k++) {
        J[3 * i + k] += gradients[(q * nodeCount + a) * dimension + k] * x;
      }
    }
  }
  const determinant =
    J[0] * (J[4] * J[8] - J[5] * J[7]) -
    J[1] * (J[3] * J[8] - J[5] * J[6]) +
    J[2] * (J[3] * J[7] - J[4] * J[6]);
  return weights[q] * Math.abs(determinant);
}

/**
 * Compares `recovered`, on the mesh's `groupedRows`, with each cell's own stress. That is the one at
 * its integration points if those are enough for the integral, and else their fit at its nodes.
 */
export async function cellErrors(
  source: RunSource,
  recovered: Float64Array,
  atNodes: Field,
  atPoints: Field,
): Promise<CellErrors> {
  const mesh = source.mesh();
  const { entryRows } = groupedRows(mesh);
  const { sections, materials, units } = (await resolveDocument(source.input())).resolved;
  const ofCell = cellSections(mesh, sections);
  const densities = sections.map((section) => {
    const material = materials.find(({ name }) => name === section.material) as Material;
    return section.type === 'bar' ? undefined : energyDensityOf(section, material);
  });
  const toOwnUnits = converter('length', source.units, units)(1);
  const [errorEnergies, energies, stressErrors] = [0, 1, 2].map(() =>
    new Float64Array(ofCell.length).fill(NaN),
  );
  const [own, error, position] = [new Float64Array(6), new Float64Array(6), new Float64Array(3)];
  const shapesOf = new Map<IntegrationTable, Float64Array[]>();

  ofCell.forEach((section, cell) => {
    const density = densities[section];
    if (density === undefined) {
      return;
    }
    const topology = topologyOfCell(mesh, cell);
    const { family, order, nodeCount } = topology;
    const table = integrationTable(topology, ruleSizes[family][order - 1]);
    const shapes =
      shapesOf.get(table) ??
      Array.from(table.weights, (_, q) =>
        table.values.subarray(q * nodeCount, (q + 1) * nodeCount),
      );
    shapesOf.set(table, shapes);
    const hasPoints = placesPoints(mesh, cell, shapes);
    let [errorEnergy, energy, square, volume] = [0, 0, 0, 0];
    for (let q = 0; q < table.count; q++) {
      const measure = measureAt(mesh, cell, table, q, position);
      for (let i = 0; i < 3; i++) {
        position[i] *= toOwnUnits;
      }
      const dV = measure * extentAt(sections[section], position[0]);
      for (let i = 0; i < 6; i++) {
        let [fitted, smooth] = [0, 0];
        for (let a = 0, entry = mesh.cellOffsets[cell]; a < nodeCount; a++, entry++) {
          fitted += shapes[q][a] * atNodes.values[6 * entry + i];
          smooth += shapes[q][a] * recovered[6 * entryRows[entry] + i];
        }
        own[i] = hasPoints ? atPoints.values[6 * (mesh.pointOffsets[cell] + q) + i] : fitted;
        error[i] = smooth - own[i];
        square += (i < 3 ? 1 : 2) * error[i] ** 2 * dV;
      }
      errorEnergy += density(error, position) * dV;
      energy += density(own, position) * dV;
      volume += dV;
    }
    errorEnergies[cell] = errorEnergy;
    energies[cell] = energy;
    stressErrors[cell] = Math.sqrt(square / volume);
  });
  return { errorEnergies, energies, stressErrors };
}
