import { ModelError } from '../base/errors.ts';
import { noted, pairs } from '../base/schema.ts';
import type { SpringCurve } from '../discrete/row-springs.ts';

export const curveField = pairs({
  label: 'Curve',
  help: 'Force over extension, for loading and unloading alike. Past its ends the force stays.',
  columns: [
    { label: 'Extension', dimension: 'length' },
    { label: 'Force', dimension: 'force' },
  ],
});

/** For a table of springs. */
export const parallelCurveField = noted(curveField.optional(), {
  label: 'Curve',
  help: 'Each spring has this force over its extension, besides that of its stiffness.',
});

/** The steepest slope of a curve. Refuses one that no spring can have. */
export function steepestSlope(curve: SpringCurve): number {
  const refuse = (path: number[], message: string, remedy: string): never => {
    throw new ModelError({
      code: 'invalid-table',
      message,
      remedy,
      at: { path: ['curve', ...path] },
    });
  };
  const slopes = curve.slice(1).map(([extension, force], before) => {
    if (extension <= curve[before][0]) {
      refuse(
        [before + 1, 0],
        `The extension does not rise in row ${before + 2}.`,
        'Sort the rows.',
      );
    }
    return (force - curve[before][1]) / (extension - curve[before][0]);
  });
  const steepest = Math.max(0, ...slopes);
  return steepest > 0
    ? steepest
    : refuse([], 'Its force rises nowhere.', 'Give two rows or more, with a pull as positive.');
}
