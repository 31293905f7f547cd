import type { JoinedMesh } from '../mesh/mesh.ts';
import { contactFields, type ContactFieldName } from './contact-fields.ts';
import type { DisplayCells } from './contribution.ts';
import {
  solidField,
  solidFields,
  type Field,
  type MeshLocation,
  type ResultMesh,
} from './snapshot.ts';

/** Collects the fields of one snapshot. Each contribution fills the rows of its own cells. */
export class SnapshotWriter {
  readonly mesh: ResultMesh;
  readonly fields: Field[] = [];

  constructor(mesh: ResultMesh) {
    this.mesh = mesh;
  }

  /** The values of a field, which starts as zeros when it is first asked for. */
  values(name: keyof typeof solidFields, location: MeshLocation): Float64Array {
    let field = this.fields.find((known) => known.name === name && known.location === location);
    if (field === undefined) {
      const length = this.rowCount(location) * solidFields[name].components.length;
      field = solidField(name, location, new Float64Array(length));
      this.fields.push(field);
    }
    return field.values;
  }

  /** The values of a contact field at nodes, which start as NaN. */
  contactValues(name: ContactFieldName): Float64Array {
    let field = this.fields.find((known) => known.name === name && known.location === 'node');
    if (field === undefined) {
      const kind = contactFields[name];
      const values = new Float64Array(this.rowCount('node') * kind.components.length).fill(NaN);
      field = { name, location: 'node', layer: '', axes: 'global', ...kind, values };
      this.fields.push(field);
    }
    return field.values;
  }

  addContactPoints(name: ContactFieldName, pair: string, values: Float64Array): void {
    const kind = contactFields[name];
    this.fields.push({
      name,
      location: 'contact-point',
      layer: pair,
      axes: 'global',
      ...kind,
      values,
    });
  }

  private rowCount(location: MeshLocation): number {
    const { nodeLabels, connectivity, pointCoordinates } = this.mesh;
    const counts = {
      node: nodeLabels.length,
      'element-node': connectivity.length,
      'integration-point': pointCoordinates.length / 3,
    };
    return counts[location];
  }
}

export function createResultMesh(mesh: JoinedMesh, shares: readonly DisplayCells[]): ResultMesh {
  const cellCount = mesh.cellLabels.length;
  const cellGroups = new Int32Array(cellCount);
  const pointOffsets = new Int32Array(cellCount + 1);
  for (const { cells, group, pointsPerCell } of shares) {
    for (const cell of cells) {
      cellGroups[cell] = group;
      pointOffsets[cell + 1] = pointsPerCell;
    }
  }
  for (let cell = 0; cell < cellCount; cell++) {
    pointOffsets[cell + 1] += pointOffsets[cell];
  }
  const pointCoordinates = new Float64Array(3 * pointOffsets[cellCount]);
  shares.forEach((share) => share.writePoints(pointCoordinates, pointOffsets));
  return { ...mesh, cellGroups, pointOffsets, pointCoordinates };
}
