import { copyFileSync, mkdirSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { PNG } from 'pngjs';
import { expect, onTestFinished, test } from 'vitest';
import { listFolder } from '../../../main/archive/folder.ts';
import { readThumbnail, storeThumbnail } from '../../../main/archive/thumbnails.ts';
import { matchesSearch } from '../../../solver/model/project-search.ts';
import { model } from '../project/fixtures.ts';
import { fingerprint, open, otherProcess, refusal, solvedProject } from '../project/scratch.ts';
import { archived, tamper } from './solved.ts';

const faultsOf = ({ projects }) =>
  Object.fromEntries(projects.map(({ name, fault }) => [name, fault?.code ?? null]));

test('files that cannot be read are listed with the reason, and none is changed', async () => {
  const { folder, path } = solvedProject();
  const copy = (name) => {
    copyFileSync(path, join(folder, `${name}.strainbook`));
    return join(folder, `${name}.strainbook`);
  };
  truncateSync(copy('short'), 100_000);
  tamper(copy('newer'), 'PRAGMA user_version = 99');
  tamper(copy('altered'), 'CREATE VIEW endless AS SELECT 1');
  tamper(copy('garbled'), `UPDATE models SET document = '{'`);
  writeFileSync(copy('text'), 'Not a database');
  await otherProcess('dieWriting', copy('crashed')).lines;
  const holder = new Sqlite(copy('locked'));
  onTestFinished(() => void holder.close());
  const before = fingerprint(folder);
  holder.exec('BEGIN EXCLUSIVE');
  const listing = listFolder(folder);
  expect(faultsOf(listing)).toEqual({
    'bar.strainbook': null,
    'short.strainbook': 'project-truncated',
    'newer.strainbook': 'project-newer',
    'altered.strainbook': 'project-altered',
    'garbled.strainbook': 'project-damaged',
    'text.strainbook': 'not-a-project',
    'crashed.strainbook': 'project-unfinished',
    'locked.strainbook': 'project-busy',
  });
  holder.exec('ROLLBACK');
  expect(faultsOf(listFolder(folder, listing.projects))['locked.strainbook']).toBeNull();
  expect(fingerprint(folder)).toEqual(before);
});

test('subfolders are searched, but no hidden one and no loop', () => {
  const { folder, path } = solvedProject();
  for (const inner of ['2019/Old bridge', '.trash']) {
    mkdirSync(join(folder, inner), { recursive: true });
    copyFileSync(path, join(folder, inner, 'deck.STRAINBOOK'));
  }
  symlinkSync(folder, join(folder, '2019', 'loop'));
  symlinkSync(join(folder, 'gone'), join(folder, 'link.strainbook'));
  expect(faultsOf(listFolder(folder))).toEqual({
    'bar.strainbook': null,
    '2019/Old bridge/deck.STRAINBOOK': null,
    'link.strainbook': 'project-missing',
  });
  expect(() => listFolder(join(folder, 'gone'))).toThrow(refusal('folder-unreadable'));
});

test('a project is found by each of its words, as they are now', () => {
  const { folder, path } = solvedProject();
  const earlier = listFolder(folder).projects;
  const words = { author: 'Zoë Müller', notes: '=SUM("<script>")', tags: ['fatigue', 'S355'] };
  open(path).saveDocument({ ...model.document, ...words });
  const [project] = listFolder(folder, earlier).projects;
  expect(project).toMatchObject({ ...words, title: model.document.title, runs: 1, isSolved: true });
  const finds = (search) => matchesSearch(project, search);
  expect(['', 'robert', 'MULLER s355', '<script>', 'bar.strainbook'].every(finds)).toBe(true);
  expect(['muller s235', 'strain', '.*'].some(finds)).toBe(false);
});

test('a thumbnail is drawn without a write, and is the one that a run would store', async () => {
  const { folder, path } = archived('bent-beam');
  const before = fingerprint(folder);
  const drawn = Buffer.from(await readThumbnail(path));
  expect(fingerprint(folder)).toEqual(before);
  const { data } = PNG.sync.read(drawn);
  expect(
    new Set(new Uint32Array(data.buffer, data.byteOffset, data.length / 4)).size,
  ).toBeGreaterThan(10);

  const store = open(path);
  expect([await storeThumbnail(store, 1), await storeThumbnail(store, 1)]).toEqual([true, true]);
  // With its stresses unreadable, only a stored picture can be had.
  tamper(path, 'UPDATE array_chunks SET crc32 = 0 WHERE array_id IN (SELECT array_id FROM fields)');
  expect(Buffer.from(await readThumbnail(path)).equals(drawn)).toBe(true);
  const query = `SELECT count(*) FROM attachments WHERE name = 'thumbnail'`;
  expect(store.file.read((database) => database.prepare(query).pluck().get())).toBe(1);
  expect(await storeThumbnail(store, 1)).toBe(false);
});
