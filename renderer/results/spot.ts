import type { Triple } from '../../solver/discrete/snapshot.ts';
import { withoutNoise } from '../../solver/results/noise.ts';
import { nearestOnSegment } from '../../solver/results/picture/camera.ts';
import { probeAtEntry, probeAtPoint, type Probe } from '../../solver/results/probe.ts';
import { placedPoint } from '../../solver/mesh/placements.ts';
import type { ResultPicture } from '../../solver/results/picture/picture.ts';
import type { Sheet } from '../../solver/results/picture/sheets.ts';
import { distance, tripleAt } from '../../solver/results/picture/vectors.ts';
import { valueAtHit } from '../../solver/results/ray-cast.ts';
import { nearestEntry } from '../../solver/results/surface.ts';
import { barAt, type Pointer } from '../viewport/pointing.ts';
import type { Picture } from './picture.svelte.ts';

/** What the picture has under the pointer. */
export interface Spot {
  readonly value: string;
  readonly element: number;
  /** The nearest node or integration point of that element, where it is drawn, and a line on it. */
  readonly probe: Probe;
  readonly place: Triple;
  readonly detail: string;
}

/** A place on a sheet, with a vertex of its piece. */
interface Found {
  readonly point: Triple;
  readonly vertex: number;
  readonly value: number;
}

/** On a cut face, a copy or a revolution. The probe is the nearest node of the model's own element. */
function stagedSpot(picture: Picture, shown: ResultPicture, faces: Sheet, hit: Found): Spot {
  const { mesh, coordinates, reading, request, copies } = shown;
  const { vertex } = hit;
  const cell = faces.cells[vertex];
  const copy = copies[faces.copies[vertex]];
  const [x, y, z] = hit.point;
  const isRevolved = shown.isAxisymmetric && request.look?.revolve !== undefined;
  const inSection: Triple = isRevolved ? [Math.hypot(x, z), y, 0] : hit.point;
  const gap = (entry: number): number =>
    distance(placedPoint(copy, tripleAt(coordinates, mesh.connectivity[entry])), inSection);
  const first = mesh.cellOffsets[cell];
  const entry = Array.from(
    { length: mesh.cellOffsets[cell + 1] - first },
    (_, a) => first + a,
  ).reduce((nearest, other) => (gap(other) < gap(nearest) ? other : nearest));
  const value = withoutNoise(hit.value, reading.noise);
  const node = mesh.nodeLabels[mesh.connectivity[entry]];
  return {
    value: picture.format(value),
    element: mesh.cellLabels[cell],
    probe: probeAtEntry(mesh, entry),
    place: hit.point,
    detail: copy === copies[0] ? `Near node ${node}` : `In a copy, near node ${node}`,
  };
}

/** The place of a band that is nearest to the pointer. Of two that coincide, the last is on top. */
function bandUnder({ points, indices, values }: Sheet, pointer: Pointer): Found | undefined {
  let found: Found | undefined;
  let reach = 8;
  for (let at = 0; at < indices.length; at += 2) {
    const [from, to] = [indices[at], indices[at + 1]];
    const [start, end] = [tripleAt(points, from), tripleAt(points, to)];
    const { point, gap } = nearestOnSegment(pointer.camera, start, end, pointer);
    if (gap <= reach) {
      const share = distance(point, start) / distance(end, start) || 0;
      found = { point, vertex: from, value: values[from] + share * (values[to] - values[from]) };
      reach = gap + 1e-3;
    }
  }
  return found;
}

export function spotUnder(picture: Picture, pointer: Pointer): Spot | undefined {
  const { shown } = picture;
  const isOnShow = pointer.camera.bounds === shown?.seen.bounds;
  if (shown?.bands) {
    const found = isOnShow ? bandUnder(shown.bands, pointer) : undefined;
    return found && stagedSpot(picture, shown, shown.bands, found);
  }
  if (shown?.faces) {
    const { faces } = shown;
    const hit = isOnShow && shown.isPainted ? pointer.hit : undefined;
    const found = hit && {
      point: hit.point,
      vertex: faces.indices[3 * hit.triangle],
      value: valueAtHit(hit, faces.indices, faces.values),
    };
    return found && stagedSpot(picture, shown, faces, found);
  }
  const { mesh, body, reading, coordinates, paint, tiles } = picture;
  // For a moment after the mesh has changed, the hit is still one on the old mesh.
  if (
    !mesh ||
    !body ||
    !reading ||
    !coordinates ||
    !paint ||
    pointer.camera.bounds !== body.bounds
  ) {
    return undefined;
  }
  const bar = barAt(body, pointer);
  const hit = bar ? undefined : pointer.hit;
  const surface = bar ? body.bars : body.surface;
  const found = bar ?? (hit && { ...hit, face: surface.triangleFaces[hit.triangle] });
  if (found === undefined || !picture.isPainted) {
    return undefined;
  }
  const { scalar, noise } = reading;
  const text = (value: number): string => picture.format(withoutNoise(value, noise));
  const cell = surface.faces[2 * found.face];
  const entry = nearestEntry({ ...mesh, coordinates }, surface, found.face, found.point);
  const atNode = probeAtEntry(mesh, entry);
  const spotAt = (probe: Probe, value: number, detail: string): Spot => {
    const place = picture.placeOf(probe) ?? found.point;
    return { value: text(value), element: mesh.cellLabels[cell], probe, place, detail };
  };
  if (tiles) {
    const point = hit ? tiles.skin[hit.triangle] : (atNode.within?.point ?? -1);
    const detail = `Integration point ${point - mesh.pointOffsets[cell] + 1}`;
    return point < 0 ? undefined : spotAt(probeAtPoint(mesh, point), scalar.values[point], detail);
  }
  const own = scalar.values[scalar.entryRows[entry]];
  const detail = `Node ${mesh.nodeLabels[mesh.connectivity[entry]]}: ${text(own)}`;
  return spotAt(atNode, hit ? valueAtHit(hit, surface.triangles, paint.skin) : own, detail);
}
