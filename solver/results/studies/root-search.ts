// Where a costly function meets a target. The search yields the places that it wants to know of,
// and is sent their values, so that it can be replayed from stored runs.

/** `y` is NaN where the function has no value. */
export interface Trial {
  readonly x: number;
  readonly y: number;
}

export interface SearchGoal {
  readonly low: number;
  readonly high: number;
  readonly target: number;
  /** As a share of the target. For a target of 0, of the largest value in the first trials. */
  readonly tolerance: number;
}

type Bracket = readonly [Trial, Trial];

export type Verdict =
  | { readonly type: 'found'; readonly trial: Trial; readonly allowed: number }
  | { readonly type: 'not-bracketed' }
  | { readonly type: 'jump' | 'failed' | 'exhausted'; readonly bracket: Bracket };

export const mostTrials = 30;
/** The halvings that go looking for the target between a value and a failure. */
const edgeTrials = 5;
/** What is found can be typed into the model as it was tried. */
const digits = 7;

const hasValue = ({ y }: Trial): boolean => !Number.isNaN(y);

function neighbours(trials: readonly Trial[]): Bracket[] {
  const sorted = trials.toSorted((a, b) => a.x - b.x);
  return sorted.slice(1).map((trial, at) => [sorted[at], trial]);
}

/** The pairs of neighbouring values that lie on either side of the target. */
export function crossings(trials: readonly Trial[], target: number): Bracket[] {
  return neighbours(trials.filter(hasValue)).filter(
    ([a, b]) => (a.y - target) * (b.y - target) < 0,
  );
}

/** Sizes and loads act by power laws, which are straight lines between logarithms. */
function interpolate(trials: readonly Trial[], target: number): number {
  const isPowerLaw = trials.every(({ x, y }) => x * trials[0].x > 0 && y * target > 0);
  const points = trials.map(({ x, y }) =>
    isPowerLaw ? [Math.log(x / trials[0].x), Math.log(y / target)] : [x, y - target],
  );
  // Lagrange's form of x as a polynomial of the miss, at a miss of 0.
  const root = points.reduce(
    (sum, [x, miss], own) =>
      sum +
      points.reduce(
        (term, [, other], at) => (at === own ? term : (term * other) / (other - miss)),
        x,
      ),
    0,
  );
  return isPowerLaw ? trials[0].x * Math.exp(root) : root;
}

function between(low: number, high: number, share: number): number {
  return low * high > 0 ? low * (high / low) ** share : low + share * (high - low);
}

/** Whether the last sixteenfold narrowing left the values as far apart as they were. */
function jumps(brackets: readonly Bracket[], { low, high }: SearchGoal): boolean {
  const width = ([a, b]: Bracket): number => b.x - a.x;
  const gap = ([a, b]: Bracket): number => Math.abs(b.y - a.y);
  const last = brackets[brackets.length - 1];
  const scale = Math.max(Math.abs(last[0].x), Math.abs(last[1].x), 1e-3 * (high - low));
  const wider = brackets.findLast((own) => width(own) >= 16 * width(last));
  return width(last) <= 1e-3 * scale && wider !== undefined && gap(last) >= 0.7 * gap(wider);
}

/**
 * Brackets the target, and then narrows the bracket as Brent's method does: by inverse interpolation
 * while that gains, and by halving when it does not. It ends only on a value that was tried.
 */
export function* searchRoot(goal: SearchGoal): Generator<number[], Verdict, number[]> {
  const { low, high, target, tolerance } = goal;
  const trials: Trial[] = [];
  const miss = ({ y }: Trial): number => Math.abs(y - target);
  const nearest = (): Trial[] => trials.filter(hasValue).sort((a, b) => miss(a) - miss(b));
  const isNew = (x: number): boolean => trials.every((trial) => trial.x !== x);
  const rounded = (x: number): number => {
    const extra = Math.max(0, Math.floor(Math.log10(Math.abs(x) / (high - low))));
    return Number(x.toPrecision(Math.min(15, digits + extra)));
  };
  let allowed = tolerance * Math.abs(target);
  const met = (): Trial | undefined => nearest().find((trial) => miss(trial) <= allowed);
  const isOpen = (): boolean => !met() && crossings(trials, target).length === 0;

  function* attempt(places: number[]): Generator<number[], void, number[]> {
    const values = yield places;
    trials.push(...places.map((x, at) => ({ x, y: values[at] })));
    allowed ||= tolerance * Math.max(0, ...trials.filter(hasValue).map(miss));
  }

  yield* attempt([low, high]);
  if (isOpen()) {
    yield* attempt([0.25, 0.5, 0.75].map((share) => rounded(between(low, high, share))));
  }
  for (let count = 0; count < edgeTrials && isOpen(); count++) {
    // The target may lie just short of where the model fails, as a load does before collapse.
    const edge = neighbours(trials).find(
      (pair) => pair.includes(nearest()[0]) && !pair.every(hasValue),
    );
    if (edge !== undefined) {
      yield* attempt([rounded(between(edge[0].x, edge[1].x, 0.5))]);
    }
  }

  const brackets: Bracket[] = [];
  for (let gains = true; ;) {
    const trial = met();
    const bracket = crossings(trials, target).at(0);
    if (trial !== undefined) {
      return { type: 'found', trial, allowed };
    }
    if (bracket === undefined) {
      return { type: 'not-bracketed' };
    }
    brackets.push(bracket);
    const [a, b] = bracket;
    const isInside = (x: number): boolean => a.x < x && x < b.x;
    const failures = trials.filter(({ x }) => isInside(x));
    const guesses = gains ? [nearest().slice(0, 3), bracket] : [];
    const x = [
      ...guesses.map((known) => interpolate(known, target)),
      ...[0.5, 0.25, 0.75].map((share) => between(a.x, b.x, share)),
    ]
      .filter(Number.isFinite)
      .map(rounded)
      .find((own) => isInside(own) && isNew(own));
    if (failures.length >= 3 || (x === undefined && failures.length > 0)) {
      return { type: 'failed', bracket };
    }
    if (x === undefined || jumps(brackets, goal)) {
      return { type: 'jump', bracket };
    }
    if (trials.length >= mostTrials) {
      return { type: 'exhausted', bracket };
    }
    const before = Math.min(miss(a), miss(b));
    yield* attempt([x]);
    gains = miss(trials[trials.length - 1]) <= before / 2;
  }
}
