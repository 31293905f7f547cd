// Questions while they are being typed or picked.
import type { Quantity } from '../../solver/base/schema.ts';
import type { Measure } from '../../solver/model/review/gauges.ts';
import type { Question } from '../../solver/model/review/questions.ts';

export type Place = [Quantity, Quantity, Quantity];
export type Drafts = {
  readonly [Own in Exclude<Question, { type: 'history' }> as Own['type']]: Own;
};

/** Z is given, so that a plane model needs only two numbers. */
const unset: Place = ['', '', 0];
const scalar = { field: 'stress', values: 'averaged' } as const;

export const startingDrafts: Drafts = {
  probe: { type: 'probe', name: 'Probe', at: unset, field: 'stress' },
  extremes: { type: 'extremes', name: 'Extremes', ...scalar },
  path: { type: 'path', name: 'Path', points: [unset, unset], compare: [], ...scalar },
  cut: { type: 'cut', name: 'Cut', at: unset, normal: [1, 0, 0] },
  reactions: { type: 'reactions', name: 'Reactions' },
  interface: {
    type: 'interface',
    name: 'Along the interface',
    plot: 'pressure',
    along: 'automatic',
    hertz: 'none',
  },
  linearisation: {
    type: 'linearisation',
    name: 'Linearisation',
    from: unset,
    to: unset,
    plot: 'mises',
    bending: 'all',
    values: 'averaged',
  },
};

function isSet(place: Place | undefined): boolean {
  return !place?.includes('');
}

function placeOf(measure: Measure | undefined): Place | undefined {
  return measure?.type === 'point' ? measure.at : undefined;
}

/** What the user has yet to give, if anything. */
export function lackOf(question: Question): string | undefined {
  const unless = (place: Place | undefined, what: string): string | undefined =>
    isSet(place) ? undefined : `Click ${what} on the model, or type it.`;
  switch (question.type) {
    case 'probe':
      return unless(question.at, 'a point');
    case 'history':
      return (
        unless(placeOf(question.plot), 'a point') ?? unless(placeOf(question.against), 'a point')
      );
    case 'cut':
      return unless(question.at, 'a point of the plane');
    case 'linearisation':
      return unless(question.from, 'one face of the wall') ?? unless(question.to, 'the other face');
    case 'path':
      return unless(
        question.points.find((point) => !isSet(point)),
        `the ${isSet(question.points[0]) ? 'next point' : 'start'} of the path`,
      );
    default:
      return undefined;
  }
}

/** A click gives the place that is lacking. After that it moves a point, or lengthens a path. */
export function withPlace(draft: Drafts[keyof Drafts], place: Place): Drafts[keyof Drafts] {
  switch (draft.type) {
    case 'probe':
    case 'cut':
    case 'interface':
      return { ...draft, at: place };
    case 'linearisation':
      return isSet(draft.from) && !isSet(draft.to)
        ? { ...draft, to: place }
        : { ...draft, from: place, to: unset };
    case 'path': {
      const open = draft.points.findIndex((point) => !isSet(point));
      return {
        ...draft,
        points: open < 0 ? [...draft.points, place] : draft.points.with(open, place),
      };
    }
    default:
      return draft;
  }
}
