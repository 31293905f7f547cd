import { z } from 'zod';
import { gaugeSchema } from '../../../solver/model/review/gauges.ts';
import { studySchema } from '../../../solver/model/review/studies.ts';
import { counter, none, served } from './topic.ts';

const order = z.object({
  study: studySchema,
  gauges: z.array(gaugeSchema),
  reuse: counter.optional(),
});

export const studyRequests = {
  /** The results of all studies, with those of the one that is going. */
  listStudies: served(none, ({ studies, project }) => studies.list(project)),
  /** Runs a study of the saved model. Events tell how it goes. */
  startStudy: served(z.tuple([order]), (session, own) => {
    session.refuseWhileRunning();
    return session.studies.start(session.project, own);
  }),
  cancelStudy: served(none, ({ studies }) => studies.cancel()),
  deleteStudyResults: served(z.tuple([counter]), ({ studies, project }, id) =>
    studies.delete(project, id),
  ),
};
