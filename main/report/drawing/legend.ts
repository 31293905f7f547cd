import { levelLabels, type ColourScale } from '../../../solver/results/picture/contours.ts';
import { printColours } from '../tree.ts';
import { shortened } from '../wording.ts';
import type { Legend } from './scene.ts';
import { element, label } from './svg.ts';

const lineHeight = 15;
const bandHeight = 15;
const lettersInLine = 19;

function wrapped(text: string): string[] {
  const lines: string[] = [];
  for (const word of shortened(text, 3 * lettersInLine)
    .split(' ')
    .filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && longer.length <= lettersInLine) {
      lines[lines.length - 1] = longer;
    } else {
      lines.push(shortened(word, lettersInLine));
    }
  }
  return lines;
}

/** Sets the pieces of a legend one under the other. */
export class LegendWriter implements Legend {
  readonly shapes: string[] = [];
  height = 4;

  write(text: string, style: 'title' | 'plain' = 'plain'): void {
    for (const line of wrapped(text)) {
      const weight = style === 'title' ? 'bold' : undefined;
      this.shapes.push(label(line, 0, this.height + lineHeight / 2, { 'font-weight': weight }));
      this.height += lineHeight;
    }
  }

  swatch(colour: string, text: string): void {
    const y = this.height + 6;
    this.box(y, 13, { fill: colour, stroke: printColours.muted });
    this.shapes.push(label(shortened(text, lettersInLine), 24, y + 6.5));
    this.height += 21;
  }

  bands({ levels, colours }: ColourScale): void {
    const top = this.height + 12;
    const height = bandHeight * (levels.length - 1);
    const step = height / colours.length;
    colours
      .toReversed()
      .forEach((fill, at) => this.box(top + at * step, step, { fill, stroke: fill }));
    this.box(top, height, { fill: 'none', stroke: printColours.muted });
    const texts = levelLabels(levels).reverse();
    this.shapes.push(...texts.map((text, at) => label(text, 24, top + at * bandHeight)));
    this.height = top + height + 12;
  }

  private box(y: number, height: number, paint: { fill: string; stroke: string }): void {
    this.shapes.push(
      element('rect', { x: 0.5, y, width: 17, height, 'stroke-width': 0.5, ...paint }),
    );
  }
}
