const plus = 43;
const minus = 45;
const point = 46;
const zero = 48;
const nine = 57;
const lowerCase = 32;
const letterE = 101;

/** Those that a double holds exactly. */
const powersOfTen = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

function upperHalf(value: number): number {
  const spread = (2 ** 27 + 1) * value;
  return spread - (spread - value);
}

/** What rounding takes from a product, exactly, by Dekker's method. */
function productError(a: number, b: number): number {
  const aUpper = upperHalf(a);
  const bUpper = upperHalf(b);
  const aLower = a - aUpper;
  const bLower = b - bUpper;
  return aUpper * bUpper - a * b + aUpper * bLower + aLower * bUpper + aLower * bLower;
}

/** Digits too many for a double, over `divisor`. It is NaN where the rounding is in doubt. */
function longQuotient(bytes: Uint8Array, start: number, end: number, divisor: number): number {
  let head = 0;
  let tail = 0;
  let scale = 1;
  for (let at = start; at < end; at++) {
    if (bytes[at] !== point && head < 1e14) {
      head = 10 * head + (bytes[at] - zero);
    } else if (bytes[at] !== point) {
      tail = 10 * tail + (bytes[at] - zero);
      scale *= 10;
    }
  }
  const quotient = (head * scale) / divisor;
  const remainder = head * scale - quotient * divisor - productError(quotient, divisor);
  const correction = (remainder + (productError(head, scale) + tail)) / divisor;
  const value = quotient + correction * (1 + 1e-12);
  return scale <= 1e15 && value === quotient + correction * (1 - 1e-12) ? value : NaN;
}

/** Reads numbers such as `12`, `-.5` and `2.1e5` from bytes, with no string between. */
export class DecimalScanner {
  /** Correctly rounded. It is NaN if there was no number, or a rare one that must be read as text. */
  value = NaN;
  /** The value if it was all digits, and otherwise −1. */
  digits = -1;

  /** Reads what it can of a number at `start`, and returns where that ends. */
  scan(bytes: Uint8Array, start: number): number {
    const sign = bytes[start];
    const first = sign === minus || sign === plus ? start + 1 : start;
    let at = first;
    let whole = 0;
    let code = bytes[at];
    for (; code >= zero && code <= nine; code = bytes[++at]) {
      whole = 10 * whole + (code - zero);
    }
    if (at > start && first === start && code !== point && (code | lowerCase) !== letterE) {
      this.digits = whole;
      this.value = whole < 2 ** 53 ? whole : NaN;
      return at;
    }
    this.digits = -1;
    const end = this.scanRest(bytes, first, at, whole);
    if (sign === minus) {
      this.value = -this.value;
    }
    return end;
  }

  /** Goes on after the digits from `first` to `wholeEnd`, which make `whole`. */
  private scanRest(bytes: Uint8Array, first: number, wholeEnd: number, whole: number): number {
    const fraction = bytes[wholeEnd] === point ? wholeEnd + 1 : wholeEnd;
    let at = fraction;
    let digits = whole;
    let code = bytes[at];
    for (; code >= zero && code <= nine; code = bytes[++at]) {
      digits = 10 * digits + (code - zero);
    }
    const digitsEnd = at;
    let isNumber = wholeEnd > first || digitsEnd > fraction;
    let power = fraction - digitsEnd;
    if ((code | lowerCase) === letterE) {
      const sign = bytes[++at];
      at += sign === minus || sign === plus ? 1 : 0;
      const exponentStart = at;
      let exponent = 0;
      for (code = bytes[at]; code >= zero && code <= nine; code = bytes[++at]) {
        exponent = 10 * exponent + (code - zero);
      }
      isNumber &&= at > exponentStart;
      power = sign === minus ? power - exponent : power + exponent;
    }
    if (!isNumber || Math.abs(power) >= powersOfTen.length) {
      this.value = NaN;
    } else if (digits < 2 ** 53) {
      // Both are exact, so there is just one rounding.
      this.value = power > 0 ? digits * powersOfTen[power] : digits / powersOfTen[0 - power];
    } else {
      this.value = power > 0 ? NaN : longQuotient(bytes, first, digitsEnd, powersOfTen[0 - power]);
    }
    return at;
  }
}
