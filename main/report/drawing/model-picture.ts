// The mesh with its supports and loads, as the Model tab shows it.
import type { JoinedMesh } from '../../../solver/mesh/mesh.ts';
import type { ResolvedDocument } from '../../../solver/model/document.ts';
import { bodyOf } from '../../../solver/results/picture/body.ts';
import { markers, partColour } from '../../../solver/results/picture/layers.ts';
import { isSeen } from '../../../solver/results/picture/marks/drawing.ts';
import { drawMark } from '../../../solver/results/picture/marks/mark-drawing.ts';
import { marksOf, type Role } from '../../../solver/results/picture/marks/marks.ts';
import {
  framedBox,
  markLayers,
  modelLayers,
  roleNames,
  skinLayer,
} from '../../../solver/results/picture/marks/model-layers.ts';
import { LegendWriter } from './legend.ts';
import { firstDirection, snugly, type Scene } from './scene.ts';

/** Past these the colours of parts repeat. */
const mostParts = 7;
const mostPins = 12;

export function modelScene(mesh: JoinedMesh, document: ResolvedDocument): Scene {
  const body = bodyOf(mesh, { outlinesParts: true });
  const drawings = marksOf(document).map((mark) => drawMark(body, mark));
  const legend = new LegendWriter();
  legend.write('Mesh', { isTitle: true });
  for (const role of Object.keys(roleNames) as Role[]) {
    if (drawings.some((drawing) => drawing.role === role && isSeen(drawing))) {
      legend.swatch(markers[role].line, roleNames[role]);
    }
  }
  const parts = [...mesh.parts.entries()].filter(([, { cellCount }]) => cellCount > 0);
  if (parts.length > 1 && mesh.parts.length <= mostParts) {
    parts.forEach(([at, { name }]) => legend.swatch(partColour(at), name));
  }
  const layers = modelLayers(body, skinLayer(body, undefined), undefined, markLayers(drawings));
  return {
    name: 'The mesh, with its supports and loads',
    layers,
    bounds: framedBox(body, drawings),
    poseOn: snugly(firstDirection(body), layers),
    legend,
    pins: drawings.flatMap((drawing) => drawing.caption ?? []).slice(0, mostPins),
  };
}
