import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exportFile } from '../../../main/files/export-file.ts';
import { fingerprint, open } from '../project/scratch.ts';
import { barModel, E, workplace } from './commands.ts';

const psi = 4.4482216152605 / 25.4 ** 2;
const initialConditions = [{ type: 'temperature', name: 'Room', temperature: 20 }];
const quantities = [
  { type: 'expression', name: '=Slope', formula: 'ux / x' },
  { type: 'utilisation', name: 'Usage', allowable: '0.2 GPa' },
  { type: 'envelope', name: 'Swing', component: 'sxx' },
  { type: 'expression', name: 'Warmer', formula: 'temperature + 10 K' },
  { type: 'expression', name: 'Rise', formula: 'temperature - 50 degF' },
  { type: 'envelope', name: 'Heat', field: 'temperature' },
  { type: 'expression', name: 'Odd', formula: 'sxx + ux' },
];

test(
  'derived fields are exported in any units, and say which values they are',
  { timeout: 60_000 },
  async () => {
    const { type, csv, read, folder } = workplace({
      'bar.json': barModel({}, { initialConditions, review: { quantities } }),
    });
    expect((await type('run bar.json --out bar.strainbook')).status).toBe(0);
    const before = fingerprint(folder);
    const flags =
      '--field stress --component tresca --units in-lbf-psi --step 1 --at integration-points';
    expect((await type(`export bar.strainbook --out s.csv ${flags}`)).status).toBe(0);
    expect(csv('s.csv').header).toBe(
      'element,point,x,y,z,sxx,syy,szz,sxy,syz,szx,mises,tresca,unit,length_unit,values',
    );
    expect(read('s.csv').split('\n')[1]).toMatch(/,psi,in,"At integration points"$/);
    csv('s.csv').rows.forEach(({ tresca }) => expect(tresca).toBeCloseTo(50 / psi, 6));

    const store = open(join(folder, 'bar.strainbook'), { readOnly: true });
    const write = (order, name = 'out.csv') =>
      exportFile(store, { run: 1, format: 'csv', step: 1, ...order }, join(folder, name), {
        overwrite: true,
      });
    const column = async (order, name) => {
      await write(order);
      return [...new Set(csv('out.csv').rows.map((row) => Number(row[name].toPrecision(9))))];
    };
    for (const units of ['mm-N-MPa', 'in-lbf-psi']) {
      expect(await column({ field: 'Usage', units, at: 'element-node' }, 'value')).toEqual([0.25]);
    }
    expect(await column({ field: 'Swing', units: 'm-N-Pa' }, 'range')).toEqual([70e6]);
    expect(await column({ field: 'Swing@when' }, 'min_step')).toEqual([2]);
    expect(await column({ field: 'stress@X' }, 'saa')).toEqual([50]);
    expect(await column({ field: 'energy-error' }, 'total')).toEqual([0]);
    expect(csv('out.csv').rows).toHaveLength(16);
    expect(await column({ format: 'history', field: 'Usage', node: 1 }, 'value')).toEqual([
      0.25, 0.1,
    ]);
    expect(await column({ format: 'traces', units: 'm-N-Pa' }, 'displacement')).toContain(
      (50 / E) * 0.1,
    );

    // 20 °C is 68 °F, and a span of temperature has no zero to convert.
    const units = 'in-lbf-psi';
    expect(await column({ field: 'Warmer', units }, 'value')).toEqual([86]);
    expect(await column({ field: 'Rise', units }, 'value')).toEqual([18]);
    expect(await column({ field: 'Heat', units }, 'max')).toEqual([68]);
    expect(await column({ field: 'Heat@range', units }, 'range')).toEqual([0]);

    // Where x is 0 the cell is empty.
    await write({ field: '=Slope', units: 'in-lbf-psi' });
    for (const [, x, , , value] of read('out.csv')
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(','))) {
      expect(value && Number(value)).toEqual(x === '0' ? '' : expect.closeTo(50 / E, 12));
    }

    const { notes } = await write({ format: 'vtu', units: 'm-N-Pa' }, 'out.vtu');
    expect(readFileSync(join(folder, 'out.vtu'), 'utf8')).toMatch(
      /Name="units m-N-Pa"[^]*Name="Usage"/,
    );
    expect(notes.join()).toContain('"Odd" is left out');
    await expect(write({ field: 'usage' }, 'no.csv')).rejects.toThrow(/It has .*Usage/);
    await expect(write({ field: 'Odd' }, 'no.csv')).rejects.toThrow('mixes a stress with a length');
    await expect(write({ field: 'stress-error', at: 'node' }, 'no.csv')).rejects.toThrow(
      'for each element',
    );
    await expect(write({ field: 'stress', component: 'stt' }, 'no.csv')).rejects.toThrow(
      'no component "stt"',
    );
    expect(existsSync(join(folder, 'no.csv'))).toBe(false);
    expect(fingerprint(folder)).toMatchObject(before);
  },
);
