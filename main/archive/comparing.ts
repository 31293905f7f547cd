import { counted } from '../../solver/base/wording.ts';
import { shownSystem, type UnitSystem } from '../../solver/base/units.ts';
import { inputDifferences, type ComparedModel } from '../../solver/model/differences.ts';
import { compareResults } from '../../solver/results/comparison/compare-results.ts';
import type { Finding } from '../../solver/results/findings.ts';
import { sourceOf } from '../project/run-source.ts';
import type { ProjectStore } from '../project/store.ts';

export interface ComparisonOrder {
  readonly runs: readonly [number, number];
  /** Left out, each run is taken at its last snapshot. */
  readonly step?: number;
  /** Left out, they are the first run's. */
  readonly units?: UnitSystem;
}

/** Equal meshes share their digest, so none need be read. */
function inputOfRun(store: ProjectStore, run: number): ComparedModel {
  const rows = store.file.read((database) =>
    database
      .prepare<[number], { name: string; nodes: number; cells: number; digest: string }>(
        `SELECT name, node_count AS nodes, cell_count AS cells, digest
         FROM runs JOIN model_meshes USING (model_id) JOIN meshes ON meshes.id = model_meshes.mesh_id
         WHERE runs.id = ?`,
      )
      .all(run),
  );
  const meshes = rows.map(({ name, nodes, cells, digest }) => {
    const size = `${counted(nodes, 'node')}, ${counted(cells, 'element')}`;
    return [name, `${size}, checksum ${digest.slice(0, 8)}`] as const;
  });
  return { document: store.readDocument(run), meshes: Object.fromEntries(meshes) };
}

export async function compareRuns(
  store: ProjectStore,
  { runs, step, units }: ComparisonOrder,
): Promise<Finding> {
  const [first, second] = runs;
  const summaries = runs.map((run) => store.readRunSummary(run));
  const common = shownSystem(summaries[0].units, units);
  const differences = await inputDifferences(inputOfRun(store, first), inputOfRun(store, second));
  const rows = differences.map(({ place, first, second }) => [
    place.filter(Boolean).join(' › '),
    first,
    second,
  ]);
  const versions = summaries.map(({ programVersion }) => programVersion);
  if (versions[0] !== versions[1]) {
    rows.push(['Version of Strainbook', ...versions]);
  }
  const input = {
    title: 'Differences in the input',
    columns: [{ label: 'What' }, ...runs.map((run) => ({ label: `Run ${run}` }))],
    rows: rows.length > 0 ? rows : [['None: the two runs have the same input.', null, null]],
  };
  const sources = runs.map((run) => sourceOf(store, { run, units: common }));
  const results = await compareResults([sources[0], sources[1]], step);
  const converted = sources
    .filter((source, at) => source.units !== summaries[at].units)
    .map(({ run, units }) => `The results of run ${run} are converted to ${units}.`);
  return {
    ...results,
    title: `Run ${first} and run ${second}`,
    tables: [input, ...results.tables],
    notes: [...converted, ...results.notes],
  };
}
