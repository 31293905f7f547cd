import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { commandLine, expect } from './launch.ts';

/** A cube of 20-node bricks under pressure. With 22 a side it keeps the direct solver busy for a while. */
export function cube(title: string, divisions = 2) {
  const size = { lengthX: 10, lengthY: 10, lengthZ: 10 };
  return {
    title,
    parts: [
      {
        name: 'Cube',
        shape: { type: 'block', ...size, nx: divisions, ny: divisions, nz: divisions },
      },
    ],
    materials: [
      { name: 'Steel', elasticity: { type: 'isotropic', youngsModulus: 2e5, poissonsRatio: 0 } },
    ],
    sections: [{ type: 'solid', name: 'Solid', regions: ['Cube'], material: 'Steel' }],
    constraints: [{ type: 'fixed', name: 'Base', regions: ['bottom'] }],
    loads: [{ type: 'pressure', name: 'Press', regions: ['top'], pressure: 100 }],
    steps: [{ type: 'static', name: 'Load' }],
  };
}

export function writeFile(folder: string, name: string, content: string | object) {
  const path = join(folder, name);
  writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content));
  return path;
}

/** A project with one completed run, made by the command line. */
export function solvedCube(folder: string, title: string) {
  const project = join(folder, `${title}.strainbook`);
  const model = writeFile(folder, `${title}.json`, cube(title));
  const { status, stderr } = commandLine('run', model, '--out', project);
  expect(status, stderr).toBe(0);
  return project;
}

export function runStatuses(project: string) {
  const { status, stdout, stderr } = commandLine('info', project, '--json');
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout).runs.map((run) => run.status);
}

/** A unit cube with E = 1000, pulled by 40 in all: it stretches by 0.04. `extra` is line 26. */
export function barDeck(extra = '** nothing more') {
  return `*NODE, NSET=ALL
1, 0, 0, 0
2, 1, 0, 0
3, 1, 1, 0
4, 0, 1, 0
5, 0, 0, 1
6, 1, 0, 1
7, 1, 1, 1
8, 0, 1, 1
*ELEMENT, TYPE=C3D8, ELSET=BAR
1, 1, 2, 3, 4, 5, 6, 7, 8
*NSET, NSET=BASE
1, 2, 3, 4
*NSET, NSET=TIP
5, 6, 7, 8
*MATERIAL, NAME=RUBBER
*ELASTIC
1000, 0
*SOLID SECTION, ELSET=BAR, MATERIAL=RUBBER
*BOUNDARY
BASE, 1, 3
*STEP
*STATIC
*CLOAD
TIP, 3, 10
${extra}
*END STEP
`;
}
