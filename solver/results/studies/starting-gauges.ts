import type { ModelDocument } from '../../model/document.ts';
import { gaugeSchema, type Gauge } from '../../model/review/gauges.ts';

/** What most studies ask for, where the model has no gauge yet. */
export function startingGauges({ review, steps, loadCases }: ModelDocument): Gauge[] {
  const onlyConducts = loadCases.length === 0 && steps.every(({ type }) => type.includes('heat'));
  const fields = onlyConducts
    ? { 'Highest temperature': 'temperature' }
    : { 'Largest stress': 'stress', 'Largest displacement': 'displacement' };
  return review?.gauges?.length
    ? []
    : Object.entries(fields).map(([name, field]) =>
        gaugeSchema.parse({ type: 'extreme', name, field, overRun: true }),
      );
}
