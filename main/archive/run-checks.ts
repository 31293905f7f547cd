// Whether the rows of a run fit one another. The values themselves are checked as arrays.
import { counted } from '../../solver/base/wording.ts';
import type { Database } from '../project/database.ts';

const atIncrement = `'step ' || step || ', increment ' || increment`;

/** Each gives a phrase for each fault of the run `@run`. */
const queries = [
  `SELECT 'its status or its faults cannot be read' FROM runs WHERE id = @run AND NOT (
     status IN ('running', 'completed', 'failed', 'cancelled', 'interrupted') AND json_valid(faults))`,

  `SELECT 'its units are not those of its input' FROM runs JOIN models ON models.id = model_id
   WHERE runs.id = @run AND json_valid(document) AND units IS NOT document ->> 'units'`,

  `SELECT 'it has results, but no mesh' FROM runs
   WHERE id = @run AND mesh_id IS NULL AND EXISTS (SELECT 1 FROM fields WHERE run_id = @run)`,

  `SELECT 'it is completed, but step ' || step || ' has no end'
   FROM steps JOIN runs ON runs.id = run_id WHERE run_id = @run AND status = 'completed'
     AND step NOT IN (SELECT step FROM increments WHERE run_id = @run AND ends_step)`,

  `SELECT 'step ' || step || ' lacks some of its increments' FROM increments WHERE run_id = @run
   GROUP BY step HAVING count(*) != max(increment)`,

  `SELECT ${atIncrement} || ' ends its step, but has no fields' FROM increments
   WHERE run_id = @run AND ends_step
     AND (step, increment) NOT IN (SELECT step, increment FROM fields WHERE run_id = @run)`,

  `SELECT ${atIncrement} || ' lacks some of its fields' FROM (
     SELECT step, increment, count(*) AS own, max(max(position)) OVER (PARTITION BY step) AS last
     FROM fields WHERE run_id = @run GROUP BY step, increment) WHERE own != last + 1`,

  `SELECT 'the balance of ' || ${atIncrement} || ' cannot be read' FROM increments
   WHERE run_id = @run AND NOT json_valid(balance)`,

  `SELECT 'the ' || name || coalesce(' of ' || ${atIncrement}, '') || ' cannot be read'
   FROM attachments WHERE run_id = @run AND NOT json_valid(value)`,

  `WITH sizes(location, row_count) AS (
     SELECT CASE name WHEN 'node_labels' THEN 'node' WHEN 'connectivity' THEN 'element-node'
         ELSE 'integration-point' END,
       length / iif(name = 'point_coordinates', 3, 1)
     FROM runs JOIN mesh_arrays USING (mesh_id) JOIN arrays ON arrays.id = array_id
     WHERE runs.id = @run AND name IN ('node_labels', 'connectivity', 'point_coordinates'))
   SELECT 'the ' || name || ' of ' || ${atIncrement} || ' does not fit the mesh'
   FROM fields JOIN sizes USING (location) JOIN arrays ON arrays.id = array_id
   WHERE run_id = @run AND (type != 'float64'
     OR length IS NOT row_count * iif(json_valid(components), json_array_length(components), NULL))`,
];

const mostOfOneKind = 5;

export function faultsOfRun(database: Database, run: number): string[] {
  return queries.flatMap((query) => {
    const found = database.prepare<{ run: number }, string>(query).pluck().all({ run });
    const more = found.length - mostOfOneKind;
    const rest = more > 0 ? [`and ${counted(more, 'more fault')} of that kind`] : [];
    return [...found.slice(0, mostOfOneKind), ...rest];
  });
}
