// A field of contact, drawn on the interface alone. It lies between bodies, which would hide it.
import type { ResultMesh } from '../../discrete/snapshot.ts';
import { boundingBox } from '../../mesh/bounds.ts';
import { isBar } from '../../mesh/flanks.ts';
import { sidePatches } from '../../mesh/locator.ts';
import { placedPoint, type Placement } from '../../mesh/placements.ts';
import type { Viewpoint } from '../../model/review/views.ts';
import { pairSides } from '../contact/pair-sides.ts';
import type { NodalValues } from '../nodal-values.ts';
import { edgeSegments, surfaceEdges } from '../surface-edges.ts';
import { divisionsFor, surfaceNormals, surfaceOf, surfacePoints } from '../surface.ts';
import { vertexNormals } from '../surface.ts';
import { edgeLayers, type Body } from './body.ts';
import { contourStyle, inBands } from './contours.ts';
import { inks, type Geometry, type Layer } from './layers.ts';
import { compacted, surfaceVertices, type Knife, type Pieces } from './pieces.ts';
import type { Setting, Subject } from './scene.ts';
import { remainsBehind, sheetOf, type Remains, type Staging } from './scenery.ts';
import { sweptSurface, type Sheet } from './sheets.ts';
import { centreOf, distance, gatherPoints } from './vectors.ts';

export interface InterfaceFigure {
  /** Lines in a plane model, and otherwise triangles, with their values. */
  readonly sheet: Sheet;
  readonly geometry: Geometry;
  readonly meshLines?: Geometry;
  /** Where arrows can stand. */
  readonly staging: Staging;
}

/** Off the interface, where their shape functions vanish, nodes must not spoil a sum. */
export function withZeros(table: NodalValues): NodalValues {
  return { ...table, values: table.values.map((value) => value || 0) };
}

/**
 * The sides that have values. Those with the contact points come last, and so lie on top. Faces that
 * coincide would flicker, so a solid shows the other side only while that one is hidden.
 */
function sidesOnShow(setting: Setting, table: NodalValues, showsBoth: boolean): Int32Array {
  const { source, request, mesh, hidden } = setting;
  const acting = source.increment(request.place)?.balance?.contacts;
  const entryRowOf = (cell: number, node: number): number =>
    table.entryRows[mesh.connectivity.indexOf(node, mesh.cellOffsets[cell])];
  const shown = (sides: Int32Array): number[] =>
    sidePatches(mesh, sides).flatMap(({ cell, nodes }, face) => {
      const lacks = [...nodes].some((node) => Number.isNaN(table.values[entryRowOf(cell, node)]));
      return lacks || hidden?.[cell] || isBar(mesh, cell) ? [] : [cell, sides[2 * face + 1]];
    });
  const all = source.input().contacts.flatMap(({ name }) => {
    const side = acting?.find((own) => own.name === name)?.side ?? 'first';
    const sides = pairSides(source, { name, side });
    const own = shown(sides.own);
    return showsBoth || own.length === 0 ? [...shown(sides.other), ...own] : own;
  });
  return Int32Array.from(all);
}

function uncutInterface(mesh: ResultMesh, sides: Int32Array, isPlane: boolean): Remains {
  const surface = surfaceOf(mesh, sides, Math.max(2, divisionsFor(sides.length / 2, true)));
  const points = surfacePoints(mesh, surface);
  const vertices = surfaceVertices(mesh, surface, points);
  const edges = isPlane
    ? sides.map((_, at) => (at % 2 === 0 ? at / 2 : 0))
    : surfaceEdges(mesh, surface, surfaceNormals(surface, points)).all;
  const lines: Pieces = compacted({ vertices, size: 2, indices: edgeSegments(surface, edges) });
  const faces: Pieces[] = isPlane ? [] : [{ vertices, size: 3, indices: surface.triangles }];
  return { faces, edges: [lines], features: [], bars: [] };
}

export function interfaceFigure(
  setting: Setting,
  { undeformed, coordinates, reading, tables, colourScale }: Subject,
  knives: readonly Knife[],
): InterfaceFigure {
  const { mesh, copies } = setting;
  const { revolve } = setting.look;
  const { isPlane, bounds } = undeformed;
  const sides = sidesOnShow(setting, reading.scalar, isPlane && revolve === undefined);
  const whole = uncutInterface(mesh, sides, isPlane);
  const remains = copies.map((copy) => remainsBehind(whole, knives, copy));
  const staging = { mesh, copies, remains, revolve, size: bounds.diagonal };
  const filled = new Map(tables.map((table) => [table, withZeros(table)]));
  const scalar = {
    tables: tables.map((table) => filled.get(table) ?? table),
    isAtPoints: false,
    isOfNearestNode: colourScale.classes !== undefined,
    range: [reading.extremes.minimum.value, reading.extremes.maximum.value] as const,
  };
  const own = sheetOf(staging, { coordinates, scalar }, isPlane ? 'edges' : 'faces');
  if (isPlane && revolve === undefined) {
    const { points, indices } = own;
    return { sheet: own, geometry: { primitive: 'lines', points, indices }, staging };
  }
  const sheet = revolve === undefined ? own : sweptSurface(own, revolve);
  const { points, indices } = sheet;
  const normals = vertexNormals(points, indices);
  const edges = isPlane ? undefined : sheetOf(staging, { coordinates }, 'edges');
  return {
    sheet,
    geometry: { primitive: 'triangles', points, indices, normals },
    meshLines: edges && { primitive: 'lines', points: edges.points, indices: edges.indices },
    staging,
  };
}

/** `body` is the whole of what is on show. */
export function interfaceLayers(
  { request, look }: Setting,
  { colourScale }: Subject,
  body: Body,
  { sheet, geometry, meshLines }: InterfaceFigure,
  outline: Layer,
): Layer[] {
  const hasContours = look.contours !== 'none';
  const painted = hasContours
    ? { ...geometry, levels: inBands(colourScale, sheet.values) }
    : geometry;
  const paint = hasContours ? contourStyle(colourScale) : { colours: [inks.bar] };
  const edge = { colours: [inks.edge], onDark: inks.edgeOnDark };
  if (geometry.primitive === 'lines') {
    return [
      { geometry: body.skin, style: { colours: [inks.neutral], shading: 0.4 } },
      ...edgeLayers(body, request.showsMesh, 0.25),
      outline,
      { geometry, style: { colours: [inks.edge], width: 12, lift: 'through' } },
      { geometry: painted, style: { ...paint, width: 10, lift: 'through' } },
    ];
  }
  return [
    { geometry: painted, style: { ...paint, shading: 0.2 } },
    { geometry: body.featureLines, style: { ...edge, opacity: 0.6, lift: 6 } },
    {
      geometry: request.showsMesh ? meshLines : undefined,
      style: { colours: [inks.edge], opacity: 0.3, lift: 5, grain: body.grain },
    },
    outline,
    // So faint that a colour behind it can still be found in the legend.
    {
      geometry: body.skin,
      style: { colours: [inks.bar], opacity: 0.1, only: 'front', lift: -4, shading: 0.6 },
    },
  ];
}

export type CloseUp = Required<Pick<Viewpoint, 'target' | 'span'>>;

/** A view of the nodes that press, where they would be too small to read in one of the whole body. */
export function closeUpOf(
  pressures: Float64Array,
  coordinates: Float64Array,
  body: Body,
  copies: readonly Placement[],
): CloseUp | undefined {
  const nodes = [...pressures.keys()].filter((node) => pressures[node] > 0);
  const own = boundingBox({ coordinates: gatherPoints(coordinates, nodes) });
  // A plane of symmetry that cuts the zone has the rest of it on its other side.
  const centre = centreOf(own);
  const near = copies.filter(
    (copy) => distance(placedPoint(copy, centre), centre) <= 1.5 * own.diagonal,
  );
  const corners = near.flatMap((copy) =>
    [own.min, own.max].flatMap(([x, y, z]) => placedPoint(copy, [x, y, z])),
  );
  const box = boundingBox({ coordinates: Float64Array.from([...own.min, ...own.max, ...corners]) });
  const span = 3 * Math.max(box.diagonal, 1e-3 * body.bounds.diagonal);
  return nodes.length > 0 && span < body.bounds.diagonal / 2
    ? { target: [...centreOf(box)], span }
    : undefined;
}
