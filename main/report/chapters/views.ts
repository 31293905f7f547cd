// The user's saved views. Each is drawn anew from the report's own run, in the report's units.
import { viewPicture } from '../../../solver/results/picture/view.ts';
import type { RunSource } from '../../../solver/results/run-source.ts';
import { resultFigure } from '../drawing/result-picture.ts';
import { orWarning } from '../subject.ts';
import type { Block } from '../tree.ts';

/** Two fit on a page. */
const tallest = 430;

/** A view that cannot be drawn as it was saved adds to `warnings`. */
export async function viewFigures(source: RunSource, warnings: string[]): Promise<Block[]> {
  const figures: Block[] = [];
  for (const saved of source.review().review?.views ?? []) {
    const about = `The view "${saved.name}"`;
    const drawn = await orWarning(viewPicture(source, saved), `${about} is left out.`, warnings);
    if (drawn !== undefined) {
      const { picture, view } = drawn;
      figures.push(resultFigure(picture, source, { ...view, tallest }));
      if (picture.symmetryFault !== undefined) {
        warnings.push(`${about} does not show the whole part. ${picture.symmetryFault}`);
      }
    }
  }
  return figures;
}
