import { expect, test, vi } from 'vitest';
import { parseDocument } from '../../../solver/model/parse-document.ts';
import { memorySource } from '../../../solver/results/memory-source.ts';
import { PictureMemory } from '../../../solver/results/picture/memory.ts';
import { pictureOf, surveyFor } from '../../../solver/results/picture/picture.ts';
import { solve } from '../../support/solve.ts';

/** A strip that is pulled to 100 MPa in ten equal increments. */
const strip = {
  units: 'mm-N-MPa',
  parts: [{ name: 'Bar', shape: { type: 'rectangle', lengthX: 100, lengthY: 10, nx: 4, ny: 1 } }],
  materials: [
    { name: 'Steel', elasticity: { type: 'isotropic', youngsModulus: 2e5, poissonsRatio: 0 } },
  ],
  sections: [
    { type: 'plane-stress', name: 'All', regions: ['Bar'], material: 'Steel', thickness: 10 },
  ],
  constraints: [{ type: 'fixed', name: 'Wall', regions: ['left'] }],
  loads: [{ type: 'pressure', name: 'Pull', regions: ['right'], pressure: -100 }],
  steps: [{ type: 'static', name: 'Pull', increments: { type: 'fixed', count: 10 } }],
};

const request = {
  place: { step: 1, increment: 3 },
  field: { name: 'stress', location: 'element-node', layer: '' },
  isAveraged: true,
  deformation: 'true',
  customScale: 1,
  showsMesh: true,
  showsOutline: true,
};

async function view() {
  const { mesh, increments } = await solve(strip);
  const source = { ...memorySource(parseDocument(strip), mesh, increments) };
  const reads = vi.spyOn(source, 'field');
  return { source, reads, options: { memory: new PictureMemory() } };
}

test('the first picture reads its own snapshot only, and the survey then widens its legend', async () => {
  const { source, reads, options } = await view();
  const records = vi.spyOn(source, 'increments');
  const first = await pictureOf(source, request, options);
  expect(first.reading.extremes.maximum.value).toBeCloseTo(30, 8);
  expect(first.coordinates.reduce((x, own) => Math.max(x, own))).toBeCloseTo(100 + 30 / 2e3, 10);
  expect(reads.mock.calls.map(([{ increment }]) => increment)).toEqual([3, 3]);
  expect(first.isSurveyed).toBe(false);

  await surveyFor(source, request, options);
  const { colourScale, isSurveyed } = await pictureOf(source, request, options);
  expect([colourScale.levels[0], colourScale.levels.at(-1), isSurveyed]).toEqual([10, 100, true]);
  expect(records).not.toHaveBeenCalled();
});

test('a survey that gives way to a picture goes on where it stopped', async () => {
  const { source, reads, options } = await view();
  await pictureOf(source, request, options);
  reads.mockClear();
  await surveyFor(source, request, options, () => reads.mock.calls.length >= 3);
  expect(reads).toHaveBeenCalledTimes(3);
  await surveyFor(source, request, options);
  // The displacement and the stress of each snapshot, once.
  expect(reads).toHaveBeenCalledTimes(20);
});

test('what a new request leaves alone is the same object, and is not read again', async () => {
  const { source, reads, options } = await view();
  const first = await pictureOf(source, request, options);
  const across = await pictureOf(source, { ...request, scalar: 'syy' }, options);
  expect(across.reading.extremes.maximum.value).toBe(0);
  expect(across.body).toBe(first.body);
  expect(reads).toHaveBeenCalledTimes(2);

  const later = await pictureOf(source, { ...request, place: { step: 1, increment: 7 } }, options);
  expect(later.reading.extremes.maximum.value).toBeCloseTo(70, 8);
  expect(later.undeformed).toBe(first.undeformed);
});
