// A run's mesh and fields, in the units on show.
import { z } from 'zod';
import { location, name, place, runChoice, served } from './topic.ts';

const field = runChoice.extend({ name, location, layer: name });
const rows = z.array(z.int().min(0)).max(1000).readonly();

export const readingRequests = {
  readRunMesh: served(z.tuple([runChoice]), ({ project }, choice) =>
    project.serve('readMesh', choice),
  ),
  readField: served(z.tuple([field.extend(place.shape)]), ({ project }, address) =>
    project.serve('readField', address),
  ),
  readHistory: served(
    z.tuple([field.extend({ rows, after: place.optional() })]),
    ({ project }, request) => project.serve('readHistory', request),
  ),
};
