// The process or thread in which one run is solved. Its supervisor ends it.
import { openJobPort } from './job-port.ts';
import { serveModel } from './model-job.ts';

serveModel(openJobPort());
