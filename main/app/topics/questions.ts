import { z } from 'zod';
import { questionSchema } from '../../../solver/model/review/questions.ts';
import { place, runChoice, served } from './topic.ts';

export const questionRequests = {
  /** For the snapshot at the place, unless the question names a step. */
  answerQuestion: served(
    z.tuple([runChoice, questionSchema, place.nullable()]),
    ({ project }, choice, question, shown) =>
      project.serve('answerQuestion', choice, question, shown ?? undefined),
  ),
  readGauges: served(z.tuple([runChoice]), ({ project }, choice) =>
    project.serve('readGauges', choice),
  ),
};
