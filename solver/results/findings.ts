// What results come to, as plain data. The window, CSV, the terminal and the report all show these.

export interface Column {
  readonly label: string;
  /** The symbol of the unit of its numbers. */
  readonly unit?: string;
}

/** Null leaves it empty. Numbers keep their full precision. */
export type TableCell = number | string | null;

export interface Table {
  readonly title: string;
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly TableCell[])[];
}

export interface ChartAxis {
  readonly title: string;
  readonly unit?: string;
  readonly isLogarithmic?: boolean;
  /** Values that the axis reaches whatever the curves hold, such as 0. */
  readonly includes?: readonly number[];
}

/** Points joined in their order. A value that is NaN leaves a gap. */
export interface Curve {
  readonly label: string;
  readonly x: readonly number[];
  readonly y: readonly number[];
  readonly line?: 'solid' | 'dashed' | 'none';
  readonly markers?: boolean;
  /** For a formula that is drawn finely: the few of its points that a table has. */
  readonly tabled?: Pick<Curve, 'x' | 'y'>;
}

export interface Chart {
  readonly title: string;
  readonly x: ChartAxis;
  readonly y: ChartAxis;
  readonly series: readonly Curve[];
}

/** The answer to a question, a study or a comparison. */
export interface Finding {
  readonly title: string;
  readonly tables: readonly Table[];
  readonly charts: readonly Chart[];
  /** What the numbers are: of which snapshot, how averaged, for which share of the part. */
  readonly notes: readonly string[];
  /** Why they might mislead. */
  readonly warnings: readonly string[];
}

/** The finding of a check, which is passed or not. */
export interface Verdict extends Finding {
  readonly passed: boolean;
  /** The outcome, in a sentence or two. */
  readonly summary: string;
}

export function columnCaption({ label, unit }: Column): string {
  return unit ? `${label} (${unit})` : label;
}

/** The rows under their heading, for a spreadsheet. */
export function sheetOf({ columns, rows }: Table): (string | number)[][] {
  return [columns.map(columnCaption), ...rows.map((cells) => cells.map((cell) => cell ?? ''))];
}

/** The numbers of a chart: a column for each curve, after one for x wherever that changes. */
export function tableOfChart({ title, x, y, series: drawn }: Chart): Table {
  const series = drawn.map((curve) => ({ ...curve, ...curve.tabled }));
  const columns = series.flatMap((curve, place) => {
    const before = place > 0 ? series[place - 1].x : undefined;
    const isShared =
      before?.length === curve.x.length && curve.x.every((at, row) => at === before[row]);
    const own = { label: curve.label, unit: y.unit, values: curve.y };
    return isShared ? [own] : [{ label: x.title, unit: x.unit, values: curve.x }, own];
  });
  const length = Math.max(0, ...columns.map(({ values }) => values.length));
  return {
    title,
    columns: columns.map(({ label, unit }) => ({ label, unit })),
    rows: Array.from({ length }, (_, row) =>
      columns.map(({ values }) => (Number.isFinite(values[row]) ? values[row] : null)),
    ),
  };
}

/** Whole findings in one sheet: each under its title, with an empty row after every block. */
export function sheetOfFindings(findings: readonly Finding[]): (string | number)[][] {
  return findings.flatMap(({ title, tables, charts, notes, warnings }) => [
    [title],
    ...warnings.map((text) => [`Warning: ${text}`]),
    ...notes.map((text) => [text]),
    [],
    ...[...tables, ...charts.map(tableOfChart)].flatMap((table) => [
      [table.title],
      ...sheetOf(table),
      [],
    ]),
  ]);
}
