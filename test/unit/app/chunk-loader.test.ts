import { execFileSync } from 'node:child_process';
import { cpSync, globSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../project/scratch.ts';

/** In a process of its own, since V8 remembers what it has compiled. */
function evaluate(folder, expression) {
  const script = `const { load, scriptOf } = require('./chunk-loader.cjs'); JSON.stringify(${expression})`;
  return JSON.parse(
    execFileSync(process.execPath, ['-p', script], { cwd: folder, encoding: 'utf8' }),
  );
}

function answerOf(folder) {
  const hasBytecode = "scriptOf('a.chunk.js').cachedDataRejected === false";
  return evaluate(folder, `[${hasBytecode}, load('./a.chunk.js').answer()]`);
}

const chunkOf = (number) => `exports.answer = () => ${number} + require('./b.chunk.js').one;`;

function builtFolder() {
  const folder = scratchFolder();
  cpSync('scripts/chunk-loader.cjs', join(folder, 'chunk-loader.cjs'));
  writeFileSync(join(folder, 'a.chunk.js'), chunkOf(41));
  writeFileSync(join(folder, 'b.chunk.js'), 'exports.one = 1;');
  execFileSync(process.execPath, [join(folder, 'chunk-loader.cjs')]);
  return { folder, bytecode: globSync(join(folder, 'bytecode/*/a.chunk.js.bin'))[0] };
}

test('a chunk runs from its bytecode', () => {
  expect(answerOf(builtFolder().folder)).toEqual([true, 42]);
});

test('a chunk that has changed, but not in length, runs from its source', () => {
  const { folder } = builtFolder();
  writeFileSync(join(folder, 'a.chunk.js'), chunkOf(76));
  expect(answerOf(folder)).toEqual([false, 77]);
});

test.each([
  ['missing', (path) => rmSync(path)],
  ['empty', (path) => writeFileSync(path, '')],
  [
    'damaged',
    (path) =>
      writeFileSync(
        path,
        readFileSync(path).map((byte, at) => (at === 200 ? ~byte : byte)),
      ),
  ],
])('bytecode that is %s is done without', (_, spoil) => {
  const { folder, bytecode } = builtFolder();
  spoil(bytecode);
  expect(answerOf(folder)).toEqual([false, 42]);
});

test("V8 takes the build's bytecode", () => {
  expect(evaluate(resolve('dist'), "scriptOf('cli.chunk.js').cachedDataRejected")).toBe(false);
});
