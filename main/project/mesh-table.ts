import { createHash } from 'node:crypto';
import type { ResultMesh } from '../../solver/discrete/snapshot.ts';
import type { Mesh, MeshPart, Region } from '../../solver/mesh/mesh.ts';
import { chunksOf, readArray, writeArray, type ArrayType } from './array-table.ts';
import type { Database } from './database.ts';
import { DamageError } from './project-errors.ts';

/** What only the solver needs, and makes again from the model. */
type UnstoredKey = 'macroCells' | 'hangingNodes' | 'stepSides' | 'halvedSides';
type ArrayKey = Exclude<keyof ResultMesh, 'regions' | 'parts' | 'externalNodeCount' | UnstoredKey>;
type Layout = readonly (readonly [key: ArrayKey, storedName: string, type: ArrayType])[];

const meshLayout: Layout = [
  ['coordinates', 'coordinates', 'float64'],
  ['nodeLabels', 'node_labels', 'int32'],
  ['cellTypes', 'cell_types', 'uint8'],
  ['cellOffsets', 'cell_offsets', 'int32'],
  ['connectivity', 'connectivity', 'int32'],
  ['cellLabels', 'cell_labels', 'int32'],
];

const resultLayout: Layout = [
  ...meshLayout,
  ['cellGroups', 'cell_groups', 'int32'],
  ['pointOffsets', 'point_offsets', 'int32'],
  ['pointCoordinates', 'point_coordinates', 'float64'],
];

/** Returns the id of the stored mesh, which is that of an equal one if there is such. */
export function writeImportedMesh(database: Database, mesh: Mesh): number {
  return writeMesh(database, mesh as ResultMesh, meshLayout, null);
}

export function importedMeshDigest(mesh: Mesh): string {
  return digestOf(mesh as ResultMesh, meshLayout, null);
}

/** What `readImportedMesh` would give, once the mesh is stored. */
export function asStoredMesh(mesh: Mesh): Mesh {
  const arrays = meshLayout.map(([key]) => [key, (mesh as ResultMesh)[key]]);
  const regions = mesh.regions.map(({ name, kind, members }) => ({ name, kind, members }));
  const { externalNodeCount } = mesh;
  const kept = { ...(Object.fromEntries(arrays) as Pick<ResultMesh, ArrayKey>), regions };
  return externalNodeCount === undefined ? kept : { ...kept, externalNodeCount };
}

export function writeResultMesh(database: Database, mesh: ResultMesh): number {
  return writeMesh(database, mesh, resultLayout, JSON.stringify(mesh.parts));
}

export function readImportedMesh(database: Database, id: number): Mesh {
  return readMesh(database, id, meshLayout);
}

export function readResultMesh(database: Database, id: number): ResultMesh {
  const mesh = readMesh(database, id, resultLayout);
  const parts = database.prepare('SELECT parts FROM meshes WHERE id = ?').pluck().get(id) as string;
  return { ...mesh, parts: JSON.parse(parts) as MeshPart[] };
}

/** Refuses a mesh that cannot be read, or that is not the one whose digest was stored. */
export function checkMesh(database: Database, id: number): void {
  const row = database
    .prepare<[number], { digest: string; parts: string | null; nodes: number; cells: number }>(
      'SELECT digest, parts, node_count AS nodes, cell_count AS cells FROM meshes WHERE id = ?',
    )
    .get(id);
  if (row === undefined) {
    throw new DamageError(`mesh ${id} is missing`);
  }
  const layout = row.parts === null ? meshLayout : resultLayout;
  const mesh = readMesh(database, id, layout) as ResultMesh;
  if (mesh.nodeLabels.length !== row.nodes || mesh.cellLabels.length !== row.cells) {
    throw new DamageError(`mesh ${id} has other numbers of nodes and elements than were stored`);
  }
  if (digestOf(mesh, layout, row.parts) !== row.digest) {
    throw new DamageError(`mesh ${id} is not the one that was stored`);
  }
}

function digestOf(mesh: ResultMesh, layout: Layout, parts: string | null): string {
  const arrays = [...layout.map(([key]) => mesh[key]), ...mesh.regions.map((r) => r.members)];
  const names = mesh.regions.map(({ name, kind }) => [name, kind]);
  const hash = createHash('sha256');
  const lengths = arrays.map((values) => values.length);
  hash.update(JSON.stringify([parts, names, lengths, mesh.externalNodeCount]));
  for (const values of arrays) {
    for (const [, bytes] of chunksOf(values)) {
      hash.update(bytes);
    }
  }
  return hash.digest('hex');
}

function writeMesh(
  database: Database,
  mesh: ResultMesh,
  layout: Layout,
  parts: string | null,
): number {
  const digest = digestOf(mesh, layout, parts);
  const known = database.prepare('SELECT id FROM meshes WHERE digest = ?').pluck().get(digest);
  if (known !== undefined) {
    return known as number;
  }
  const { lastInsertRowid: id } = database
    .prepare(
      `INSERT INTO meshes (digest, node_count, cell_count, external_node_count, parts)
       VALUES (?, ?, ?, ?, ?)`,
    )
    .run(
      digest,
      mesh.nodeLabels.length,
      mesh.cellLabels.length,
      mesh.externalNodeCount ?? null,
      parts,
    );
  const addArray = database.prepare(
    'INSERT INTO mesh_arrays (mesh_id, name, array_id) VALUES (?, ?, ?)',
  );
  for (const [key, name, type] of layout) {
    addArray.run(id, name, writeArray(database, type, mesh[key]));
  }
  const addRegion = database.prepare(
    'INSERT INTO regions (mesh_id, position, name, kind, array_id) VALUES (?, ?, ?, ?, ?)',
  );
  mesh.regions.forEach(({ name, kind, members }, position) => {
    addRegion.run(id, position, name, kind, writeArray(database, 'int32', members));
  });
  return Number(id);
}

function readMesh(database: Database, id: number, layout: Layout): Omit<ResultMesh, 'parts'> {
  const find = database
    .prepare<[number, string], number>(
      'SELECT array_id FROM mesh_arrays WHERE mesh_id = ? AND name = ?',
    )
    .pluck();
  const arrays = layout.map(([key, name, type]) => {
    const array = find.get(id, name);
    if (array === undefined) {
      throw new DamageError(`mesh ${id} has no ${name}`);
    }
    return [key, readArray(database, type, array)];
  });
  const regions = database
    .prepare<[number], Omit<Region, 'members'> & { array: number }>(
      'SELECT name, kind, array_id AS array FROM regions WHERE mesh_id = ? ORDER BY position',
    )
    .all(id)
    .map(({ name, kind, array }) => ({ name, kind, members: readArray(database, 'int32', array) }));
  const externalNodeCount = database
    .prepare<[number], number | null>('SELECT external_node_count FROM meshes WHERE id = ?')
    .pluck()
    .get(id);
  const mesh = { ...(Object.fromEntries(arrays) as Pick<ResultMesh, ArrayKey>), regions };
  return typeof externalNodeCount === 'number' ? { ...mesh, externalNodeCount } : mesh;
}
