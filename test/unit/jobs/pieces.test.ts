import { expect, test } from 'vitest';
import { joiningPieces, postInPieces } from '../../../main/jobs/pieces.ts';

const numbers = (length, first) => Float64Array.from({ length }, (_, at) => first + at / 7);

test('a snapshot arrives as it was sent, in pieces that are all small', () => {
  const [own, twice, parent] = [numbers(25, 1), numbers(16, 2), numbers(40, 3)];
  const fields = [own, numbers(3, 4), twice, parent.subarray(5, 30)].map((values, at) => ({
    name: `Field ${at}`,
    values,
  }));
  const increment = { step: 1, fields, restart: { state: 'kept', arrays: [twice, numbers(9, 5)] } };
  const messages = [
    { type: 'event', event: { type: 'increment', increment }, isAwaited: true },
    {
      type: 'event',
      event: { type: 'increment', increment: { fields: [{ values: numbers(2, 6) }] } },
    },
    { type: 'progress', stage: 'Storing', fraction: 0 },
  ];
  const expected = structuredClone(messages);
  const heard = [];
  const sizes = [];
  const hear = joiningPieces((message) => heard.push(message));
  for (const message of messages) {
    postInPieces(
      message,
      (posted) => {
        sizes.push(posted.bytes?.byteLength ?? 0);
        hear(structuredClone(posted));
      },
      64,
    );
  }
  expect(heard).toEqual(expected);
  expect(Math.max(...sizes)).toBe(64);
});
