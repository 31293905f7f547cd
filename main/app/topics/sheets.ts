import { z } from 'zod';
import { writeSheet } from '../../../solver/formats/csv.ts';
import { writeFiles } from '../../files/output-files.ts';
import { fileNameFor } from '../file-names.ts';
import { served } from './topic.ts';

const cell = z.union([z.string(), z.custom<number>((value) => typeof value === 'number')]);

export const sheetRequests = {
  /** Asks for a place, saves a table or the numbers of a graph as CSV, and answers with the path. */
  saveSheet: served(
    z.tuple([z.string(), z.array(z.array(cell)).min(1)]),
    async (session, title, rows) => {
      const path = await session.askWhereToSave('Save as CSV', `${fileNameFor(title)}.csv`);
      if (path !== null) {
        await writeFiles([{ path, bytes: writeSheet(rows) }], { overwrite: true });
      }
      return path;
    },
  ),
};
