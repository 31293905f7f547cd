// What a project must hold for the outcome of a variant. Keys that are not known here are kept.
import { z } from 'zod';
import { dimensions, type Dimension } from '../../solver/base/units.ts';
import type { VariantOutcome } from '../../solver/results/studies/contract.ts';

const dimension = z.enum(Object.keys(dimensions) as Dimension[]);
const number = z.number();
const triple = z.tuple([number, number, number]);
const words = z.string();

export const faultsSchema = z.array(z.looseObject({ code: words, message: words, remedy: words }));

const gauge = z.looseObject({
  reading: z
    .looseObject({
      label: words,
      value: number,
      dimension,
      position: triple.optional(),
      where: words,
    })
    .optional(),
  refusal: words.optional(),
  track: z
    .looseObject({ dimension, points: z.array(z.tuple([number, number, number, number])) })
    .optional(),
});

export const outcomeSchema: z.ZodType<VariantOutcome> = z.looseObject({
  index: z.int().min(0),
  settings: z.array(
    z.looseObject({
      name: words,
      value: number,
      dimension,
      typed: z.union([number, words]).optional(),
    }),
  ),
  status: z.enum(['completed', 'failed', 'interrupted']),
  cause: z.enum(['model', 'convergence', 'machine']).optional(),
  faults: faultsSchema,
  warnings: z.array(words),
  seconds: number,
  mesh: z
    .looseObject({ nodeCount: number, cellCount: number, elementSize: number, extent: triple })
    .optional(),
  applied: z.array(z.object({ force: triple, moment: triple }).nullable()),
  gauges: z.array(gauge),
});
