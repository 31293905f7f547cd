import type { Card } from './cards.ts';
import { refuse, refuseUnsupported } from './deck-log.ts';
import type { Deck } from './deck.ts';
import type { DeckStep } from './history.ts';
import { flag } from './keyword.ts';
import type { Keyword, Keywords, Parameters } from './keyword.ts';

const uncoupled = '*UNCOUPLEDTEMPERATURE-DISPLACEMENT';
export const heatProcedureKeys = ['*HEATTRANSFER', uncoupled];

export function refuseOpenStep(card: Card): never {
  const remedy = 'Close it with *END STEP, and check that the file is not cut short.';
  refuse(card, 'misplaced-keyword', 'This step has no end.', remedy);
}

function readStep(card: Card, { history }: Deck): void {
  const unclosed = history.open;
  history.open = { card, output: history.steps.at(-1)?.output, firstCards: new Map() };
  history.waitingSupport = undefined;
  let lineCount = 0;
  card.eachLine((line) => {
    // Abaqus allows one line that describes the step.
    if (++lineCount > 1) {
      const remedy = 'Start a keyword with * and a comment with **.';
      refuse(line, 'malformed-line', '*STEP takes no data but a line of description.', remedy);
    }
  });
  if (unclosed !== undefined) {
    refuseOpenStep(unclosed.card);
  }
}

function noteHints(card: Card, { log }: Deck): void {
  if (card.has('SOLVER')) {
    log.note(
      card,
      `SOLVER=${card.required('SOLVER')} is ignored: the solver is chosen for you. ` +
        "To choose it yourself, set Solver in the model's settings, or give --solver to run.",
    );
  }
  for (const tolerance of ['CETOL', 'DELTMX']) {
    if (card.has(tolerance) && !card.has('DIRECT')) {
      log.note(card, `${tolerance} is ignored: the increments follow an estimate of their error.`);
    }
  }
  if (card.key === uncoupled && !card.has('STEADYSTATE')) {
    log.note(card, 'The stresses of this step are found without inertia, which CalculiX includes.');
  }
}

function readProcedure(card: Card, deck: Deck): void {
  const step = deck.history.stepOf(card);
  if (step.procedure !== undefined) {
    const remedy = 'Give each its own step.';
    refuse(card, 'misplaced-keyword', 'The step has a second procedure.', remedy);
  }
  let times: number[] | undefined;
  card.eachLine((line) => {
    if (times !== undefined) {
      const remedy = 'Check that no keyword line is missing before it.';
      refuse(line, 'malformed-line', `${card.title} has a second line of data.`, remedy);
    }
    times = [];
    line.atMost(5, 'the first increment, the period, and the least and greatest increment');
    times = [0, 1, 2, 3, 4].map((field) => line.number(field, 'a time', 0));
  });
  const [first = 0, period = 0, smallest = 0, largest = 0] = times ?? [];
  const conducts = heatProcedureKeys.includes(card.key);
  step.procedure = {
    card,
    findsStresses: card.key !== '*HEATTRANSFER',
    conducts,
    takesTime: conducts ? !card.has('STEADYSTATE') : card.key === '*VISCO',
    period: period || 1,
    first: first || (deck.isAbaqus && period) || 1,
    smallest,
    largest,
  };
  noteHints(card, deck);
}

/** A heat step finds all temperatures, so those that *TEMPERATURE gave end with it. */
function takeOverTemperatures({ procedure, firstCards }: DeckStep, { history }: Deck): void {
  if (procedure?.conducts !== true || history.temperatures.isEmpty) {
    return;
  }
  history.temperatures.clear();
  const given = firstCards.get('*TEMPERATURE');
  if (given !== undefined) {
    const remedy = 'Hold temperatures with *BOUNDARY on degree of freedom 11.';
    refuseUnsupported(given, 'misplaced-keyword', '*TEMPERATURE in a heat step', remedy);
  }
  if (procedure.takesTime) {
    const what = 'Transient conduction that starts from the values of *TEMPERATURE';
    const remedy = 'Give them as initial conditions, or reach them in a steady heat step.';
    refuseUnsupported(procedure.card, 'unsupported-data', what, remedy);
  }
}

function expectSuddenFilms({ card, procedure, firstCards }: DeckStep): void {
  const film = firstCards.get('*FILM');
  const isTransient = procedure?.conducts && procedure.takesTime;
  if (film !== undefined && isTransient && card.choice('AMPLITUDE', 'STEP') === 'RAMP') {
    const remedy = 'Remove AMPLITUDE=RAMP from the step, and give the film an amplitude.';
    refuseUnsupported(film, 'unsupported-data', '*FILM in a transient step that ramps', remedy);
  }
}

function readEndStep(card: Card, deck: Deck): void {
  const { history } = deck;
  const step = history.stepOf(card);
  deck.log.attempt(() => takeOverTemperatures(step, deck));
  deck.log.attempt(() => expectSuddenFilms(step));
  history.open = undefined;
  history.steps.push(step);
  history.settle(step.procedure?.period ?? 1);
  card.expectNoData();
  if (step.procedure === undefined && !deck.hasUnknownKeywords) {
    refuse(step.card, 'missing-procedure', 'The step has no procedure.', 'Add *STATIC to it.');
  }
}

function procedure(own: Parameters): Keyword {
  return {
    stage: 'history',
    parameters: { SOLVER: 'any', DIRECT: 'any', TIMERESET: flag, TOTALTIMEATSTART: 'any', ...own },
    startsSomething: true,
    read: readProcedure,
  };
}

const conduction = { STEADYSTATE: flag, DELTMX: 'any' } as const;

export const stepKeywords: Keywords = {
  '*STEP': {
    stage: 'history',
    parameters: {
      NAME: 'any',
      NLGEOM: ['', 'YES', 'NO'],
      INC: 'any',
      INCF: 'any',
      AMPLITUDE: ['RAMP', 'STEP'],
      UNSYMM: 'any',
      EXTRAPOLATION: 'any',
    },
    startsSomething: true,
    read: readStep,
  },
  '*STATIC': procedure({}),
  '*VISCO': procedure({ CETOL: 'any' }),
  '*HEATTRANSFER': procedure({ ...conduction, END: ['PERIOD'] }),
  [uncoupled]: procedure(conduction),
  '*ENDSTEP': { stage: 'history', parameters: {}, read: readEndStep },
};
