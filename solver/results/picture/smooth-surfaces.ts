// The curves on which contact projects its nodes. They leave the edges of the cells, so that without
// them a right answer would look like gaps and overlaps.
import { smoothSurfaceField } from '../../discrete/contact-fields.ts';
import type { Field } from '../../discrete/snapshot.ts';
import { markers, type Layer } from './layers.ts';
import { heightAbove, type Knife } from './pieces.ts';
import type { Setting } from './scene.ts';
import { placedPoints } from './sheets.ts';
import { tripleAt } from './vectors.ts';

function drawnPoints({ values }: Field, scale: number): Float64Array {
  return new Float64Array((3 * values.length) / 4).map((_, at) => {
    const from = 4 * Math.floor(at / 3) + (at % 3);
    return at % 3 === 2 ? 0 : values[from] + scale * values[from + 2];
  });
}

/** `scale` is the factor on the displacements. A revolved body, or one with hidden parts, has none. */
export async function smoothSurfaceLayers(
  { source, request, memory, mesh, look, hidden, copies }: Setting,
  scale: number,
  knives: readonly Knife[],
): Promise<Layer[]> {
  const increment = source.increment(request.place);
  const headers = increment?.fields.filter(({ name }) => name === smoothSurfaceField.name) ?? [];
  if (headers.length === 0 || look.revolve !== undefined || hidden !== undefined) {
    return [];
  }
  const inputs = [mesh, JSON.stringify(increment), scale, knives, copies];
  return memory.stage('smooth surfaces', inputs, async () => {
    const fields = await Promise.all(headers.map((header) => source.field(request.place, header)));
    const all = fields.flatMap((field) =>
      copies.flatMap((copy) => [...placedPoints(drawnPoints(field, scale), copy)]),
    );
    const rests = fields.flatMap((field) =>
      copies.flatMap((copy) => [...placedPoints(drawnPoints(field, 0), copy)]),
    );
    const isKept = (at: number): boolean =>
      knives.every((knife) => heightAbove(knife, tripleAt(rests, 2 * Math.floor(at / 6))) <= 0);
    const points = Float64Array.from(all.filter((_, at) => isKept(at)));
    const style = { colours: [markers.joint.line], width: 1.5, lift: 8 };
    return [{ geometry: { primitive: 'lines' as const, points }, style }];
  });
}
