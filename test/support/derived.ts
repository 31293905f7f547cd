import { parseDocument } from '../../solver/model/parse-document.ts';
import { memorySource } from '../../solver/results/memory-source.ts';
import { readScalar } from '../../solver/results/read-scalar.ts';
import { solve } from './solve.ts';

/** Solves a document once, and gives its run under any review. */
export async function reviewed(document) {
  const solved = await solve(document);
  const { mesh, increments } = solved;
  return (review = {}) => {
    const source = memorySource(parseDocument({ ...document, review }), mesh, increments);
    const read = (choice, place = increments.at(-1)) => readScalar(source, place, choice);
    /** Each value with its position. */
    const rows = async (choice, place?) => {
      const { table, isAtPoints } = await read(choice, place);
      const places = isAtPoints ? mesh.pointCoordinates : mesh.coordinates;
      return Array.from(table.rowNodes, (node, row) => {
        const [x, y, z] = places.subarray(3 * node, 3 * node + 3);
        return { x, y, z, value: table.values[row] };
      });
    };
    const faults = async () => (await source.derived!()).refusals.flatMap((own) => own.faults);
    return { ...solved, source, read, rows, faults };
  };
}

/** The largest distance of some rows from a closed form. */
export function worstMiss(rows, exact) {
  return Math.max(...rows.map((row) => Math.abs(row.value - exact(row))));
}
