// What the archive does beside an open project.
export { compareRuns } from './comparing.ts';
export { checkIntegrity } from './integrity.ts';
export { judgeRecomputation } from './recomputation-verdict.ts';
export { prepareRestore } from './restoring.ts';
export { measureProject } from './run-sizes.ts';
export { storeThumbnail } from './thumbnails.ts';
export { compact, deleteRuns } from './upkeep.ts';
