// What the gauges of a refinement study come to, and how far that can be trusted.
import { unitSymbol, type UnitSystem } from '../../base/units.ts';
import { shortNumber } from '../../base/wording.ts';
import type { Gauge } from '../../model/review/gauges.ts';
import { judgeConvergence, type Convergence } from '../convergence.ts';
import type { Chart, Curve, Finding, Table, TableCell } from '../findings.ts';
import type { GaugeValue, VariantOutcome } from './contract.ts';
import { columnOf, runTable, valueInWords } from './outcomes.ts';

/** A gauge on one mesh. */
interface Reading extends GaugeValue {
  readonly factor: number;
  readonly elementSize: number;
}

interface Series {
  readonly name: string;
  /** From coarse to fine. There is at least one. */
  readonly readings: readonly Reading[];
  readonly verdict: Convergence | { readonly type: 'other-loads' };
}

const verdictLabels: Record<Series['verdict']['type'], string> = {
  constant: 'The same on every mesh',
  converges: 'Converges',
  settled: 'Has settled',
  diverges: 'Does not converge: a singularity',
  slow: 'Converges too slowly to tell',
  erratic: 'Does not settle yet',
  'too-few': 'Needs three meshes',
  'other-loads': 'Cannot be judged',
};

export function factorOf({ settings }: VariantOutcome): number {
  return settings[0].value;
}

/** A force that is given for each node grows with their number. A collapse load moves far less. */
function loadsGrow(outcomes: readonly VariantOutcome[]): boolean {
  const completed = outcomes.filter(({ status }) => status === 'completed');
  const [coarse, fine] = [completed.at(0), completed.at(-1)];
  return (coarse?.applied ?? []).some((own, step) => {
    const [before, after] = [own, fine?.applied[step]].map((at) =>
      Math.hypot(...(at?.force ?? [])),
    );
    return before > 0 && after > 1.5 * before;
  });
}

function seriesOf(outcomes: readonly VariantOutcome[], gauges: readonly Gauge[]): Series[] {
  const hasOtherLoads = loadsGrow(outcomes);
  return gauges.flatMap(({ name }, gauge): Series | [] => {
    const readings = outcomes.flatMap((outcome): Reading | [] => {
      const { reading } = outcome.gauges[gauge];
      return reading && outcome.mesh
        ? { ...reading, factor: factorOf(outcome), elementSize: outcome.mesh.elementSize }
        : [];
    });
    const samples = readings.map(({ factor, value }) => ({ size: 1 / factor, value }));
    const verdict = hasOtherLoads ? { type: 'other-loads' as const } : judgeConvergence(samples);
    return readings.length === 0 ? [] : { name, readings, verdict };
  });
}

/** The best value that the meshes give, and how far the true one may be from it. */
function estimateOf({ readings, verdict }: Series): { value: number; margin: number } | undefined {
  const { value } = readings[readings.length - 1];
  switch (verdict.type) {
    case 'converges':
      return { value: verdict.limit, margin: verdict.margin };
    case 'settled':
      return { value, margin: verdict.margin };
    case 'constant':
      return { value, margin: 0 };
    default:
      return undefined;
  }
}

function verdictRow(series: Series, units: UnitSystem): TableCell[] {
  const { name, readings, verdict } = series;
  const [own, finest] = [readings[0], readings[readings.length - 1]];
  const estimate = estimateOf(series);
  const ownValue = own.factor === 1 ? own.value : null;
  // Beside a value that cannot be told from zero, a percentage means nothing.
  const hasError = ownValue !== null && estimate && Math.abs(estimate.value) > estimate.margin;
  return [
    name,
    verdictLabels[verdict.type],
    unitSymbol(own.dimension, units),
    ownValue,
    finest.value,
    estimate?.value ?? null,
    estimate?.margin ?? null,
    hasError ? 100 * (ownValue / estimate.value - 1) : null,
    'order' in verdict ? Number(verdict.order.toFixed(2)) : null,
  ];
}

function verdictTable(all: readonly Series[], units: UnitSystem): Table {
  const labels = ['Gauge', 'Verdict', 'Unit', 'Your mesh', 'Finest mesh', 'Extrapolated', 'Margin'];
  return {
    title: 'Convergence',
    columns: [
      ...labels.map((label) => ({ label })),
      { label: 'Error of your mesh', unit: '%' },
      { label: 'Order' },
    ],
    rows: all.map((series) => verdictRow(series, units)),
  };
}

function meshTable(
  outcomes: readonly VariantOutcome[],
  gauges: readonly Gauge[],
  units: UnitSystem,
): Table {
  const { columns, rows, title } = runTable(outcomes, gauges, units);
  const figures = ({ mesh }: VariantOutcome): TableCell[] =>
    mesh ? [mesh.elementSize, mesh.nodeCount] : [null, null];
  return {
    title,
    columns: columns.toSpliced(2, 0, columnOf('Element size', 'length', units), { label: 'Nodes' }),
    rows: rows.map((cells, at) => cells.toSpliced(2, 0, ...figures(outcomes[at]))),
  };
}

function chartOf(series: Series, units: UnitSystem): Chart {
  const { name, readings, verdict } = series;
  const x = readings.map(({ elementSize }) => elementSize);
  const curves: Curve[] = [
    { label: name, x, y: readings.map(({ value }) => value), markers: true },
  ];
  if (verdict.type === 'converges') {
    const y = [verdict.limit, verdict.limit];
    curves.push({ label: 'Extrapolated', x: [x[0], 0], y, line: 'dashed' });
  }
  return {
    title: `${name} against element size`,
    x: { title: 'Element size', unit: unitSymbol('length', units) },
    y: { title: name, unit: unitSymbol(readings[0].dimension, units) },
    series: curves,
  };
}

function placeInWords({ position }: Reading, units: UnitSystem): string {
  const place = position?.map(shortNumber).join(', ');
  return place === undefined ? '' : ` at (${place}) ${unitSymbol('length', units)}`.trimEnd();
}

function verdictWarnings({ name, readings, verdict }: Series, units: UnitSystem): string[] {
  const [first, last] = [readings[0], readings[readings.length - 1]];
  const [from, to] = [first, last].map((own) => valueInWords(own.value, own.dimension, units));
  const place = placeInWords(last, units);
  switch (verdict.type) {
    case 'diverges':
      return [
        `"${name}" does not converge: it goes from ${from} to ${to}${place}, and gains as much or more with each halving of the elements. That is the mark of a singularity, such as a sharp inner corner, a point load or the edge of a fixed face, and no mesh gives a design value there. Model the fillet or the spread of the load, or judge the section by its linearised stress.`,
      ];
    case 'slow':
      return [
        `"${name}" goes from ${from} to ${to}${place}, and slows too little to be extrapolated. The mesh may be too coarse there, or the place may be a weak singularity. Refine that place, and run the study again.`,
      ];
    case 'erratic':
      return [
        `"${name}" rises and falls as the mesh is refined, so it is not extrapolated. Start from a finer mesh.`,
      ];
    default:
      return [];
  }
}

/** The maxima of two places make no one series, and the newcomer may be a singularity. */
function movementWarnings(series: Series, units: UnitSystem): string[] {
  const judged = series.readings.slice(-3);
  const [first, last] = [judged[0], judged[judged.length - 1]];
  const [from, to] = [first.position, last.position];
  if (series.verdict.type !== 'converges' || from === undefined || to === undefined) {
    return [];
  }
  const distance = Math.hypot(...to.map((own, axis) => own - from[axis]));
  return distance <= 2 * first.elementSize
    ? []
    : [
        `"${series.name}" lies${placeInWords(first, units)} on one mesh and${placeInWords(last, units)} on the finest. Unless those places are alike by symmetry, do not trust its extrapolation: limit the gauge to one region.`,
      ];
}

const meshNote =
  'Each mesh divides every element of the model by the factor under "Refinement", in every direction. The element size is the mean length of their edges.';

const methodNote =
  "The value is extrapolated by Richardson's method from the three finest meshes, at the order that they show. The margin estimates the error of the finest mesh, with Roache's factor of safety. It covers the mesh alone, not the loads, supports or material.";

const hiddenPeakNote =
  'An extreme that converges says nothing of a sharp corner elsewhere, whose stress is still the lower one.';

const loadWarning =
  'The finer meshes carry more load, so their values cannot be compared. A force that is given for each node grows with the number of nodes: give it as a total force.';

export function refinementFinding(
  outcomes: readonly VariantOutcome[],
  gauges: readonly Gauge[],
  units: UnitSystem,
): Omit<Finding, 'title'> {
  const all = seriesOf(outcomes, gauges);
  const isExtrapolated = all.some(({ verdict }) => verdict.type === 'converges');
  const extremes = gauges.flatMap(({ type, name }) => (type === 'extreme' ? name : []));
  const mayHide = all.some((own) => extremes.includes(own.name) && estimateOf(own) !== undefined);
  return {
    tables: [
      ...(all.length > 0 ? [verdictTable(all, units)] : []),
      meshTable(outcomes, gauges, units),
    ],
    charts: all.map((series) => chartOf(series, units)),
    notes: [
      meshNote,
      ...(isExtrapolated ? [methodNote] : []),
      ...(mayHide ? [hiddenPeakNote] : []),
    ],
    warnings: [
      ...(loadsGrow(outcomes) ? [loadWarning] : []),
      ...all.flatMap((own) => [...verdictWarnings(own, units), ...movementWarnings(own, units)]),
    ],
  };
}
