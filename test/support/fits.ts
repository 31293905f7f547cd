import { bodies, isSolidCell, roller } from './contact.ts';
import { mapped, unitMesh } from './meshes.ts';
import { E } from './solve.ts';

/** `left` is its bore. A solid one is 10 long. */
export function ringOf(cells, [inner, outer], [nx, ny, nz], { degrees = 90, gradingY = 1 } = {}) {
  const mesh = unitMesh(cells, 1, { nx, ny, gradingY, ...(isSolidCell(cells) ? { nz } : {}) });
  return mapped(mesh, ([r, t, z]) => {
    const [radius, angle] = [inner + r * (outer - inner), (t * degrees * Math.PI) / 180];
    return [radius * Math.cos(angle), radius * Math.sin(angle), 10 * z];
  });
}

/** Lamé's pressure between steel rings of the radii 12.5, 25 and 50, with free ends. */
export const fitPressure = (E * 0.02) / 25 / (10 / 3);

/** A quarter of those rings, whose interference of 0.02 is meshed or given. */
export function shrinkFit(cells, [shaft, hub], isMeshed, contact = {}) {
  const isSolid = isSolidCell(cells);
  const meshes = {
    Shaft: ringOf(cells, [12.5, isMeshed ? 25.02 : 25], shaft),
    Hub: ringOf(cells, [25, 50], hub),
  };
  const cuts = isSolid ? ['front', 'back', 'bottom'] : ['bottom', 'top'];
  const sides = { regions: ['Shaft.right'], partner: ['Hub.left'] };
  const interference = isMeshed ? undefined : 0.02;
  const document = bodies(
    meshes,
    { type: isSolid ? 'solid' : 'plane-stress' },
    {
      constraints: cuts.map((cut) => roller(`Shaft.${cut}`, `Hub.${cut}`)),
      contacts: [{ type: 'pair', name: 'Joint', ...sides, interference, ...contact }],
      steps: [{ type: 'static', name: 'Fit', increments: { type: 'fixed', count: 1 } }],
    },
  );
  return [document, meshes];
}
