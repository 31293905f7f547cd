// The faces that a plane cuts: their area, and the integral of the stress over them.
import { cross, dot, plus, scaled, unitVector, type Vector } from '../../../base/vectors.ts';
import type { Resultant } from '../../../discrete/snapshot.ts';
import { CellMap } from '../../../elements/cell-map.ts';
import { tabulate } from '../../../elements/integration-table.ts';
import { extentAt } from '../../../elements/section.ts';
import { positionOf } from '../../../mesh/locator.ts';
import { topologyOfCell } from '../../../mesh/topologies.ts';
import { nearestPoint } from '../../point-tiles.ts';
import { interpolateAt, positionsAt, slicePoints, type Slice } from '../../slice.ts';
import type { SlicePoints } from '../../slice.ts';
import type { CellFilter } from '../places.ts';
import type { StressedBody } from './stressed-body.ts';

/** Integrals over a cut. Moments are about the origin. */
export interface Faces extends Resultant {
  readonly area: number;
  /** ∫ n dA. Bars have no share in it. */
  readonly facing: Vector;
  /** ∫ x dA and ∫ x·x dA. */
  readonly firstMoment: Vector;
  readonly secondMoment: number;
  /** ∫ |σ n| dA, which says how much cancels in the force. */
  readonly size: number;
}

const zero: Vector = [0, 0, 0];

export const noFaces: Faces = {
  area: 0,
  facing: zero,
  firstMoment: zero,
  secondMoment: 0,
  size: 0,
  force: zero,
  moment: zero,
};

export function joinedFaces(one: Faces, other: Faces): Faces {
  return {
    area: one.area + other.area,
    facing: plus(one.facing, other.facing),
    firstMoment: plus(one.firstMoment, other.firstMoment),
    secondMoment: one.secondMoment + other.secondMoment,
    size: one.size + other.size,
    force: plus(one.force, other.force),
    moment: plus(one.moment, other.moment),
  };
}

/** A small face, given as its normal times its area. */
function facet(position: Vector, facing: Vector, stresses: Float64Array, at: number): Faces {
  const [xx, yy, zz, xy, yz, zx] = stresses.subarray(at, at + 6);
  const force: Vector = [
    dot([xx, xy, zx], facing),
    dot([xy, yy, yz], facing),
    dot([zx, yz, zz], facing),
  ];
  const area = Math.hypot(...facing);
  return {
    area,
    facing,
    firstMoment: scaled(position, area),
    secondMoment: dot(position, position) * area,
    size: Math.hypot(...force),
    force,
    moment: cross(position, force),
  };
}

/** ∂x/∂ξ_k where a map was last evaluated. */
function tangentOf({ table, offsets }: CellMap, k: number): Vector {
  const { nodeCount, dimension } = table.topology;
  let tangent = zero;
  for (let a = 0; a < nodeCount; a++) {
    const node = positionOf({ coordinates: offsets }, a);
    tangent = plus(tangent, node, table.gradients[a * dimension + k]);
  }
  return tangent;
}

/** What a unit of the unloaded cut has become: J F⁻ᵀ n by Nanson's formula, or along a bar. */
function facingAt(body: StressedBody, points: SlicePoints, index: number, normal: Vector): Vector {
  const { mesh, coordinates } = body;
  const cell = points.cells[index];
  const topology = topologyOfCell(mesh, cell);
  const { dimension } = topology;
  if (coordinates === mesh.coordinates && dimension > 1) {
    return normal;
  }
  const natural = points.natural.subarray(3 * index, 3 * index + 3);
  const table = tabulate(topology, natural, Float64Array.of(1));
  const [unloaded, current] = [mesh.coordinates, coordinates].map((own) => {
    const map = new CellMap(table);
    map.place(own, mesh.connectivity, mesh.cellOffsets[cell]);
    map.jacobianAt(0);
    return map;
  });
  const direction = dimension === 1 ? (unitVector(tangentOf(unloaded, 0)) as Vector) : normal;
  const point = mesh.pointOffsets[cell] + nearestPoint(body.naturalPointsOf(cell), natural);
  let facing = zero;
  for (let k = 0; k < dimension; k++) {
    const row = positionOf({ coordinates: current.inverse }, k);
    facing = plus(facing, row, dot(tangentOf(unloaded, k), direction));
  }
  return scaled(facing, Math.sign(dot(direction, normal)) * body.swellingAt(cell, point));
}

/** With the averaged stress, as the picture shows it. A bar is cut square to its axis. */
export function facesOf(body: StressedBody, slice: Slice): Faces {
  const { mesh } = body;
  const points = slicePoints(mesh, slice);
  const unloaded = positionsAt(mesh, points);
  const current = { coordinates: positionsAt(mesh, points, body.coordinates) };
  const stresses = interpolateAt(mesh, points, body.averagedStresses);
  let faces = noFaces;
  points.weights.forEach((weight, k) => {
    const area = weight * extentAt(body.sectionOf(points.cells[k]), unloaded[3 * k]);
    const facing = scaled(facingAt(body, points, k, slice.normal), area);
    faces = joinedFaces(faces, facet(positionOf(current, k), facing, stresses, 6 * k));
  });
  return slice.dimension === 1 ? { ...faces, facing: zero } : faces;
}

/** The plane cells themselves, seen along Z or against it, with the stress at their points. */
export function planeFaces(body: StressedBody, sense: number, accepts: CellFilter): Faces {
  const { mesh } = body;
  let faces = noFaces;
  for (let cell = 0; cell < mesh.cellLabels.length; cell++) {
    if (topologyOfCell(mesh, cell).dimension === 2 && accepts(cell)) {
      const [, map] = body.mapsOf(cell);
      for (let q = 0; q < map.table.count; q++) {
        const facing: Vector = [0, 0, sense * map.table.weights[q] * map.jacobianAt(q)];
        const position = positionOf({ coordinates: map.positionAt(q) }, 0);
        const at = 6 * (mesh.pointOffsets[cell] + q);
        faces = joinedFaces(faces, facet(position, facing, body.pointStresses, at));
      }
    }
  }
  return faces;
}
