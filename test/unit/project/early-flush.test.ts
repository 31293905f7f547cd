import { fdatasync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { flushEarly } from '../../../main/project/early-flush.ts';
import { address, incrementEvent, meshEvent, valuesOf } from './fixtures.ts';
import { open, solvedProject } from './scratch.ts';

vi.mock('node:fs', async (importOriginal) => {
  const original = await importOriginal();
  return { ...original, fdatasync: vi.fn(original.fdatasync) };
});

test('a large snapshot is sent to the disk while it is written, and is stored whole', () => {
  const store = open(solvedProject().path);
  const length = 2.5 * 2 ** 20;
  flushEarly(store.path);
  const { id } = store.beginRun();
  store.appendToRun(id, [meshEvent, incrementEvent({ length })]);
  expect(fdatasync.mock.calls.length >= 2).toBe(process.platform === 'linux');
  const stored = store.readField(address(id)).values;
  expect(Buffer.from(stored.buffer).equals(Buffer.from(valuesOf(1, length).buffer))).toBe(true);
});
