import { extname } from 'node:path';
import type { LogLine } from '../../solver/analysis/run-events.ts';
import { ModelError } from '../../solver/base/errors.ts';
import type { Model } from '../../solver/model/document.ts';
import { pathBeside, readBytes, readIncluded } from './read-bytes.ts';

export interface Input {
  readonly model: Model;
  /** What the import had to say. */
  readonly notes: readonly LogLine[];
}

/** Does the long work of reading, in a way that its caller can break off. */
export type Guard = <T>(work: () => T) => T | Promise<Awaited<T>>;

/** Whether the name is that of a deck, a mesh or a model file. */
export function isInputFile(path: string): boolean {
  return ['.inp', '.msh', '.json'].includes(extname(path).toLowerCase());
}

/** Reads an `.inp` deck or a model `.json` with the files that it names, or a mesh of Gmsh. */
export async function readInputFile(path: string, guard: Guard = (work) => work()): Promise<Input> {
  switch (extname(path).toLowerCase()) {
    case '.json':
      return readModel(path, guard);
    case '.msh':
      return readMesh(path, guard);
    case '.inp': {
      const { readCheckedDeck } = await import('../../solver/formats/inp/check-deck.ts');
      return guard(() => readCheckedDeck({ path, bytes: readBytes(path) }, readIncluded));
    }
    default:
      throw new ModelError({
        code: 'unknown-format',
        message: `"${path}" is neither a deck nor a model file, nor a mesh.`,
        remedy: 'Choose a file whose name ends in .inp, .json or .msh.',
      });
  }
}

async function readModel(path: string, guard: Guard): Promise<Input> {
  const { readModelFile } = await import('../../solver/formats/model-file.ts');
  const { readMeshFile } = await import('./read-mesh.ts');
  const notes: LogLine[] = [];
  const model = await guard(() =>
    readModelFile(readBytes(path), path, (name) => {
      const imported = readMeshFile(pathBeside(name, path));
      notes.push(...imported.notes);
      return imported.mesh;
    }),
  );
  return { model, notes };
}

async function readMesh(path: string, guard: Guard): Promise<Input> {
  const { meshNameOf, modelOfMesh } = await import('../../solver/formats/bare-mesh.ts');
  const { readMeshFile } = await import('./read-mesh.ts');
  const { mesh, notes } = await guard(() => readMeshFile(path));
  return { model: modelOfMesh(meshNameOf(path), mesh), notes };
}
