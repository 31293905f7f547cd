import { expect, test } from 'vitest';
import { obstaclesToContinuing } from '../../../main/project/continuation.ts';
import { switchMethod } from '../../../renderer/editing/contact-methods.ts';
import { entryKinds } from '../../../renderer/editing/document-fields.ts';
import { deleteEntry, renameEntry } from '../../../renderer/editing/entries.ts';
import { deletePart } from '../../../renderer/editing/parts.ts';
import { cellText, withCell } from '../../../renderer/history/cells.ts';
import { columnsOf } from '../../../renderer/history/columns.ts';
import { quickOverview } from '../../../renderer/history/overview.ts';
import { endOf, insertStep, renameStep, rowsOf } from '../../../renderer/history/rows.ts';
import { historyText, pastedHistory } from '../../../renderer/history/spreadsheet.ts';
import { storingRefusal } from '../../../renderer/history/stage-edits.ts';
import { summaryOf } from '../../../renderer/history/summary.ts';
import { findingsOf } from '../../../renderer/model/findings.ts';
import { problemsOf } from '../../../renderer/model/problems.ts';
import { groupOf } from '../../../solver/base/describe-schema.ts';
import { refinerOf } from '../../../solver/model/finer-model.ts';
import { inspectModel } from '../../../solver/model/inspect.ts';
import { parseDocument } from '../../../solver/model/parse-document.ts';
import { resolveDocument } from '../../../solver/model/resolve.ts';
import { convertUnits } from '../../../solver/model/unit-conversion.ts';
import { gapScale } from '../../../solver/results/picture/marks/contact-layers.ts';
import { steel } from '../../support/solve.ts';

function stack(contact = {}, height = 10) {
  const shape = { type: 'rectangle', lengthX: 20, lengthY: 10, nx: 2, ny: 1 };
  const pair = { type: 'pair', name: 'Seat', regions: ['B.bottom'], partner: ['A.top'] };
  return parseDocument({
    parameters: [{ name: 'fit', value: '0.01 mm' }],
    parts: [0, height].map((y, at) => ({ name: 'AB'[at], shape, position: [0, y, 0] })),
    materials: [steel],
    sections: [{ type: 'plane-strain', name: 'All', regions: ['A', 'B'], material: 'Steel' }],
    constraints: [{ type: 'fixed', name: 'Ends', regions: ['A.bottom', 'B.top'] }],
    contacts: contact ? [{ ...pair, ...contact }] : [],
    steps: ['One', 'Two', 'Three'].map((name) => ({ type: 'static', name })),
  });
}

async function problems(document) {
  const inspection = await inspectModel({ document, meshes: {} });
  const check = { ...inspection, document, parameters: [], findings: findingsOf(inspection) };
  return problemsOf(check, document);
}

const column = (document) => columnsOf(document).find(({ kind }) => kind === 'contacts');
const typed = (document, row, text) =>
  withCell(document, rowsOf(document)[row], column(document), text);
const cells = (document) =>
  rowsOf(document).map((row) => cellText(document, row, column(document)));

test('parts that touch, or nearly do, are offered their pair until they have it', async () => {
  const offer = { proposals: [{ regions: ['B.bottom'], partner: ['A.top'] }] };
  expect((await problems(stack(null)))[0]).toMatchObject({ code: 'not-joined', ...offer });
  expect((await problems(stack(null, 10.2)))[0]).toMatchObject({
    message: 'B.bottom and A.top are about 0.2 mm apart.',
    ...offer,
  });
  // An interference is a load.
  expect(await problems(stack({ interference: 'fit' }))).toEqual([]);
});

test('a doubt is a warning at its field, and an unfit method a fault at the method', async () => {
  const doubted = await problems(stack({ interference: 3 }));
  expect(doubted).toMatchObject([
    { tone: 'warning', at: { path: ['contacts', 0, 'interference'] } },
  ]);
  const method = { type: 'custom', enforcement: { type: 'none' } };
  expect((await problems(stack({ method })))[0]).toMatchObject({
    tone: 'fault',
    at: { path: ['contacts', 0, 'method'] },
  });
});

test('the table of steps switches a contact, and pastes back', async () => {
  const off = typed(stack(), 1, 'off');
  expect(off.contacts[0].steps).toEqual(['One', 'Three']);
  expect(cells(off)).toEqual(['', 'off', '']);
  expect(summaryOf(await quickOverview(off), 1)).toContainEqual(['Contacts', 'none']);
  expect(typed(off, 1, '').contacts[0].steps).toBeUndefined();
  expect(typed(stack(), 1, 'added').contacts[0].steps).toEqual(['Two', 'Three']);
  expect(typed(off, 0, '0.5')).toContain('"off"');
  const pasted = pastedHistory(historyText(off), { document: stack(), row: 0, column: 0 });
  expect(pasted.result.document.contacts).toEqual(off.contacts);
  expect(storingRefusal(off, { from: 0, to: 1, name: 'Cycle', cycles: 2 })).toContain('"Seat"');
});

test('a contact follows the renaming and deleting of what it names', () => {
  const document = stack({ steps: ['Three'], interference: '2 * fit' });
  const rename = (list, index, name) => renameEntry(document, { list, index }, name).contacts[0];
  expect(rename('parts', 0, 'Base').partner).toEqual(['Base.top']);
  expect(rename('parameters', 0, 'grip').interference).toBe('2 * grip');
  expect(renameStep(document, rowsOf(document)[2], 'Last').contacts[0].steps).toEqual(['Last']);
  expect(deletePart(document, 1).contacts[0].regions).toEqual([]);
  expect(deleteEntry(document, { list: 'steps', index: 2 }).contacts[0].steps).toEqual([]);
});

test('a further step keeps a contact acting, and the run can go on into it', () => {
  const document = stack({ steps: ['Three'] });
  const longer = insertStep(document, endOf(document), { type: 'static', name: 'Four' });
  expect(longer.contacts[0].steps).toEqual(['Three', 'Four']);
  expect(obstaclesToContinuing(document, longer)).toEqual([]);
  expect(obstaclesToContinuing(document, typed(longer, 0, 'on'))).toEqual([
    'other contacts act in step 1 ("One")',
  ]);
  const rougher = { ...longer, contacts: [{ ...longer.contacts[0], friction: 0.1 }] };
  expect(obstaclesToContinuing(document, rougher)).toEqual(['the contacts have changed']);
});

test('other units and finer meshes keep a contact as it is', async () => {
  const document = stack({ clearance: 0.5, friction: 0.2 });
  const { resolved } = await resolveDocument(await convertUnits(document, 'm-N-Pa'));
  expect(resolved.contacts[0]).toMatchObject({
    clearance: expect.closeTo(5e-4, 12),
    friction: 0.2,
  });
  const finer = (await refinerOf(document)).finer(2);
  const { gaps } = findingsOf(await inspectModel({ document: finer, meshes: {} }));
  expect([gaps[0].least, gaps[0].greatest]).toEqual([0.5, 0.5].map((x) => expect.closeTo(x, 9)));
});

test('the colours of a gap change from overlap to clearance at 0', () => {
  const { colours, levelOf } = gapScale({ least: -1, greatest: 50 });
  expect([-1, 0, 50].map(levelOf)).toEqual([0, 3, colours.length]);
  expect(gapScale({ least: 0.1, greatest: 0.100001 }).colours).toHaveLength(1);
});

test('a method starts from its own defaults, and an own combination from the method before', async () => {
  const to = (type) => groupOf(entryKinds('contacts')[0].fields.method, { type })!;
  const elements = switchMethod(undefined, to('contact-elements'));
  expect(switchMethod(elements, to('mortar'))).toEqual(switchMethod(undefined, to('mortar')));
  const choicesOf = async (method) => {
    const document = stack({ method });
    document.parts.forEach(({ shape }) => Object.assign(shape, { cells: 'quad4' }));
    const { constraints } = await inspectModel({ document, meshes: {} });
    return constraints!.contacts.all[0].choices;
  };
  for (const type of ['lagrange', 'smooth-surface', 'mixed-pressure', 'contact-elements']) {
    const named = switchMethod(undefined, to(type));
    const own = switchMethod(named, to('custom'));
    expect(await choicesOf(own)).toEqual({ ...(await choicesOf(named)), type: 'custom' });
  }
});
