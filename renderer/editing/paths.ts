import type { DocumentPath } from '../../solver/base/errors.ts';

type Container = Record<string | number, unknown>;

export function valueAt(root: unknown, path: DocumentPath): unknown {
  return path.reduce((value, key) => (value as Container | null | undefined)?.[key], root);
}

/** A copy with one value replaced, sharing all else. `undefined` leaves the key or item out. */
export function withValue<Root>(root: Root, path: DocumentPath, value: unknown): Root {
  if (path.length === 0) {
    return value as Root;
  }
  const [key, ...rest] = path;
  const child = withValue((root as Container | undefined)?.[key], rest, value);
  if (Array.isArray(root)) {
    const index = Number(key);
    return (child === undefined ? root.toSpliced(index, 1) : root.with(index, child)) as Root;
  }
  const entries = Object.entries({ ...root, [key]: child });
  return Object.fromEntries(entries.filter(([, kept]) => kept !== undefined)) as Root;
}

export function startsWith(path: DocumentPath, start: DocumentPath): boolean {
  return start.every((key, depth) => path[depth] === key);
}

export function isSamePath(one: DocumentPath, other: DocumentPath): boolean {
  return one.length === other.length && startsWith(one, other);
}

export function pathKey(path: DocumentPath): string {
  return path.join('/');
}
