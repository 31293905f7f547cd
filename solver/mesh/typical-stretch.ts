import type { Mesh } from './mesh.ts';
import { scattered } from './rough-factor.ts';
import { topologyOfCell } from './topologies.ts';

const sampleSize = 101;

/** The longest edge over the shortest, in the median of some cells from all over a mesh. */
export function typicalStretch(mesh: Mesh): number {
  const { coordinates, cellOffsets, connectivity, cellTypes } = mesh;
  const stretches = Float64Array.from(
    { length: Math.min(sampleSize, cellTypes.length) },
    (_, k) => {
      const cell = scattered(k, cellTypes.length);
      const lengths = topologyOfCell(mesh, cell).edges.map((edge) => {
        const [from, to] = edge.map((corner) => 3 * connectivity[cellOffsets[cell] + corner]);
        return Math.hypot(
          ...[0, 1, 2].map((axis) => coordinates[to + axis] - coordinates[from + axis]),
        );
      });
      return Math.max(...lengths) / Math.min(...lengths.filter((length) => length > 0));
    },
  );
  return stretches.sort().at(stretches.length >> 1) ?? 1;
}
