import { smoothSurfaceField } from '../../discrete/contact-fields.ts';
import type { Field } from '../../discrete/snapshot.ts';
import type { CompiledContact } from '../compile.ts';

const linesPerEdge = 8;

/** The smooth curves on which a pair projects its nodes, for the viewer. Most pairs have none. */
export function sheetFields(
  { name, site, choices }: CompiledContact,
  motions: Float64Array,
): Field[] {
  const { coordinates, own, partner } = site;
  const { discretisation } = choices;
  const hasReturn = 'passes' in discretisation && discretisation.passes === 'two';
  const positions = coordinates.map((x, at) => x + motions[at]);
  const values: number[] = [];
  for (const { faces, createSheet } of partner ? [partner, ...(hasReturn ? [own] : [])] : []) {
    const sheet = createSheet?.();
    for (let end = 0; sheet !== undefined && end < 2 * linesPerEdge * faces.length; end++) {
      const face = faces[Math.floor(end / (2 * linesPerEdge))];
      const xi = (2 * (((end % (2 * linesPerEdge)) + 1) >> 1)) / linesPerEdge - 1;
      sheet.moveTo(face, xi, 0, coordinates);
      const [x, y] = sheet.position;
      sheet.moveTo(face, xi, 0, positions);
      values.push(x, y, sheet.position[0] - x, sheet.position[1] - y);
    }
  }
  const field = { ...smoothSurfaceField, layer: name, values: Float64Array.from(values) };
  return values.length > 0 ? [field] : [];
}
