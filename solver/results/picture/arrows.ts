// Arrows for a vector, and for the principal values of a tensor, on the faces that are shown.
import { cross, dot, minus, plus, scaled, unitVector, type Vector } from '../../base/vectors.ts';
import type { FieldHeader } from '../../discrete/snapshot.ts';
import { placedDirection, placedPoint } from '../../mesh/placements.ts';
import type { Look } from '../../model/review/views.ts';
import type { NodalValues } from '../nodal-values.ts';
import { naturalPoints, nearestPoint } from '../point-tiles.ts';
import { principalAxes } from '../principal-axes.ts';
import { hasEngineeringShears, isTensor, isVector } from '../scalars.ts';
import { interpolateAt, positionsAt } from '../slice.ts';
import { vertexNormals } from '../surface.ts';
import { inks, type Geometry, type Layer } from './layers.ts';
import { spreadOut } from './marks/glyphs.ts';
import type { Pieces, Vertices } from './pieces.ts';
import type { Staging } from './scenery.ts';
import { revolution } from './sheets.ts';
import { across, gatherPoints, tripleAt } from './vectors.ts';

export function hasArrows(field: FieldHeader): boolean {
  return (
    field.axes === 'global' && field.name !== 'rotation' && (isVector(field) || isTensor(field))
  );
}

/** From its tail to its tip. */
export interface Arrow {
  readonly tail: Vector;
  readonly tip: Vector;
  readonly kind: 'vector' | 'tension' | 'compression';
}

export interface Arrows {
  readonly arrows: readonly Arrow[];
  /** The value that an arrow of the full length stands for. */
  readonly largest: number;
  readonly isPrincipal: boolean;
  readonly length: number;
}

/** A field, and where the nodes are drawn. */
export interface ArrowField {
  readonly field: FieldHeader;
  readonly components: NodalValues;
  readonly coordinates: Float64Array;
  readonly noise: number;
}

interface Sample {
  readonly point: Vector;
  readonly outward: Vector;
  /** A vector, or the three principal directions, each with its signed size. */
  readonly parts: readonly { readonly direction: Vector; readonly value: number }[];
}

function areaOf({ vertices: { rest }, indices }: Pieces): number {
  let area = 0;
  for (let at = 0; at < indices.length; at += 3) {
    const corner = tripleAt(rest, indices[at]);
    const side = (k: number): Vector => minus(tripleAt(rest, indices[at + k]), corner);
    area += Math.hypot(...cross(side(1), side(2))) / 2;
  }
  return area;
}

function some({ cells, natural, rest }: Vertices, chosen: readonly number[]): Vertices {
  return {
    cells: Int32Array.from(chosen, (vertex) => cells[vertex]),
    natural: gatherPoints(natural, chosen),
    rest: gatherPoints(rest, chosen),
  };
}

function componentsAt(
  { mesh }: Staging,
  { field, components }: ArrowField,
  at: Vertices,
): Float64Array {
  if (field.location !== 'integration-point') {
    return interpolateAt(mesh, at, components);
  }
  const { width, values } = components;
  const found = new Float64Array(width * at.cells.length);
  at.cells.forEach((cell, k) => {
    const own = naturalPoints(mesh, cell);
    const point = mesh.pointOffsets[cell] + nearestPoint(own, tripleAt(at.natural, k));
    found.set(own.length > 0 ? values.subarray(width * point, width * (point + 1)) : [], width * k);
  });
  return found;
}

/** A reaction is a force on a node, and means nothing between nodes. */
function loadedVertices(staging: Staging, arrowField: ArrowField, vertices: Vertices): number[] {
  const { mesh } = staging;
  const { values } = arrowField.components;
  return [...vertices.cells.keys()].filter((vertex) => {
    const cell = vertices.cells[vertex];
    const point = tripleAt(vertices.rest, vertex);
    return mesh.connectivity
      .subarray(mesh.cellOffsets[cell], mesh.cellOffsets[cell + 1])
      .some(
        (node) =>
          Math.hypot(...tripleAt(values, node)) > arrowField.noise &&
          Math.hypot(...minus(tripleAt(mesh.coordinates, node), point)) < 1e-9 * staging.size,
      );
  });
}

function samplesOn(
  staging: Staging,
  arrowField: ArrowField,
  faces: Pieces,
  spacing: number,
): Sample[] {
  const { field, coordinates } = arrowField;
  const { vertices, indices } = faces;
  const loaded =
    field.name === 'reaction' ? loadedVertices(staging, arrowField, vertices) : undefined;
  const chosen = loaded
    ? spreadOut(gatherPoints(vertices.rest, loaded), spacing / 2).map((k) => loaded[k])
    : spreadOut(vertices.rest, spacing);
  const at = some(vertices, chosen);
  const points = positionsAt(staging.mesh, at, coordinates);
  const normals = vertexNormals(vertices.rest, indices);
  const values = componentsAt(staging, arrowField, at);
  return chosen.map((vertex, k) => {
    const vector = tripleAt(values, k);
    const parts = isTensor(field)
      ? principalAxes(values, 6 * k, hasEngineeringShears(field) ? 0.5 : 1)
      : [{ direction: unitVector(vector) ?? vector, value: Math.hypot(...vector) }];
    return { point: tripleAt(points, k), outward: tripleAt(normals, vertex), parts };
  });
}

function arrowsAt({ point, outward, parts }: Sample, perValue: number, full: number): Arrow[] {
  return parts.flatMap(({ direction, value }): Arrow[] => {
    const length = Math.abs(value) * perValue;
    const middle = plus(point, outward, 0.04 * full);
    if (!(length > 0.04 * full)) {
      return [];
    }
    if (parts.length === 1) {
      // One that would point into the body ends at its place instead.
      const tail = dot(direction, outward) < -0.3 ? plus(middle, direction, -length) : middle;
      return [{ tail, tip: plus(tail, direction, length), kind: 'vector' }];
    }
    return [-0.5, 0.5].map((sense) => {
      const end = plus(middle, direction, sense * length);
      return value > 0
        ? { tail: middle, tip: end, kind: 'tension' }
        : { tail: end, tip: middle, kind: 'compression' };
    });
  });
}

export function arrowsOf(
  staging: Staging,
  arrowField: ArrowField,
  look: Look,
  isPlane: boolean,
): Arrows {
  const { remains, copies, revolve } = staging;
  const distinct = [...new Set(remains.flatMap(({ faces }) => faces))];
  const areas = new Map(distinct.map((faces) => [faces, areaOf(faces)]));
  const area = remains
    .flatMap(({ faces }) => faces)
    .reduce((sum, own) => sum + (areas.get(own) ?? 0), 0);
  // Half of a solid's skin faces away.
  const spacing = Math.sqrt(area / ((isPlane ? 220 : 520) * look.glyphDensity));
  const samples = new Map(
    distinct.map((faces) => [
      faces,
      spacing > 0 ? samplesOn(staging, arrowField, faces, spacing) : [],
    ]),
  );
  const largest = [...samples.values()]
    .flat()
    .flatMap(({ parts }) => parts)
    .reduce((most, { value }) => Math.max(most, Math.abs(value) || 0), 0);
  const length = 1.5 * spacing * look.glyphSize;
  const perValue = largest > arrowField.noise ? length / largest : 0;
  // A full revolution hides its section, and with it the arrows.
  const ends = revolve === undefined ? [0] : revolve < 360 ? [0, revolve] : [];
  const arrows = ends.flatMap((angle) =>
    copies.flatMap((copy, index) => {
      const turn = revolution(angle);
      const direct = (own: Vector): Vector => placedDirection(turn, placedDirection(copy, own));
      return remains[index].faces
        .flatMap((faces) => samples.get(faces) ?? [])
        .map(({ point, outward, parts }) => ({
          point: placedPoint(turn, placedPoint(copy, point)),
          outward: scaled(direct(outward), angle > 0 ? -1 : 1),
          parts: parts.map(({ direction, value }) => ({ direction: direct(direction), value })),
        }))
        .flatMap((sample) => arrowsAt(sample, perValue, length));
    }),
  );
  return { arrows, largest, isPrincipal: isTensor(arrowField.field), length };
}

const sides = 6;

/** Far lighter than the glyphs of loads, since there are thousands. */
function arrowGeometry(arrows: readonly Arrow[], full: number): Geometry {
  const points: number[] = [];
  const indices: number[] = [];
  for (const { tail, tip } of arrows) {
    const length = Math.hypot(...minus(tip, tail));
    const direction = scaled(minus(tip, tail), 1 / length);
    const [u, v] = across(direction);
    const head = Math.min(0.2 * full, 0.55 * length);
    const shaft = Math.min(0.022 * full, 0.2 * head);
    const neck = plus(tip, direction, -head);
    const first = points.length / 3;
    const rings = [
      [tail, shaft],
      [neck, shaft],
      [neck, 0.4 * head],
      [tip, 0],
    ] as const;
    for (const [centre, radius] of rings) {
      for (let k = 0; k < sides; k++) {
        const angle = (2 * Math.PI * k) / sides;
        points.push(
          ...plus(plus(centre, u, radius * Math.cos(angle)), v, radius * Math.sin(angle)),
        );
      }
    }
    for (let at = 0; at < 3 * sides; at++) {
      const [here, next] = [first + at, first + at - (at % sides) + ((at + 1) % sides)];
      indices.push(here, next, next + sides, here, next + sides, here + sides);
    }
  }
  return {
    primitive: 'triangles',
    points: Float64Array.from(points),
    indices: Uint32Array.from(indices),
  };
}

export function arrowLayers({ arrows, length }: Arrows): Layer[] {
  const colours = { vector: inks.edge, tension: inks.tension, compression: inks.compression };
  // They stand before the body and before the ground alike, so neither dark nor light will do.
  const onDark = { vector: '#64748b', tension: '#d6303f', compression: '#2f6fd6' };
  return [...Map.groupBy(arrows, ({ kind }) => kind)].map(([kind, own]) => ({
    geometry: arrowGeometry(own, length),
    style: { colours: [colours[kind]], onDark: onDark[kind], lift: 8 },
  }));
}
