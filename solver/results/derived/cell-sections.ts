import type { JoinedMesh } from '../../mesh/mesh.ts';
import { regionCells } from '../../mesh/regions.ts';

/** The index of each cell's section. */
export function cellSections(
  mesh: JoinedMesh,
  sections: readonly { readonly regions: readonly string[] }[],
): Int32Array {
  const found = new Int32Array(mesh.cellTypes.length).fill(-1);
  sections.forEach(({ regions }, index) => {
    regionCells(mesh, regions).forEach((cell) => (found[cell] = index));
  });
  return found;
}
