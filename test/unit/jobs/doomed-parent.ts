// Supervises a job that never yields its thread. The job shares this process's output.
import { startRun } from '../../../main/jobs/supervisor.ts';
import { ProjectStore } from '../../../main/project/store.ts';
import { nodeChild, scriptedJob } from './node-child.ts';

await startRun(ProjectStore.open(process.argv[2]), () => nodeChild(scriptedJob, ['spin']), {
  onStored: ({ type }) => type === 'increment' && console.log('spinning'),
});
