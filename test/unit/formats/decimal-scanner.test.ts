import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DecimalScanner } from '../../../solver/formats/decimal-scanner.ts';
import { DataLine, parseNumber } from '../../../solver/formats/inp/data-line.ts';
import { IntegerMap } from '../../../solver/formats/inp/integer-map.ts';
import { encodeText } from '../../../solver/formats/text.ts';

function scanned(text) {
  const scanner = new DecimalScanner();
  return scanner.scan(encodeText(`${text}\n`), 0) === text.length ? scanner.value : NaN;
}

const stringOf = (characters, maxLength) =>
  fc.string({ unit: fc.constantFrom(...characters), maxLength });

test('coordinates as programs print them are read to the last bit', () => {
  for (let k = 1; k <= 5000; k++) {
    const value = Math.sin(k) * 10 ** (k % 7);
    const texts = [String(value), value.toFixed(8), value.toPrecision(16), value.toExponential(16)];
    expect(texts.map(scanned)).toEqual(texts.map(Number));
  }
});

test('a number halfway between two doubles is left to be read as text', () => {
  expect(scanned('4503599627370497.5')).toBeNaN();
  expect(scanned('4503599627370497.501')).toBe(4503599627370498);
  expect(scanned('4503599627370497.499')).toBe(4503599627370497);
  expect(scanned('-0.0')).toBe(-0);
});

test('the scanner answers what the text says, or nothing', () => {
  const digits = stringOf('0123456789', 20);
  const exponent = fc.constantFrom('', 'e', 'E+', 'e-7', 'E+22', 'e23', 'e-400', 'D2', '-12');
  const parts = fc.tuple(
    fc.constantFrom('', '-', '+'),
    digits,
    fc.constantFrom('', '.'),
    digits,
    exponent,
  );
  fc.assert(
    fc.property(parts, (own) => {
      const value = scanned(own.join(''));
      return Number.isNaN(value) || Object.is(value, parseNumber(own.join('')));
    }),
    { numRuns: 5000 },
  );
});

test('a line is split at its commas, whatever blanks and letters its fields have', () => {
  fc.assert(
    fc.property(stringOf('012,,.-e \t\u00a0\ufeffàx', 16), (text) => {
      const fields = text.split(',').map((field) => field.trim());
      const line = new DataLine();
      line.split(encodeText(`${text}\r\n`), 0);
      expect(line.count).toBe(fields.findLastIndex(Boolean) + 1);
      expect(fields.map((_, k) => [line.text(k), line.digits(k)])).toEqual(
        fields.map((field) => [field, /^\d+$/.test(field) ? Number(field) : -1]),
      );
    }),
    { numRuns: 1000 },
  );
});

test('an IntegerMap behaves as a Map does', () => {
  const key = fc.oneof(
    fc.nat(60),
    fc.nat(2000).map((k) => k << 20),
  );
  fc.assert(
    fc.property(fc.nat(40), fc.array(key, { size: 'large' }), (runLength, others) => {
      const [own, plain] = [new IntegerMap(), new Map()];
      const keys = [...Array.from({ length: runLength }, (_, k) => 5 + k), ...others];
      keys.forEach((key, value) => [own, plain].forEach((map) => map.set(key, value)));
      const asked = [-1, 2 ** 32 + 5, ...keys.flatMap((key) => [key - 1, key, key + 1])];
      expect([...own]).toEqual([...plain]);
      expect(asked.map((key) => own.get(key))).toEqual(asked.map((key) => plain.get(key)));
    }),
  );
});
