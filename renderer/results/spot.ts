import type { Triple } from '../../solver/discrete/snapshot.ts';
import { withoutNoise } from '../../solver/results/noise.ts';
import { probeAtEntry, probeAtPoint, type Probe } from '../../solver/results/probe.ts';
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

export function spotUnder(picture: Picture, pointer: Pointer): Spot | undefined {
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
