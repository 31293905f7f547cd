import { cross, dot, minus, unitVector, type Vector } from '../../solver/base/vectors.ts';
import { positionOf } from '../../solver/mesh/locator.ts';
import type { Mesh } from '../../solver/mesh/mesh.ts';
import { outerSides } from '../../solver/mesh/skin.ts';
import { topologies, topologyOfCell } from '../../solver/mesh/topologies.ts';
import { frameOf, standardViews } from '../../solver/results/picture/camera.ts';

/** x and y of one point after another, with y downwards. */
type Points = readonly number[];

export interface Sketch {
  /** From back to front. `light` runs from 0 to 1. */
  readonly faces: readonly { readonly points: Points; readonly light: number }[];
  /** The outline of a plane mesh, and bars. */
  readonly lines: readonly Points[];
  readonly dots: readonly Points[];
}

const lamp: Vector = [0.1, -0.5, 0.86];

function cornersOf(mesh: Mesh, cell: number, side?: number): Vector[] {
  const topology = topologyOfCell(mesh, cell);
  const own = side === undefined ? undefined : topology.sides[side];
  const count = (own ? topologies[own.topology] : topology).cornerCount;
  return Array.from({ length: count }, (_, k) =>
    positionOf(mesh, mesh.connectivity[mesh.cellOffsets[cell] + (own?.nodes[k] ?? k)]),
  );
}

/** A line drawing of a small mesh. */
export function sketchOf(mesh: Mesh): Sketch {
  const dimension = mesh.cellTypes.length === 0 ? 0 : topologyOfCell(mesh, 0).dimension;
  const { right, up, back } = frameOf(standardViews[dimension === 2 ? 'Top' : 'Isometric']);
  const flat = (corners: readonly Vector[]): Points =>
    corners.flatMap((corner) => [dot(corner, right), -dot(corner, up)]);
  const outer = outerSides(mesh);
  const sides = Array.from({ length: outer.length / 2 }, (_, at) =>
    cornersOf(mesh, outer[2 * at], outer[2 * at + 1]),
  );
  if (dimension === 3) {
    const faces = sides.flatMap((corners) => {
      const [a, b, c, d = a] = corners;
      const normal = unitVector(cross(minus(c, a), minus(d, b))) ?? back;
      const depth = corners.reduce((sum, corner) => sum + dot(corner, back), 0) / corners.length;
      const light = Math.max(0, 0.3 + 0.7 * dot(normal, lamp));
      return dot(normal, back) > 0 ? { points: flat(corners), light, depth } : [];
    });
    return { faces: faces.sort((one, other) => one.depth - other.depth), lines: [], dots: [] };
  }
  const cells = Array.from(mesh.cellTypes, (_, cell) => flat(cornersOf(mesh, cell)));
  if (dimension === 2) {
    const faces = cells.map((points) => ({ points, light: 0.85 }));
    return { faces, lines: sides.map(flat), dots: [] };
  }
  const dots = Array.from(mesh.nodeLabels, (_, node) => flat([positionOf(mesh, node)]));
  return { faces: [], lines: cells, dots };
}

/** Fits a sketch into a canvas. `scale` is the canvas's pixels to one of the page. */
export function paintSketch(canvas: HTMLCanvasElement, sketch: Sketch, scale: number): void {
  const context = canvas.getContext('2d');
  const all = [...sketch.faces.map(({ points }) => points), ...sketch.lines, ...sketch.dots].flat();
  const [[left, width], [top, height]] = [0, 1].map((axis) => {
    const along = all.filter((_, at) => at % 2 === axis);
    const least = along.reduce((one, other) => Math.min(one, other));
    return [least, along.reduce((one, other) => Math.max(one, other)) - least];
  });
  if (context === null) {
    return;
  }
  const margin = 6 * scale;
  const fit = Math.min((canvas.width - margin) / width, (canvas.height - margin) / height, 1e9);
  const place = (points: Points, at: number): [number, number] => [
    canvas.width / 2 + fit * (points[at] - left - width / 2),
    canvas.height / 2 + fit * (points[at + 1] - top - height / 2),
  ];
  const trace = (points: Points): void => {
    context.beginPath();
    for (let at = 0; at < points.length; at += 2) {
      context.lineTo(...place(points, at));
    }
    context.closePath();
  };
  context.lineJoin = 'round';
  context.strokeStyle = 'rgb(74 107 165 / 70%)';
  context.lineWidth = 0.45 * scale;
  for (const { points, light } of sketch.faces) {
    trace(points);
    context.fillStyle = `hsl(217 66% ${72 + 25 * light}%)`;
    context.fill();
    context.stroke();
  }
  context.strokeStyle = context.fillStyle = '#3f5f99';
  context.lineWidth = scale;
  for (const points of sketch.lines) {
    trace(points);
    context.stroke();
  }
  for (const points of sketch.dots) {
    context.beginPath();
    context.arc(...place(points, 0), (sketch.dots.length > 1 ? 1.7 : 5) * scale, 0, 2 * Math.PI);
    context.fill();
  }
}
