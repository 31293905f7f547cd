import { printColours, type Drawing } from '../tree.ts';
import { escaped } from '../wording.ts';

/** Of every drawing, in its own pixels. It fills the width of the page. */
export const drawingWidth = 680;
/** About that of a letter of the drawings' text. */
export const letterWidth = 6.4;

type Attributes = Readonly<Record<string, string | number | undefined>>;

export function rounded(value: number): string {
  return String(Math.round(value * 100) / 100);
}

/** `inner` is markup. */
export function element(name: string, attributes: Attributes, inner = ''): string {
  const pairs = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined
      ? []
      : ` ${key}="${typeof value === 'number' ? rounded(value) : escaped(value)}"`,
  );
  return `<${name}${pairs.join('')}>${inner}</${name}>`;
}

/** One line of text, whose middle is at the height `y`. */
export function label(text: string, x: number, y: number, attributes: Attributes = {}): string {
  return element('text', { x, y: y + 4, fill: printColours.text, ...attributes }, escaped(text));
}

export function line(
  [x1, y1]: readonly [number, number],
  [x2, y2]: readonly [number, number],
  stroke: string,
  attributes: Attributes = {},
): string {
  return element('line', { x1, y1, x2, y2, stroke, ...attributes });
}

export function drawingOf(name: string, height: number, shapes: readonly string[]): Drawing {
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    width: drawingWidth,
    height,
    viewBox: `0 0 ${drawingWidth} ${rounded(height)}`,
    role: 'img',
    'aria-label': name,
    'font-size': 11.5,
  };
  return { svg: element('svg', attributes, shapes.join('\n')) };
}
