// The body as cuts, copies and a revolution leave it.
import { dot, scaled, type Vector } from '../../base/vectors.ts';
import type { ResultMesh } from '../../discrete/snapshot.ts';
import type { Placement } from '../../mesh/placements.ts';
import type { Cut } from '../../model/review/views.ts';
import type { NodalValues } from '../nodal-values.ts';
import { interpolateAt, positionsAt, sliceMesh, unitNormal } from '../slice.ts';
import type { Body } from './body.ts';
import type { Range } from './contours.ts';
import type { Geometry } from './layers.ts';
import {
  clipped,
  compacted,
  cutFace,
  nodesOf,
  pointsOf,
  separated,
  surfaceVertices,
  type Knife,
  type Pieces,
  type Vertices,
} from './pieces.ts';
import {
  joinedSheets,
  placedSheet,
  revolution,
  sweptCircles,
  sweptSurface,
  type Sheet,
} from './sheets.ts';

type Kind = 'faces' | 'features' | 'edges' | 'bars';

/** What is left of one copy, in the model's own place. */
export type Remains = Readonly<Record<Kind, readonly Pieces[]>>;

export function knifeOf(cut: Cut, size: number): Knife {
  const sense = cut.isFlipped ? -1 : 1;
  return {
    normal: scaled(unitNormal(cut), sense),
    level: sense * cut.position,
    rounding: 1e-8 * size,
  };
}

/** The knife that does to the model what another does to its copy. */
function knifeInModel({ normal, level, rounding }: Knife, { origin, axes }: Placement): Knife {
  const own: Vector = [dot(normal, axes[0]), dot(normal, axes[1]), dot(normal, axes[2])];
  return { normal: own, level: level - dot(normal, origin), rounding };
}

export function uncut(mesh: ResultMesh, body: Body): Remains {
  const onSkin = surfaceVertices(mesh, body.surface, body.points);
  const lines = (vertices: Vertices, { indices = new Uint32Array(0) }: Geometry): Pieces[] => [
    compacted({ vertices, size: 2, indices }),
  ];
  return {
    faces: [{ vertices: onSkin, size: 3, indices: body.surface.triangles }],
    features: lines(onSkin, body.featureLines),
    edges: lines(onSkin, body.meshLines),
    bars: lines(surfaceVertices(mesh, body.bars, body.barLines.points), body.barLines),
  };
}

function cutBy(remains: Remains, knife: Knife): Remains {
  const faces = remains.faces.map((pieces) => clipped(pieces, knife));
  const kept = (kind: Kind): Pieces[] => remains[kind].map((pieces) => clipped(pieces, knife).kept);
  return {
    faces: faces.map((own) => own.kept),
    features: [...kept('features'), ...faces.map((own) => own.rim)],
    edges: kept('edges'),
    bars: kept('bars'),
  };
}

/** What the knives leave of some faces and lines, without laying anything open. */
export function remainsBehind(whole: Remains, knives: readonly Knife[], copy: Placement): Remains {
  return knives.map((knife) => knifeInModel(knife, copy)).reduce(cutBy, whole);
}

/** The skin behind all knives, and the face that each of them lays open. */
export function remainsOf(
  { mesh, whole, hidden }: { mesh: ResultMesh; whole: Remains; hidden: Uint8Array | undefined },
  knives: readonly Knife[],
  copy: Placement,
): Remains {
  const own = knives.map((knife) => knifeInModel(knife, copy));
  const opened = own.map((knife) => {
    const plane = { point: scaled(knife.normal, knife.level), normal: knife.normal };
    const { face, outlines } = cutFace(mesh, sliceMesh(mesh, plane, { dimension: 3, hidden }));
    const alone: Remains = { faces: [face], features: [], edges: [outlines], bars: [] };
    return own.filter((other) => other !== knife).reduce(cutBy, alone);
  });
  const all = [own.reduce(cutBy, whole), ...opened];
  const of = (kind: Kind): Pieces[] => all.flatMap((remains) => remains[kind]);
  return own.length === 0
    ? whole
    : { faces: of('faces'), features: of('features'), edges: of('edges'), bars: of('bars') };
}

export interface Staging {
  readonly mesh: ResultMesh;
  readonly copies: readonly Placement[];
  /** For each copy. */
  readonly remains: readonly Remains[];
  /** In degrees, for an axisymmetric model. */
  readonly revolve: number | undefined;
  readonly size: number;
}

export interface Dressing {
  readonly coordinates: Float64Array;
  /** The scalar in each copy, where it is drawn. */
  readonly scalar?: {
    readonly tables: readonly NodalValues[];
    readonly isAtPoints: boolean;
    /** Set for classes at nodes, which must not blend. */
    readonly isOfNearestNode?: boolean;
    readonly range: Range;
  };
}

/** Remembers what it has made of each object, since most copies share their pieces and values. */
function once<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    const value = known.get(key) ?? make(key);
    known.set(key, value);
    return value;
  };
}

export function sheetOf({ mesh, copies, remains }: Staging, dressing: Dressing, kind: Kind): Sheet {
  const { coordinates, scalar } = dressing;
  const dressed = once((pieces: Pieces) => {
    const ownersOf = scalar?.isOfNearestNode ? nodesOf : scalar?.isAtPoints ? pointsOf : undefined;
    const tiles = ownersOf?.(mesh, pieces);
    const { vertices, size, indices } = tiles ? separated(pieces) : pieces;
    const isMoved = coordinates !== mesh.coordinates;
    const points = isMoved ? positionsAt(mesh, vertices, coordinates) : vertices.rest;
    const [least, greatest] = scalar?.range ?? [];
    const valuesOf = once((table: NodalValues) =>
      tiles
        ? new Float64Array(indices.length).map((_, k) => table.values[tiles[Math.floor(k / size)]])
        : // Shape functions overshoot between nodes, but nothing may read beyond the extremes.
          interpolateAt(mesh, vertices, table).map((value) =>
            Math.max(least ?? value, Math.min(greatest ?? value, value)),
          ),
    );
    return { sheet: { size, points, indices, cells: vertices.cells }, valuesOf };
  });
  const sheets = copies.flatMap((placement, copy) =>
    remains[copy][kind].map(dressed).map(({ sheet, valuesOf }) => {
      const count = sheet.cells.length;
      const values = scalar ? valuesOf(scalar.tables[copy]) : new Float64Array(count);
      return placedSheet({ ...sheet, values, copies: new Int32Array(count).fill(copy) }, placement);
    }),
  );
  return joinedSheets(kind === 'faces' ? 3 : 2, sheets);
}

/** A section at the two ends of a revolution. A full one has no ends. */
function atEnds(sheet: Sheet, angle: number): Sheet[] {
  const far = { ...placedSheet(sheet, revolution(angle)), indices: sheet.indices.toReversed() };
  return angle < 360 ? [sheet, far] : [];
}

function revolvedFeatures(section: Sheet, angle: number, size: number): Sheet {
  return joinedSheets(2, [...atEnds(section, angle), sweptCircles(section, angle, size).corners]);
}

/** The sharp edges of the unloaded shape. */
export function outlineOf(staging: Staging): Sheet {
  const { mesh, revolve, size } = staging;
  const features = sheetOf(staging, mesh, 'features');
  return revolve === undefined ? features : revolvedFeatures(features, revolve, size);
}

export function sheetsOf(staging: Staging, dressing: Dressing): Record<Kind, Sheet> {
  const { revolve, size } = staging;
  const bare = { coordinates: dressing.coordinates };
  const faces = sheetOf(staging, dressing, 'faces');
  const features = sheetOf(staging, bare, 'features');
  const edges = sheetOf(staging, bare, 'edges');
  const bars = sheetOf(staging, dressing, 'bars');
  if (revolve === undefined) {
    return { faces, features, edges, bars };
  }
  const wall = sweptSurface(sheetOf(staging, dressing, 'features'), revolve);
  return {
    faces: joinedSheets(3, [...atEnds(faces, revolve), wall]),
    features: revolvedFeatures(features, revolve, size),
    edges: joinedSheets(2, [
      ...atEnds(edges, revolve),
      sweptCircles(features, revolve, size).joints,
    ]),
    bars,
  };
}
