import type { ResultMesh } from '../../discrete/snapshot.ts';

/**
 * Keeps the last few answers for each mesh, which stands for one run in one system of units. A
 * source lives for one picture only, and the next is often another component of the same work.
 */
export function keptWork<T>(
  size: number,
): (mesh: ResultMesh, key: string, work: () => Promise<T>) => Promise<T> {
  const kept = new WeakMap<ResultMesh, Map<string, Promise<T>>>();
  return (mesh, key, work) => {
    const answers = kept.get(mesh) ?? new Map<string, Promise<T>>();
    const answer = answers.get(key) ?? work();
    answers.delete(key);
    kept.set(mesh, answers.set(key, answer));
    answer.catch(() => answers.delete(key));
    [...answers.keys()].slice(0, -size).forEach((old) => answers.delete(old));
    return answer;
  };
}
