import { distance } from './curves.ts';
import type { Curve, Point } from './curves.ts';
import type { Patch } from './layout.ts';

export interface GraphEdge {
  readonly curve: Curve;
  readonly ends: readonly [number, number];
  readonly divisions: number;
  /** Undefined once a second patch has the edge. */
  name: string | undefined;
}

/** How patches join. It grows with their number, and not with their divisions. */
export interface PatchGraph {
  readonly corners: readonly Point[];
  readonly edges: readonly GraphEdge[];
  /** The four edges of each patch. */
  readonly uses: readonly (readonly { edge: number; isReversed: boolean }[])[];
  /** Points that are closer are one. */
  readonly tolerance: number;
}

/** Returns the number of a point among `corners`, and adds it if it is new. */
function cornerFinder(corners: Point[], tolerance: number): (point: Point) => number {
  // Corners are binned along a slanted line, on which those of a grid do not coincide.
  const bins = new Map<number, number[]>();
  return (point) => {
    const bin = Math.round((point[0] + point[1] / Math.PI) / (2 * tolerance));
    for (let near = bin - 1, tries = 0; tries < 3; near++, tries++) {
      const found = bins.get(near)?.find((corner) => distance(corners[corner], point) <= tolerance);
      if (found !== undefined) {
        return found;
      }
    }
    bins.set(bin, [...(bins.get(bin) ?? []), corners.length]);
    return corners.push(point) - 1;
  };
}

export function joinPatches(patches: readonly Patch[]): PatchGraph {
  const curves = patches.flatMap((patch) => patch.edges);
  const reach = curves.reduce((most, curve) => Math.max(most, ...curve(0.5).map(Math.abs)), 0);
  const tolerance = 1e-11 * reach;
  const corners: Point[] = [];
  const edges: GraphEdge[] = [];
  const cornerAt = cornerFinder(corners, tolerance);
  const fromLowerEnd: number[][] = [];
  const uses = patches.map((patch) =>
    patch.edges.map((curve, side) => {
      const { divisions } = side < 2 ? patch.along : patch.across;
      const ends = [cornerAt(curve(0)), cornerAt(curve(1))] as const;
      const known = (fromLowerEnd[Math.min(...ends)] ??= []);
      const edge = known.find(
        (other) =>
          edges[other].divisions === divisions &&
          ends.every((end) => edges[other].ends.includes(end)) &&
          distance(edges[other].curve(0.5), curve(0.5)) <= tolerance,
      );
      if (edge === undefined) {
        known.push(edges.length);
        edges.push({ curve, ends, divisions, name: patch.names[side] });
        return { edge: edges.length - 1, isReversed: false };
      }
      edges[edge].name = undefined;
      return { edge, isReversed: edges[edge].ends[0] !== ends[0] };
    }),
  );
  return { corners, edges, uses, tolerance };
}

/** Points round a patch, `count` to an edge. */
export function outlineOf({ edges: [from, to, start, end] }: Patch, count: number): Point[] {
  const steps = Array.from({ length: count }, (_, step) => step / count);
  return [
    ...steps.map((step) => from(step)),
    ...steps.map((step) => end(step)),
    ...steps.map((step) => to(1 - step)),
    ...steps.map((step) => start(1 - step)),
  ];
}
