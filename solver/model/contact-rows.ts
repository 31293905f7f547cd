import type { Row } from '../constraints/piece-conditions.ts';
import { directionCount } from '../elements/body.ts';
import type { ModelContact } from './contacts.ts';

/** More points than this tell no more of a rigid motion. */
const pointLimit = 400;

export interface ContactRow extends Row {
  /** Whether it says that a point does not slide. */
  readonly isTangential: boolean;
  /** That of the point's face. */
  readonly size: number;
}

/** What a contact would demand of the freedoms, were all its points closed and sticking. */
export function contactRows({ survey: { points }, freedoms, site }: ModelContact): ContactRow[] {
  const rows: ContactRow[] = [];
  const count = Math.min(points.count, pointLimit);
  for (let sample = 0; sample < count; sample++) {
    // An even stride could keep to one line of a regular mesh.
    const place = count < points.count ? sample + ((0.618 * sample) % 1) : sample;
    const point = Math.floor((place * points.count) / count);
    for (let row = 0; row < directionCount(site.space); row++) {
      const unknowns: number[] = [];
      const coefficients: number[] = [];
      for (let entry = points.offsets[point]; entry < points.offsets[point + 1]; entry++) {
        for (let axis = 0; axis < 3; axis++) {
          const coefficient = points.rows[9 * entry + 3 * row + axis];
          if (coefficient !== 0) {
            unknowns.push(freedoms[points.carriers[entry]] + axis);
            coefficients.push(coefficient);
          }
        }
      }
      rows.push({ unknowns, coefficients, isTangential: row > 0, size: points.sizes[point] });
    }
  }
  return rows;
}
