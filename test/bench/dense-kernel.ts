// The product kernel and a whole factorisation, as shares of what the machine's arithmetic can do.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { compileString } from 'assemblyscript/asc';
import { createNodeHost } from '../../main/jobs/node-host.ts';
import { multiply } from '../../solver/linalg/block-pattern.ts';
import {
  COLUMN_BYTES,
  openHeap,
  rowOffset,
  sliversFor,
} from '../../solver/linalg/dense-kernels.ts';
import { analysePattern, factorise } from '../../solver/linalg/direct-solver.ts';
import {
  brickGrid,
  dominantMatrix,
  greatestDifference,
  gridSystem,
} from '../unit/linalg/systems.ts';

/** Enough independent sums to fill the processor's pipelines, and no more than its registers hold. */
const sumCount = process.arch === 'x64' ? 12 : 24;
const passes = 2e7;
/** The short measurements take turns so often, and each keeps its best. */
const turns = 15;

function gigaflopsOf(flops, work) {
  const start = performance.now();
  work();
  return flops / (performance.now() - start) / 1e6;
}

function processorPeak(folder) {
  const program = join(folder, 'processor-peak');
  const options = `-O2 -march=native -ffp-contract=fast -DSUMS=${sumCount} -DPASSES=${passes}`;
  const source = join(import.meta.dirname, 'processor-peak.c');
  execFileSync('cc', [...options.split(' '), source, '-o', program]);
  const run = () => execFileSync(program, { encoding: 'utf8' }).split(' ').map(Number);
  return { title: `The processor's peak, ${run()[0]} bits`, measure: () => run()[1] };
}

async function webAssemblyPeak() {
  const each = (line) => Array.from({ length: sumCount }, (_, i) => line(`sum${i}`, i)).join(' ');
  const source = `export function spin(passes: i32, value: f64): f64 {
    const factor = f64x2.splat(value);
    ${each((sum, i) => `let ${sum} = f64x2.splat(value + ${i});`)}
    for (let pass = 0; pass < passes; pass++) {
      ${each((sum) => `${sum} = f64x2.relaxed_madd(factor, factor, ${sum});`)}
    }
    return 0 ${each((sum) => `+ f64x2.extract_lane(${sum}, 0)`)};
  }`;
  const options = { optimizeLevel: 3, runtime: 'stub', enable: ['simd', 'relaxed-simd'] };
  const { binary, error } = await compileString(source, options);
  if (error) {
    throw error;
  }
  const { spin } = (await WebAssembly.instantiate(binary)).instance.exports;
  const measure = () => gigaflopsOf(4 * sumCount * passes, () => spin(passes, 0.5));
  return { title: "WebAssembly's peak, 128 bits", measure };
}

/** C −= A Bᵀ in the sizes of one job of a large factorisation. */
function productKernel(module) {
  const [rows, width] = [288, 144];
  const memory = new WebAssembly.Memory({ initial: 32, maximum: 65536, shared: true });
  const { kernels, numbers, integers } = openHeap(module, memory);
  const [rowTargets, columnTargets, left, right, target] = [0, 1, 2, 3, 4].map(
    (place) => place * rows * width * 8,
  );
  const at = (panel, row, column) => (panel + rowOffset(row, width) + column * COLUMN_BYTES) / 8;
  for (let i = left / 8; i < target / 8; i++) {
    numbers[i] = Math.sin(i);
  }
  for (let i = 0; i < rows; i++) {
    integers[rowTargets / 4 + i] = 8 * at(target, i, 0);
    integers[columnTargets / 4 + i] = i * COLUMN_BYTES;
  }
  const [slivers, lead] = [rows, width].map(sliversFor);
  const subtract = () =>
    kernels.subtractProduct(left, right, width, slivers, width, lead, rowTargets, columnTargets);
  subtract();
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < width; j++) {
      let remainder = numbers[at(target, i, j)];
      for (let k = 0; k < width; k++) {
        remainder += numbers[at(left, i, k)] * numbers[at(right, j, k)];
      }
      if (!(Math.abs(remainder) < 1e-12)) {
        throw new Error(`The kernel's product differs from the plain one by ${remainder}.`);
      }
    }
  }
  const calls = 100;
  const measure = () =>
    gigaflopsOf(2 * rows * width * width * calls, () => {
      for (let call = 0; call < calls; call++) {
        subtract();
      }
    });
  return { title: `The product kernel, ${rows} × ${width} × ${width}`, measure };
}

/** The best rate of some factorisations, each of which must give back a chosen solution. */
async function factorisationRate(symbolic, matrix, threads, repeats) {
  const host = await createNodeHost({ threads });
  const exact = Float64Array.from(symbolic.blocks.originalEquation, (_, i) => Math.cos(i));
  let best = 0;
  for (let repeat = 0; repeat < repeats; repeat++) {
    const start = performance.now();
    const factor = await factorise(symbolic, matrix, host);
    best = Math.max(best, symbolic.flops / (performance.now() - start) / 1e6);
    const solution = exact.slice();
    multiply(matrix, exact, solution);
    factor.solve(solution);
    factor.release();
    if (!(greatestDifference(solution, exact) < 1e-12)) {
      throw new Error('The factor does not give back the chosen solution.');
    }
  }
  await host.close();
  return best;
}

export async function benchKernel(folder, options) {
  const { kernels } = await createNodeHost({ threads: 1 });
  const rows = [processorPeak(folder), await webAssemblyPeak(), productKernel(kernels)];
  const rates = rows.map(() => 0);
  for (let turn = 0; turn < turns; turn++) {
    rows.forEach(({ measure }, row) => (rates[row] = Math.max(rates[row], measure())));
  }
  const report = (title, rate, threads) => {
    const share = (peak) => `${((100 * rate) / threads / peak).toFixed(0)}%`;
    const cells = [title, threads, rate.toFixed(1), share(rates[1]), share(rates[0])];
    console.log(`| ${cells.join(' | ')} |`);
  };
  console.log("| Arithmetic | Threads | GFLOP/s | Of WebAssembly's peak | Of the processor's |");
  console.log('| --- | --- | --- | --- | --- |');
  rows.forEach(({ title }, row) => report(title, rates[row], 1));
  const { pattern, coordinates } = gridSystem(brickGrid([16, 16, 16], 20));
  const symbolic = analysePattern(pattern, coordinates);
  const matrix = dominantMatrix(pattern);
  const title = `A factorisation of ${(symbolic.flops / 1e9).toFixed(0)} GFLOP`;
  for (const threads of new Set([1, Number(options.threads)])) {
    const rate = await factorisationRate(symbolic, matrix, threads, Number(options.repeats));
    report(title, rate, threads);
  }
}
