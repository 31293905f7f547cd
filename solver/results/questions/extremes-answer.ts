import { unitSymbol } from '../../base/units.ts';
import { axisNames } from '../../base/vectors.ts';
import type { Asked } from '../../model/review/questions.ts';
import { coarseZoneWarnings } from '../contact/contact-table.ts';
import { signWarnings } from '../derived/signed-limit.ts';
import { isOfInterface } from '../field-kinds.ts';
import { readScalar } from '../read-scalar.ts';
import type { IncrementRecord, RunSource } from '../run-source.ts';
import type { Found } from './answers.ts';
import { findExtremes } from './find-extremes.ts';
import { missingInWords } from './measures.ts';
import { bodyInWords, extentOf, placeOfProbe } from './places.ts';
import { displacementsIn, markedPoint } from './samples.ts';

export async function answerExtremes(
  source: RunSource,
  question: Asked<'extremes'>,
  snapshot: IncrementRecord,
): Promise<Found> {
  const mesh = source.mesh();
  const reading = await readScalar(source, snapshot, question);
  const { max, min, isUniform, missing } = findExtremes(mesh, reading, question.regions);
  const displacements = await displacementsIn(source, snapshot);
  const axes = axisNames.slice(0, extentOf(mesh).isPlane ? 2 : 3);
  const ends = [
    { label: 'Maximum', value: max.value, probe: max.probe() },
    { label: 'Minimum', value: min.value, probe: min.probe() },
  ];
  const rows = ends.map(({ label, value, probe }) => {
    const { position, owner } = placeOfProbe(source, probe, reading.isAtPoints);
    return isUniform
      ? [label, value, ...axes.map(() => null), 'everywhere']
      : [label, value, ...position.slice(0, axes.length), owner];
  });
  const columns = [
    { label: 'Extreme' },
    { label: 'Value', unit: reading.unit },
    ...axes.map((label) => ({ label, unit: unitSymbol('length', source.units) })),
    { label: 'At' },
  ];
  const points = ends.map(({ label, probe }) => ({
    ...markedPoint(mesh, probe, displacements),
    label,
  }));
  const warnings = [
    ...missingInWords(missing),
    ...signWarnings(reading.field),
    ...(isOfInterface(reading.field) ? coarseZoneWarnings(snapshot.balance) : []),
  ];
  const notes = reading.notes.filter((note) => !warnings.includes(note));
  return {
    tables: [{ title: reading.label, columns, rows }],
    notes: [`${reading.location}, in ${bodyInWords(question.regions)}.`, ...notes],
    warnings,
    marks: { points: isUniform ? [] : points },
  };
}
