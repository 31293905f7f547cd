// The process behind a `Scout`.
import { listFolder } from '../archive/folder.ts';
import { readThumbnail } from '../archive/thumbnails.ts';
import { answerFrom } from './answer.ts';

const tasks = { listFolder, readThumbnail };

export type ScoutTasks = typeof tasks;

process.parentPort.on('message', ({ data }) => {
  const [name, ...parameters] = data as [keyof ScoutTasks, ...unknown[]];
  void answerFrom(() => Reflect.apply(tasks[name], undefined, parameters) as unknown).then(
    (answer) => process.parentPort.postMessage(answer),
  );
});
