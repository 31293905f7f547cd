import { describe, expect, test } from 'vitest';
import { MemoryBudget } from '../../../main/studies/memory-budget.ts';
import { renameInExpressions } from '../../../renderer/editing/references.ts';
import { pasteIntoTable } from '../../../renderer/studies/table-paste.ts';
import { createEvaluator } from '../../../solver/base/expressions.ts';
import { dimensions, unitSymbol } from '../../../solver/base/units.ts';
import { readStudyTable } from '../../../solver/formats/study-table.ts';
import { studySchema } from '../../../solver/model/review/studies.ts';
import { convertUnits } from '../../../solver/model/unit-conversion.ts';
import { planStudy } from '../../../solver/results/studies/kinds.ts';
import { resultsOf } from '../../../solver/results/studies/study-record.ts';
import { readAmount } from '../../../solver/results/studies/value-lists.ts';
import { arm } from './models.ts';

const grid = (values, parameter = 'depth') => ({
  type: 'grid',
  name: 'S',
  vary: [{ parameter, values }],
});

async function settingsOf(study, document = arm) {
  return (await planStudy(study, document)).next([]).map(({ settings }) => settings[0]);
}

const valuesOf = async (...given) => (await settingsOf(...given)).map(({ value }) => value);

describe('the values of a sweep', () => {
  test.each([
    ['10; 12; 16', [10, 12, 16]],
    ['1, 2, 3 cm', [10, 20, 30]],
    ['10,20,30', [10, 20, 30]],
    ['0,5; 1,5 in', [12.7, 38.1]],
    ['0,3', [0.3]],
    ['1 in; 3 cm', [25.4, 30]],
    ['0,1 to 0,3 step 0,1', [0.1, 0.2, 0.3]],
    ['40 to 10 mm step 12', [40, 28, 16]],
    ['1 to 2 in count 3', [25.4, 38.1, 50.8]],
    ['1 to 1000 log 4; 5', [1, 10, 100, 1000, 5]],
  ])('"%s" is read', async (text, values) => {
    expect(await valuesOf(grid(text))).toEqual(values);
  });

  test.each([
    ['10,20', 'one value or several'],
    ['1,000; 2,000', 'thousands'],
    ['1,000,2,000', 'one value or several'],
    ['10 20 30', 'no semicolons'],
    ['1 in; 2; 3 cm', 'whether 2 is in'],
    ['10 to 40', 'no step and no count'],
    ['10 to 40 step 0', 'never reaches'],
    ['0 to 40 log 3', 'cannot reach 0'],
    ['1 to 1e9 step 1', 'more than 2000'],
    ['10; 20 kN', 'a length is needed'],
    ['2*depth', 'is not a number'],
    ['', 'no values'],
  ])('"%s" is refused', async (text, reason) => {
    await expect(valuesOf(grid(text))).rejects.toThrow(reason);
  });

  test('a parameter that is unknown or unused is refused', async () => {
    await expect(valuesOf(grid('1', 'dept'))).rejects.toThrow('"depth"');
    const spare = { ...arm, parameters: [...arm.parameters, { name: 'spare', value: 1 }] };
    await expect(valuesOf(grid('1', 'spare'), spare)).rejects.toThrow(
      'every run would be the same',
    );
  });

  test('a plain parameter has the unit of its field, and is never converted for a formula', async () => {
    const plain = {
      ...arm,
      parameters: [
        { name: 'depth', value: 20 },
        { name: 'load', value: 1 },
      ],
    };
    expect(await settingsOf(grid('1 in'), plain)).toMatchObject([
      { dimension: 'length', typed: 25.4 },
    ]);
    expect(await settingsOf(grid('2 kN', 'load'), plain)).toMatchObject([{ typed: '2 kN' }]);
    expect(await settingsOf(grid('2', 'load'), plain)).toMatchObject([
      { dimension: 'none', typed: 2 },
    ]);
  });

  test.each(['mm-N-MPa', 'm-N-Pa', 'in-lbf-psi'])(
    'every symbol of %s reads back',
    async (units) => {
      const evaluator = await createEvaluator(units, true);
      for (const dimension of Object.keys(dimensions).filter((own) => own !== 'percentage')) {
        const { number, unit } = readAmount(`3 ${unitSymbol(dimension, units)}`, evaluator);
        expect(evaluator.evaluate(`${number} ${unit}`, dimension), dimension).toBeCloseTo(3, 10);
      }
    },
  );
});

describe('a table', () => {
  const known = ['depth', 'load'];
  const study = { type: 'table', name: 'T', parameters: known, rows: [['1', '2']] };

  test('takes the units of its heading, and leaves out other columns', () => {
    expect(readStudyTable('Run,load [kN],depth (in)\r\n1,0.5,2\r\n2,1e-1,3 cm\r\n', known)).toEqual(
      {
        parameters: ['load', 'depth'],
        rows: [
          ['0.5 kN', '2 in'],
          ['1e-1 kN', '3 cm'],
        ],
        ignored: ['Run'],
      },
    );
  });

  test('refuses what could be read in two ways', () => {
    expect(() => readStudyTable('depth;load\n2,5;1.250', known)).toThrow('may group thousands');
    expect(() => readStudyTable('depth\n2,5', known)).not.toThrow();
    expect(() => readStudyTable('depth,load\n2,5,1', known)).toThrow('more cells than its heading');
  });

  test('takes a pasted column with decimal commas at its cell', () => {
    const pasted = pasteIntoTable(study, '0,5\n1,5\n', known, { row: 0, column: 1 });
    expect(pasted.study.rows).toEqual([
      ['1', '0,5'],
      ['', '1,5'],
    ]);
  });

  test('names the cell at fault', async () => {
    const faulty = { ...study, rows: [['1', '2'], ['3']] };
    await expect(planStudy(faulty, arm)).rejects.toThrow('Row 2, load: A value is missing');
  });
});

describe('an edit of the model', () => {
  test('renames a parameter in its studies', () => {
    const text = JSON.stringify(renameInExpressions(arm, 'depth', 'height').review.studies);
    expect(text.match(/"height"/g)).toHaveLength(3);
  });

  test('of its units keeps the sizes of bare numbers', async () => {
    const target = {
      type: 'target',
      name: 'T',
      parameter: 'depth',
      from: 10,
      to: 50,
      gauge: 'Bending stress',
      value: 160,
    };
    const studies = [grid('10 to 30 count 3'), studySchema.parse(target)];
    const converted = await convertUnits({ ...arm, review: { ...arm.review, studies } }, 'm-N-Pa');
    const [sweep, search] = converted.review.studies;
    expect(await valuesOf(sweep, converted)).toEqual([0.01, 0.02, 0.03]);
    expect(search).toMatchObject({ from: '10 mm', to: '50 mm', value: '160 MPa' });
  });
});

describe('a search without an answer', () => {
  async function warningsFor(stress, value) {
    const study = { ...arm.review.studies[2], value, gauges: [] };
    const plan = await planStudy(study, arm);
    const outcomes = [];
    for (let next = plan.next([]); next.length > 0; next = plan.next(outcomes)) {
      for (const { settings } of next) {
        const reading = { value: stress(settings[0].value), dimension: 'stress' };
        const isRead = !Number.isNaN(reading.value);
        const end = {
          status: isRead ? 'completed' : 'failed',
          gauges: [isRead ? { reading } : {}],
        };
        outcomes.push({
          index: outcomes.length,
          settings,
          faults: [],
          warnings: [],
          applied: [],
          ...end,
        });
      }
    }
    const record = { study, document: arm, outcomes, status: 'completed', startedAt: '' };
    const { finding, answer } = await resultsOf(record, { document: arm });
    expect(answer).toBeUndefined();
    expect(finding.tables.map(({ title }) => title)).toEqual(['Runs']);
    return finding.warnings[0];
  }

  test.each([
    [(x) => x, '1 GPa', 'not bracket the target of 1000 MPa. From 15 mm to 50 mm'],
    [(x) => -x, '30', 'Check the sign'],
    [(x) => (x < 30 ? 200 : 100), '160', 'jumps from 200 MPa to 100 MPa between depth = 29.9'],
    [(x) => (x > 16 && x < 49 ? NaN : x), '30', 'the runs in between failed'],
    [() => NaN, '30', 'no run gave a value'],
  ])('says why (%#)', async (stress, value, words) => {
    expect(await warningsFor(stress, value)).toContain(words);
  });
});

test('runs start in turn while they fit into memory, and one too large goes alone', async () => {
  const budget = new MemoryBudget(10);
  const started = [];
  const claims = [6, 4, 20, 1].map((bytes) =>
    budget.take(bytes).then((release) => (started.push(bytes), release)),
  );
  const [first, second] = await Promise.all(claims.slice(0, 2));
  first();
  await new Promise(setImmediate);
  expect(started).toEqual([6, 4]);
  second();
  const third = await claims[2];
  await new Promise(setImmediate);
  expect(started).toEqual([6, 4, 20]);
  third();
  await claims[3];
  expect(started).toEqual([6, 4, 20, 1]);
});
