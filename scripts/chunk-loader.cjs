// Runs the chunks of a build from V8's bytecode, which spares each thread parsing and compiling them.
// The build copies this file beside them. Run as a program, it writes the bytecode for its runtime.
'use strict';
const { mkdirSync, readdirSync, readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');
const { crc32 } = require('node:zlib');

const runtime = `${process.versions.v8}-${process.platform}-${process.arch}`;
const bytecodeFolder = join(__dirname, 'bytecode', runtime);
const checksumBytes = 4;
const modules = new Map();

function compile(name, source, cachedData) {
  const code = `(function (exports, require, module, __filename, __dirname) {${source}\n})`;
  return new Script(code, { filename: join(__dirname, name), cachedData });
}

/** V8 refuses the bytecode of another version, but of the source it checks only the length. */
function checksum(source, bytecode) {
  return crc32(bytecode, crc32(source));
}

/** Nothing, where it is missing, damaged or of another source. The chunk is then compiled. */
function readBytecode(name, source) {
  try {
    const file = readFileSync(join(bytecodeFolder, `${name}.bin`));
    const bytecode = file.subarray(0, -checksumBytes);
    return file.readUInt32LE(bytecode.length) === checksum(source, bytecode) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

function scriptOf(name) {
  const source = readFileSync(join(__dirname, name));
  return compile(name, source, readBytecode(name, source));
}

/** The `require` of the chunks. */
function load(request) {
  if (!request.startsWith('./')) {
    return require(request);
  }
  const name = request.slice(2);
  if (!modules.has(name)) {
    const run = scriptOf(name).runInThisContext();
    // Plain objects share their layouts, and getters of equal names would turn them into slow tables.
    const chunk = { exports: Object.create({}) };
    modules.set(name, chunk);
    try {
      run(chunk.exports, load, chunk, join(__dirname, name), __dirname);
    } catch (error) {
      modules.delete(name);
      throw error;
    }
  }
  return modules.get(name).exports;
}

function writeBytecode() {
  const { setFlagsFromString } = require('node:v8');
  mkdirSync(bytecodeFolder, { recursive: true });
  for (const name of readdirSync(__dirname).filter((own) => own.endsWith('.chunk.js'))) {
    const source = readFileSync(join(__dirname, name));
    // Every function is compiled now. Bytecode records V8's flags, so they are put back first.
    setFlagsFromString('--no-lazy');
    const script = compile(name, source);
    setFlagsFromString('--lazy');
    const bytecode = script.createCachedData();
    const tail = Buffer.alloc(checksumBytes);
    tail.writeUInt32LE(checksum(source, bytecode));
    writeFileSync(join(bytecodeFolder, `${name}.bin`), Buffer.concat([bytecode, tail]));
  }
}

module.exports = { load, scriptOf };

if (require.main === module) {
  writeBytecode();
}
