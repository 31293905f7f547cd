// A run's mesh and fields, in the units on show.
import { z } from 'zod';
import { counter, location, name, place, runChoice, served } from './topic.ts';

const field = runChoice.extend({ name, location, layer: name });
const rows = z.array(z.int().min(0)).max(1000).readonly();

export const readingRequests = {
  readRunMesh: served(z.tuple([runChoice]), ({ project }, choice) =>
    project.serve('readMesh', choice),
  ),
  /** The whole records of a run that came as an outline, in its own units. */
  readIncrements: served(
    z.tuple([counter, z.object({ first: place, last: place })]),
    ({ project }, run, span) => project.serve('readIncrements', run, span),
  ),
  listDerived: served(z.tuple([runChoice]), ({ project }, choice) =>
    project.serve('listDerived', choice),
  ),
  readField: served(z.tuple([field.extend(place.shape)]), ({ project }, address) =>
    project.serve('readField', address),
  ),
  readHistory: served(
    z.tuple([field.extend({ rows, unaveraged: z.boolean().optional(), after: place.optional() })]),
    ({ project }, request) => project.serve('readHistory', request),
  ),
};
