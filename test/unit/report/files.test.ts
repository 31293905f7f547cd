import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { inputChecksum } from '../../../main/project/checksum.ts';
import { writeReport } from '../../../main/report/write-report.ts';
import { workplace } from '../cli/commands.ts';
import { importedMesh } from '../project/fixtures.ts';
import { fingerprint, refusal } from '../project/scratch.ts';
import { addSolvedRun, pdfPages, pulledBar, solvedStore } from './projects.ts';

const name = '=1+1 <script>alert("x")</script> & </svg>';

test('names stay text, every page is tied to the input, and the command gives the same bytes', async () => {
  const { folder, store } = await solvedStore(
    pulledBar({
      title: name,
      author: 'Zoë Łukasz',
      notes: `σ − τ² ≤ Δ\u0000\n${'word '.repeat(1500)}end of the notes`,
      steps: [{ type: 'static', name }],
      review: {
        questions: [
          {
            type: 'path',
            name,
            points: [
              [0, 5, 5],
              [100, 5, 5],
            ],
          },
        ],
      },
    }),
  );
  const [pdf, html] = ['a.pdf', 'a.html'].map((file) => join(folder, file));
  await writeReport(store, {}, [pdf, html]);

  const page = readFileSync(html, 'utf8');
  expect(page).toContain(
    '<h1>=1+1 &lt;script&gt;alert(&quot;x&quot;)&lt;/script&gt; &amp; &lt;/svg&gt;</h1>',
  );
  expect(page).not.toMatch(/<script|<link|url\(|src=|href="(?!#|data:image\/png)/);
  const pages = pdfPages(pdf);
  const checksum = inputChecksum(store, 1);
  pages.forEach((text, at) => {
    expect(
      text.split('\n').filter(Boolean).length,
      'lines besides the head and foot',
    ).toBeGreaterThan(2);
    expect(text).toMatch(
      new RegExp(`Input ${checksum.slice(0, 12)}.*Page ${at + 1} of ${pages.length}`),
    );
  });
  for (const text of [
    name,
    'Zoë Łukasz',
    'σ − τ² ≤ Δ',
    checksum,
    'Approved',
    '100 MPa',
    'end of the notes',
  ]) {
    expect(pages.join(' ').replaceAll(/\s+/g, ' ')).toContain(text);
  }

  const before = fingerprint(folder);
  const { type, info } = workplace({}, folder);
  const [written, listed] = await Promise.all([
    type('report bar.strainbook --out b.pdf --out b.html'),
    info('bar.strainbook'),
  ]);
  expect(written.status).toBe(0);
  expect(fingerprint(folder)).toEqual({
    ...before,
    'b.pdf': before['a.pdf'],
    'b.html': before['a.html'],
  });
  expect(listed.runs[0].inputChecksum).toBe(checksum);
});

test('a report that is refused writes nothing and replaces nothing', async () => {
  const { folder, store } = await solvedStore(pulledBar());
  const write = (order, ...files) =>
    writeReport(
      store,
      order,
      files.map((file) => join(folder, file)),
    );
  writeFileSync(join(folder, 'signed.pdf'), 'signed');
  await expect(write({}, 'a.html', 'signed.pdf')).rejects.toEqual(refusal('file-exists'));
  await expect(write({}, 'a.html', 'a.docx')).rejects.toThrow('tells no format');
  await expect(write({}, 'a.html', 'nowhere/a.pdf')).rejects.toThrow('nowhere');
  await expect(write({ run: 2 }, 'a.html')).rejects.toThrow(/run 2/i);
  expect(readdirSync(folder).sort()).toEqual(['bar.strainbook', 'signed.pdf']);
  expect(readFileSync(join(folder, 'signed.pdf'), 'utf8')).toBe('signed');
});

test('the checksum follows the input and its meshes, and can be worked out with plain SQL', async () => {
  const document = pulledBar({
    parts: [{ name: 'Bar', shape: { type: 'imported', mesh: 'bar' } }],
  });
  const { store } = await solvedStore(document, { bar: importedMesh });
  for (const change of [
    { title: 'Other', notes: 'Seen', review: {} },
    { parameters: [{ name: 'pull', value: 1 }] },
  ]) {
    store.saveDocument({ ...store.readDocument(), ...change });
    await addSolvedRun(store);
  }
  const coordinates = importedMesh.coordinates.map((x) => 1.000001 * x);
  const moved = await solvedStore(document, { bar: { ...importedMesh, coordinates } });
  const [first, renamed, lighter] = [1, 2, 3].map((run) => inputChecksum(store, run));
  expect(renamed).toBe(first);
  expect(new Set([first, lighter, inputChecksum(moved.store, 1)]).size).toBe(3);

  const database = new Database(store.path, { readonly: true });
  const value = (sql) => database.prepare(sql).pluck().get();
  const stored = JSON.parse(
    value('SELECT document FROM models JOIN runs ON models.id = model_id WHERE runs.id = 1'),
  );
  const meshes = {
    bar: value('SELECT digest FROM model_meshes JOIN meshes ON meshes.id = mesh_id'),
  };
  database.close();
  ['title', 'description', 'author', 'notes', 'tags', 'review'].forEach(
    (key) => delete stored[key],
  );
  const sorted = (_key, own) =>
    own?.constructor === Object
      ? Object.fromEntries(
          Object.keys(own)
            .sort()
            .map((key) => [key, own[key]]),
        )
      : own;
  const text = JSON.stringify({ document: stored, meshes }, sorted);
  expect(createHash('sha256').update(text).digest('hex')).toBe(first);
});
