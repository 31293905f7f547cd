import { counted, listInWords } from '../../solver/base/wording.ts';
import {
  compareReproduction,
  type Reproduction,
} from '../../solver/results/comparison/reproduction.ts';
import type { Table, Verdict } from '../../solver/results/findings.ts';
import type { RunRecord } from '../project/records.ts';
import { sourceOf } from '../project/run-source.ts';
import { ProjectStore } from '../project/store.ts';

/** Far above what another order of summation leaves, and far below what a mesh resolves. */
const usualTolerance = 1e-8;

function runsTable(stored: RunRecord, recomputed: RunRecord): Table {
  const row = (label: string, of: (run: RunRecord) => string): string[] => [
    label,
    of(stored),
    of(recomputed),
  ];
  return {
    title: 'The two runs',
    columns: [{ label: 'Of' }, { label: `Run ${stored.id}` }, { label: 'Recomputation' }],
    rows: [
      row('Version of Strainbook', ({ programVersion }) => programVersion),
      row('Started', ({ startedAt }) => `${startedAt.slice(0, 16).replace('T', ' ')} UTC`),
      row('Status', ({ status, faults }) => status + (faults[0] ? `: ${faults[0].message}` : '')),
      row('Increments', ({ increments }) => String(increments.length)),
    ],
  };
}

function deviationsTable({ deviations }: Reproduction, tolerance: number): Table {
  const labels = ['Quantity', 'Verdict', 'Difference', 'Stored', 'Recomputed', 'Unit'];
  return {
    title: 'Greatest differences',
    columns: [...labels, 'Over its scale', 'Where'].map((label) => ({ label })),
    rows: deviations.map(({ label, size, stored, recomputed, unit, share, place }) => [
      label,
      share <= tolerance ? 'Within tolerance' : 'Differs',
      size,
      stored,
      recomputed,
      unit,
      share,
      place,
    ]),
  };
}

function summaryOf(run: number, found: Reproduction, passed: boolean, tolerance: number): string {
  const extent = `${counted(found.values, 'value')} in ${counted(found.increments, 'increment')}`;
  const [worst] = found.deviations;
  if (!passed) {
    const beyond = found.deviations.filter(({ share }) => !(share <= tolerance));
    const names = listInWords(
      beyond.map(({ label }) => `"${label}"`),
      3,
    );
    return `Run ${run} is not reproduced${beyond.length > 0 ? `: it differs in ${names}` : ''}.`;
  }
  if (found.values === 0) {
    return `Run ${run} fails again in the same way, before any result.`;
  }
  return worst === undefined
    ? `Run ${run} is reproduced exactly: all ${extent} are the same.`
    : `Run ${run} is reproduced: its ${extent} differ by at most ${worst.share.toExponential(1)} of their scale.`;
}

/** What differs in how the two ended. A run that was stopped says nothing of how it would have. */
function endingMismatches(stored: RunRecord, recomputed: RunRecord, isWhole: boolean): string[] {
  if (!isWhole) {
    return stored.increments.length > 0 ? [] : [`Run ${stored.id} has stored nothing to compare.`];
  }
  const [before, now] = [stored, recomputed].map(({ status, faults }) =>
    faults.length > 0 ? `${status} (${faults[0].code})` : status,
  );
  return before === now ? [] : [`Run ${stored.id} is ${before}, but the recomputation is ${now}.`];
}

/** Faults of the computer, which end a run wherever it happens to be. */
const accidents =
  /^(solver-died|(out-of|not-enough)-memory|disk-|cannot-write|project-|internal-error)/;

export async function judgeRecomputation(
  store: ProjectStore,
  run: number,
  other: { readonly path: string; readonly run: number },
  tolerance = usualTolerance,
): Promise<Verdict> {
  const scratch = ProjectStore.open(other.path, { readOnly: true });
  try {
    const [stored, recomputed] = [store.readRun(run), scratch.readRun(other.run)];
    const isWhole =
      stored.status === 'completed' ||
      (stored.status === 'failed' && !stored.faults.some(({ code }) => accidents.test(code)));
    const found = await compareReproduction(
      sourceOf(store, { run }),
      sourceOf(scratch, { run: other.run }),
      isWhole,
    );
    const warnings = [...endingMismatches(stored, recomputed, isWhole), ...found.mismatches];
    const passed = warnings.length === 0 && found.deviations.every((own) => own.share <= tolerance);
    return {
      title: `Recomputation of run ${run}`,
      passed,
      summary: summaryOf(run, found, passed, tolerance),
      tables: [deviationsTable(found, tolerance), runsTable(stored, recomputed)].filter(
        ({ rows }) => rows.length > 0,
      ),
      charts: [],
      notes: [
        'The exact input was solved from its start, and every stored field, time, load factor, ' +
          'balance and load curve was compared. The project is unchanged.',
        `A difference is within tolerance up to ${tolerance.toExponential()} of its scale: the ` +
          "quantity's largest value in the run, or what the forces and displacements imply if that is more.",
        ...(isWhole ? [] : [`Run ${run} broke off, and is compared as far as it got.`]),
        ...(found.newFields.length > 0
          ? [`Only the recomputation has ${listInWords(found.newFields.map((own) => `"${own}"`))}.`]
          : []),
      ],
      warnings,
    };
  } finally {
    scratch.close();
  }
}
