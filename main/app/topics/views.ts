import { z } from 'zod';
import { symmetrySchema } from '../../../solver/model/review/symmetry.ts';
import { writeFiles } from '../../files/output-files.ts';
import { fileNameFor } from '../file-names.ts';
import { runChoice, served } from './topic.ts';

export const viewRequests = {
  suggestSymmetry: served(z.tuple([runChoice]), ({ project }, choice) =>
    project.serve('suggestSymmetry', choice),
  ),
  countCopies: served(z.tuple([runChoice, symmetrySchema]), ({ project }, choice, symmetry) =>
    project.serve('countCopies', choice, symmetry),
  ),
  /** Asks for a place, saves a PNG file, and answers with the path. */
  saveImage: served(
    z.tuple([z.string(), z.instanceof(Uint8Array)]),
    async (session, title, bytes) => {
      const path = await session.askWhereToSave('Save as PNG', `${fileNameFor(title)}.png`);
      if (path !== null) {
        await writeFiles([{ path, bytes }], { overwrite: true });
      }
      return path;
    },
  ),
};
