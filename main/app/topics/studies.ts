import { z } from 'zod';
import { gaugeSchema } from '../../../solver/model/review/gauges.ts';
import { studySchema } from '../../../solver/model/review/studies.ts';
import { counter, none, served } from './topic.ts';

export const studyRequests = {
  /** The results of all studies, with those of the one that is going. */
  listStudies: served(none, ({ studies, project }) => studies.list(project)),
  /** Runs a study of the saved model, with these gauges beside its own. Events tell how it goes. */
  startStudy: served(z.tuple([studySchema, z.array(gaugeSchema)]), (session, study, gauges) => {
    session.refuseWhileRunning();
    return session.studies.start(session.project, study, gauges);
  }),
  cancelStudy: served(none, ({ studies }) => studies.cancel()),
  deleteStudyResults: served(z.tuple([counter]), ({ studies, project }, id) =>
    studies.delete(project, id),
  ),
};
