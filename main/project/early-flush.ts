// Left alone, the disk stands idle while SQLite copies a large snapshot, and then SQLite waits for it.
import { fdatasync, openSync } from 'node:fs';

const bytesPerFlush = 2 ** 23;

let descriptor: number | undefined;
let unflushedBytes = 0;

/**
 * Has other threads send a project's new pages to the disk while more are written. SQLite's own sync
 * still decides a commit. It is for a process that writes this one project and then ends: closing
 * the file would drop SQLite's locks, so it stays open.
 */
export function flushEarly(path: string): void {
  // Only Linux tells every descriptor of a failed write. Elsewhere ours might keep it from SQLite.
  if (process.platform === 'linux') {
    descriptor = openSync(path, 'r');
  }
}

export function noteWritten(bytes: number): void {
  unflushedBytes += bytes;
  if (descriptor !== undefined && unflushedBytes >= bytesPerFlush) {
    unflushedBytes = 0;
    fdatasync(descriptor, () => {});
  }
}
