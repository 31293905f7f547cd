import { expect, test } from 'vitest';
import { readOutlineCsv } from '../../../solver/formats/outline-csv.ts';
import { encodeText } from '../../../solver/formats/text.ts';

const read = (text) => readOutlineCsv(encodeText(text), 'a.csv');
const rows = (outline) => outline.map((points) => points.map(({ x, y, bulge }) => [x, y, bulge]));

test.each([
  ['a clean file', '0,0\n4.5,0\n0,3\n\n1,1\n2,1\n1,1.5'],
  [
    'a title and a header',
    '\ufeffAngle, sheet 2\r\n\r\nx (mm),y (mm)\r\n0,0\r\n4.5,0\r\n0,3\r\n,\r\n\r\n1,1\r\n2,1\r\n1,1.5\r\n\r\n',
  ],
  ['semicolons with decimal commas', 'x;y\n0;0\n4,5;0\n0;3\n;\n1;1\n2;1\n1;1,5\n'],
  ['quoted decimal commas', '0,0\n"4,5",0\n0,3\n\n1,1\n2,1\n1,"1,5"'],
  ['tabs', '0\t0\n4,5\t0\n0\t3\n\t\n1\t1\n2\t1\n1\t1,5'],
  ['spaces and comments', '# outside\n 0  0\n45e-1 0\n0 +3\n\n# hole\n1 1\n2 1\n1 1.5'],
  ['columns in another order', 'point,y,x\nA,0,0\nB,0,4.5\nC,3,0\n\nD,1,1\nE,1,2\nF,1.5,1'],
])('reads %s', (_, text) => {
  expect(rows(read(text)).map(String)).toEqual(['0,0,0,4.5,0,0,0,3,0', '1,1,0,2,1,0,1,1.5,0']);
});

test('reads arcs from a column that is named for them', () => {
  expect(rows(read('x,y,bulge\n-1,0\n1,0,1')).map(String)).toEqual(['-1,0,0,1,0,1']);
});

test.each([
  ['a third column without a name', '1,0,0\n2,4,0\n3,0,3', 1],
  ['decimal commas between commas', '0,0\n4,5,0\n0,3', 2],
  ['a slip in the first point', 'O,0\n4,0\n4,3\n0,3', 1],
  ['an error from a spreadsheet', '#DIV/0!,0\n4,0\n4,3\n0,3', 1],
  ['text among the points', '0,0\n4,0\nhole\n0,3', 3],
  ['half a point', '0,0\n4\n0,3', 2],
  ['a number without end', '0,0\n1e999,0\n0,3', 2],
])('refuses %s', (_, text, line) => {
  const faults = [expect.objectContaining({ code: 'not-a-point', at: { file: 'a.csv', line } })];
  expect(() => read(text)).toThrow(expect.objectContaining({ faults }));
});

test.each(['0,0\n"1,250",0\n0,3', '0;0\n1.250;0\n0;3,5', '0;0\n1,250;0\n0;3.5'])(
  'does not guess at the mark in %j',
  (text) => {
    expect(() => read(text)).toThrow(expect.objectContaining({ code: 'ambiguous-number' }));
  },
);
