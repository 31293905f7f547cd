import { expect, test } from 'vitest';
import { barModel, workplace } from './commands.ts';

function barAndCap(contacts = []) {
  const model = barModel();
  const cap = { name: 'Cap', shape: { ...model.parts[0].shape, nx: 3 }, position: [0, 0, 10.5] };
  const constraints = [{ type: 'fixed', name: 'Ends', regions: ['Bar.bottom', 'Cap.top'] }];
  const sections = [{ ...model.sections[0], regions: ['Bar', 'Cap'] }];
  return { ...model, parts: [...model.parts, cap], sections, constraints, loads: [], contacts };
}

test('inspect proposes a pair, and writes the model with it', async () => {
  const { type, read } = workplace({ 'm.json': barAndCap() });
  const proposed = await type('inspect m.json');
  expect(proposed.stdout).toContain(
    '"Cap on Bar": Cap.bottom against Bar.top, with a gap of about 0.5 mm',
  );
  const added = await type('inspect m.json --add-contacts paired.json --json');
  expect(added.status).toBe(0);
  expect(JSON.parse(added.stdout)).toMatchObject({
    faults: [],
    contacts: [
      { name: 'Cap on Bar', leastGap: expect.closeTo(0.5), greatestGap: expect.closeTo(0.5) },
    ],
    proposedContacts: [],
  });
  expect(JSON.parse(read('paired.json')).contacts).toMatchObject([{ partner: ['Bar.top'] }]);
});

test('inspect lists faults and warnings together, and ends with 2', async () => {
  const contacts = [{ type: 'pair', name: 'Seat', regions: ['Cap.top'], partner: ['Bar.top'] }];
  const { type } = workplace({ 'm.json': { ...barAndCap(contacts), constraints: [] } });
  const { status, stderr } = await type('inspect m.json');
  expect(status).toBe(2);
  expect(stderr).toMatch(
    /error: .*\[unrestrained-part\][^]*warning: Contact "Seat": Its sides face away/,
  );
});

test('places given to a shape replace its default ones', async () => {
  const { type } = workplace();
  const { status, stderr } = await type(
    'mesh graded-rectangle --fine-at 5 --fine-at 9 --out m.inp',
  );
  expect(status, stderr).toBe(0);
});
