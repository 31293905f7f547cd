import { statSync } from 'node:fs';
import { pragmaNumber, type Database } from '../project/database.ts';
import type { ProjectStore } from '../project/store.ts';

export interface RunSize {
  readonly run: number;
  /** Of its mesh, results and restart state. */
  readonly bytes: number;
  /** Those of them that another run uses too. */
  readonly sharedBytes: number;
}

export interface ProjectSizes {
  readonly fileBytes: number;
  /** Of the pages that hold nothing, which compacting gives back. */
  readonly freeBytes: number;
  readonly runs: readonly RunSize[];
}

const sizesOfRuns = `
  WITH uses(run, array_id) AS (
    SELECT run_id, array_id FROM fields
    UNION SELECT run_id, array_id FROM attachments WHERE run_id IS NOT NULL
    UNION SELECT id, array_id FROM runs JOIN mesh_arrays USING (mesh_id)
    UNION SELECT id, array_id FROM runs JOIN regions USING (mesh_id)),
  pieces(run, size, users) AS (
    SELECT run, length * CASE type WHEN 'float64' THEN 8 WHEN 'int32' THEN 4 ELSE 1 END,
      count(*) OVER (PARTITION BY array_id)
    FROM uses JOIN arrays ON arrays.id = array_id
    UNION ALL SELECT run_id, length(balance), 1 FROM increments
    UNION ALL SELECT run_id, length(value), 1 FROM attachments WHERE run_id IS NOT NULL
    UNION ALL SELECT run_id, length(text), 1 FROM log_lines
    UNION ALL SELECT id, 0, 1 FROM runs)
  SELECT run, total(size) AS bytes, total(size) FILTER (WHERE users > 1) AS sharedBytes
  FROM pieces GROUP BY run ORDER BY run`;

export function freeBytes(database: Database): number {
  return pragmaNumber(database, 'freelist_count') * pragmaNumber(database, 'page_size');
}

export function fileBytes({ file }: ProjectStore): number {
  return statSync(file.realPath).size;
}

/** It reads no array. */
export function measureProject(store: ProjectStore): ProjectSizes {
  return store.file.read((database) => ({
    fileBytes: fileBytes(store),
    freeBytes: freeBytes(database),
    runs: database.prepare<[], RunSize>(sizesOfRuns).all(),
  }));
}
