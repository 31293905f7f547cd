// Solves each of inputs/ into the folder of the latest format. It adds the projects that are missing
// and replaces none, because those of a released format stand for files that users have.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { buildKernels } from '../../scripts/build-kernels.ts';
import { formatScripts } from '../../main/project/format.ts';

const root = join(import.meta.dirname, '../..');
const inputs = join(import.meta.dirname, 'inputs');
const folder = `../format-${formatScripts.length}`;

function type(...words: string[]): void {
  const command = join(root, 'main/cli/main.ts');
  execFileSync(process.execPath, [command, ...words], { cwd: inputs, stdio: 'inherit' });
}

await buildKernels(join(root, 'dist'));
mkdirSync(join(inputs, folder), { recursive: true });
for (const input of readdirSync(inputs)) {
  const out = `${folder}/${parse(input).name}.strainbook`;
  if (!existsSync(join(inputs, out))) {
    // Relative names keep this machine's paths out of the stored logs.
    type('run', input, '--out', out);
    if (readFileSync(join(inputs, input), 'utf8').includes('"studies"')) {
      type('study', out);
    }
  }
}
