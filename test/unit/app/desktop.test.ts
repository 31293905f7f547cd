import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { commandList, isEnabled, listShortcuts } from '../../../main/app/commands.ts';
import { sortDropped } from '../../../main/app/dropped-files.ts';
import { Preferences } from '../../../main/app/preferences.ts';

const folder = mkdtempSync(join(tmpdir(), 'strainbook-'));
afterAll(() => rmSync(folder, { recursive: true }));

test('no two commands share a shortcut', () => {
  const keys = listShortcuts().map(({ keys }) => keys);
  expect(keys.filter((own, place) => keys.indexOf(own) !== place)).toEqual([]);
});

test('no two items of a menu share a letter for Alt', () => {
  const letters = commandList.flatMap(([, { menu, under = '', label }]) => {
    const letter = /&(.)/.exec(label)?.[1].toLowerCase();
    return letter ? `${menu} ${under} ${letter}` : [];
  });
  expect(letters.filter((own, place) => letters.indexOf(own) !== place)).toEqual([]);
});

test('a read-only project can be exported and not run, and other commands wait for the page', () => {
  const state = { hasProject: true, isWritable: false, isRunning: false, offered: ['view-fit'] };
  const ids = ['export-inp', 'run', 'view-fit', 'play'] as const;
  expect(ids.map((id) => isEnabled(id, state))).toEqual([true, false, true, false]);
});

test('of dropped files the known kinds are opened, and each of the others gets its reason', async () => {
  const known = ['a.strainbook', 'b.INP', 'c.msh', 'd.json'].map((name) => join(folder, name));
  const { files, faults } = await sortDropped([...known, join(folder, 'e.step'), folder, '']);
  expect(files).toEqual(known);
  expect(faults.map(({ message }) => message)).toEqual([
    expect.stringContaining('"e.step" is not a kind of file'),
    expect.stringContaining('is a folder'),
    expect.stringContaining('not a file on this computer'),
  ]);
  expect(await sortDropped(Array(9).fill(known[0]))).toMatchObject({
    files: [],
    faults: [{ code: 'too-many-files' }],
  });
});

test.each(['', '{"theme": "sepia"}', '[]'])('preferences of %j give the default theme', (text) => {
  const file = join(folder, 'preferences.json');
  writeFileSync(file, text);
  const preferences = new Preferences(file);
  expect(preferences.theme).toBe('system');
  preferences.choose({ theme: 'dark' });
  expect(new Preferences(file).theme).toBe('dark');
});
