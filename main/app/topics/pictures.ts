// Pictures of results, ready to draw.
import { z } from 'zod';
import { pictureRequest } from '../../../solver/results/picture/request.ts';
import { name, runChoice, served } from './topic.ts';

const order = runChoice.extend({ view: name, request: pictureRequest });

export const pictureRequests = {
  /** `held` names the parts that the window has from the view's last picture. */
  readPicture: served(z.tuple([order, z.array(name)]), ({ project }, own, held) =>
    project.serve('readPicture', own, held),
  ),
  readPictureSlice: served(z.tuple([name, name, z.int().min(0)]), ({ project }, view, id, offset) =>
    project.serve('readPictureSlice', view, id, offset),
  ),
  surveyPicture: served(z.tuple([order]), ({ project }, own) =>
    project.serve('surveyPicture', own),
  ),
};
