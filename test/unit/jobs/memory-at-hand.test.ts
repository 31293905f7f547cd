import { expect, test } from 'vitest';
import { measureMemory, parseMemory } from '../../../main/jobs/memory-at-hand.ts';

const GB = 1e9;

/** A machine of 16 GB with 5 GB free, on which the solver's process holds 0.1 GB. */
function measured(platform, files = {}) {
  const readText = (path) => String(files[path] ?? '');
  const machine = { platform, totalBytes: 16 * GB, freeBytes: 5 * GB, readText };
  const { memoryBytes, mostMemoryBytes } = measureMemory(0.1 * GB, machine);
  return [memoryBytes / GB, mostMemoryBytes / GB];
}

test('Linux has what is free, and what other programs can move to the swap space', () => {
  expect(measured('linux')).toEqual([5.1, 16]);
  const withSwap = (kilobytes) => ({
    '/proc/meminfo': `SwapTotal: 9 kB\nSwapFree:  ${kilobytes} kB`,
  });
  expect(measured('linux', withSwap(1e6))).toEqual([6.124, 16]);
  expect(measured('linux', withSwap(1e8))).toEqual([12.9, 16]);
});

test.each(['darwin', 'win32'])('%s gives up more than is free', (platform) => {
  expect(measured(platform)).toEqual([12.9, 16]);
});

test("the limit of a group further up counts, and that group's file cache is free", () => {
  const files = {
    '/proc/self/cgroup': '0::/jobs/ours\n',
    '/sys/fs/cgroup/jobs/ours/memory.max': 'max\n',
    '/sys/fs/cgroup/jobs/memory.max': 4 * GB,
    '/sys/fs/cgroup/jobs/memory.current': 3.9 * GB,
    '/sys/fs/cgroup/jobs/memory.stat': `anon 9\ninactive_file ${2 * GB}\nactive_file ${GB}\n`,
  };
  expect(measured('linux', files)).toEqual([3.2, 4]);
});

test("a container's group of the first version lies at the root", () => {
  const files = (limit) => ({
    '/proc/self/cgroup': '5:cpu:/docker/a\n4:memory:/docker/a\n',
    '/sys/fs/cgroup/memory/memory.limit_in_bytes': limit,
    '/sys/fs/cgroup/memory/memory.usage_in_bytes': GB,
    '/sys/fs/cgroup/memory/memory.stat': `total_inactive_file ${0.5 * GB}\n`,
  });
  expect(measured('linux', files(2 * GB))).toEqual([1.6, 2]);
  expect(measured('linux', files('9223372036854771712'))).toEqual([5.1, 16]);
});

test('an amount needs its unit', () => {
  const bytes = (text) => parseMemory(text, '--memory').memoryBytes;
  expect(['8GB', '1.5 gb', '500M', '2GiB'].map(bytes)).toEqual([8e9, 1.5e9, 5e8, 2 ** 31]);
  for (const text of ['8', '0GB', '-1GB', '1,5GB', 'much']) {
    expect(() => bytes(text)).toThrow(`--memory is "${text}"`);
  }
});
