import { unitSymbol, type Dimension, type UnitSystem } from '../../solver/base/units.ts';
import { documentDescription } from '../../solver/model/entries.ts';

/** To `digits` significant digits, without trailing zeros: 100, 0.04762, 14,504, 7.85e-9. */
export function numberText(value: number, digits = 5): string {
  if (!Number.isFinite(value)) {
    return '–';
  }
  // Zeros before the point would pass for digits: 1,156,250 must not read 1,156,300.
  const isLong = Math.abs(value) >= 10 ** digits && Math.abs(value) < 1e7 && digits >= 5;
  const rounded = isLong ? Math.round(value) : Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  if (size !== 0 && (size < 1e-3 || size >= 1e7)) {
    return rounded.toExponential().replace('e+', 'e');
  }
  // "1,234" could be read with a decimal comma.
  return size < 1e4
    ? String(rounded)
    : rounded.toLocaleString('en-US', { maximumFractionDigits: 9 });
}

export function quantityText(
  value: number,
  dimension: Dimension,
  units: UnitSystem,
  digits?: number,
): string {
  const unit = unitSymbol(dimension, units);
  return numberText(value, digits) + (unit === '' || unit === '°' ? unit : ` ${unit}`);
}

export function captionWithUnit(label: string, dimension: Dimension, units: UnitSystem): string {
  const unit = unitSymbol(dimension, units);
  return unit === '' ? label : `${label} (${unit})`;
}

export function countText(count: number): string {
  return count.toLocaleString('en-US');
}

/** In UTC, so that the report is the same wherever it is made. */
export function instantText(instant: string): string {
  return `${instant.slice(0, 10)} ${instant.slice(11, 19)} UTC`;
}

/** Without the control characters that neither XML nor a font has. Line breaks stay. */
export function printable(text: string): string {
  return text
    .toWellFormed()
    .replaceAll(/\r\n?/g, '\n')
    .replaceAll(/[^\P{Cc}\n]|[\ufffe\uffff]/gu, ' ');
}

/** For the text and the attributes of HTML and SVG. */
export function escaped(text: string): string {
  return printable(text)
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;')
    .replaceAll('"', '&quot;');
}

export function shortened(text: string, most: number): string {
  const letters = [...text.replaceAll(/\s+/g, ' ')];
  return letters.length > most ? `${letters.slice(0, most - 1).join('')}…` : letters.join('');
}

/** Such as "mm, N, MPa, t, °C". */
export function unitsText(units: UnitSystem): string {
  return documentDescription.fields.units.options?.[units] ?? units;
}
