import { ContactPoints } from '../../solver/contact/points.ts';
import { inspectModel } from '../../solver/model/inspect.ts';
import { parseDocument } from '../../solver/model/parse-document.ts';
import { bodies } from './contact.ts';

/** The compiled pair of "Upper" on "Lower", with its points on "Upper". */
export async function pairOf(meshes, type, method) {
  const regions = { regions: ['Upper.bottom'], partner: ['Lower.top'] };
  const contacts = [{ type: 'pair', name: 'Joint', ...regions, method }];
  const document = parseDocument(bodies(meshes, { type }, { contacts }));
  const { constraints } = await inspectModel({ document, meshes });
  return constraints.contacts.all[0];
}

/**
 * Point `key` of a pair whose carriers have moved from `start` to `positions`, under a fixed
 * traction. Vectors have three numbers for each of the pair's carriers, and matrices as many rows.
 */
export function pointAt(contact, key, positions, traction, start = positions) {
  const discretisation = contact.createDiscretisation();
  const points = new ContactPoints(contact.freedoms.length);
  discretisation.measure({ positions, start, travel: 1, reach: 1, isLarge: true }, points);
  const point = points.keys.subarray(0, points.count).indexOf(key);
  const first = points.offsets[point];
  const carriers = [...points.carriers.subarray(first, points.offsets[point + 1])];
  const slots = carriers.flatMap((carrier) => [0, 1, 2].map((i) => 3 * carrier + i));
  const spread = (valueOf) =>
    [...positions].map((_, at) => (slots.includes(at) ? valueOf(slots.indexOf(at)) : 0));
  const rows = [0, 1, 2].map((k) =>
    spread((slot) => points.rows[9 * (first + Math.floor(slot / 3)) + 3 * k + (slot % 3)]),
  );
  const size = slots.length;
  const [matrix, changes] = [size * size, 3 * size].map((length) => new Float64Array(length));
  discretisation.addCurvature(point, Float64Array.from(traction), matrix, changes);
  const weight = points.weights[point];
  const [pressure, along, across] = traction.map((own) => weight * own);
  const slipOf = (row) => row.reduce((sum, own, at) => sum + own * (positions[at] - start[at]), 0);
  return {
    weight,
    rows,
    motions: [points.gaps[point], slipOf(rows[1]), slipOf(rows[2])],
    rates: rows.map((row, k) => spread((slot) => row[slots[slot]] + changes[k * size + slot])),
    forces: rows[0].map((own, at) => along * rows[1][at] + across * rows[2][at] - pressure * own),
    curvature: [...positions].map((_, at) =>
      spread((slot) => (slots.includes(at) ? matrix[slots.indexOf(at) * size + slot] : 0)),
    ),
  };
}

/** The largest miss of `matrix` from the central differences of a vector, over its largest entry. */
export function missOfRates(matrix, vectorAt, positions, dimension) {
  const step = 1e-6;
  let miss = 0;
  positions.forEach((x, column) => {
    if (column % 3 < dimension) {
      const [ahead, behind] = [step, -step].map((by) => vectorAt(positions.with(column, x + by)));
      ahead.forEach((own, row) => {
        miss = Math.max(miss, Math.abs((own - behind[row]) / (2 * step) - matrix[row][column]));
      });
    }
  });
  return miss / Math.max(...matrix.flat().map(Math.abs));
}
