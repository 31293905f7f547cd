import { variant } from '../../base/schema.ts';
import { meets, type Search, type SearchKind } from './search.ts';

const schema = variant(
  'grid',
  { label: 'Grid', help: 'Buckets of one size. It suits faces that are all alike in size.' },
  {},
);

/** The box round all boxes, and the root mean square of their longest edges. */
function survey(boxes: Float64Array): { bounds: Float64Array; pitch: number } {
  const bounds = new Float64Array(6).fill(Infinity, 0, 3).fill(-Infinity, 3);
  let squares = 0;
  for (let at = 0; at < boxes.length; at += 6) {
    let longest = 0;
    for (let i = 0; i < 3; i++) {
      bounds[i] = Math.min(bounds[i], boxes[at + i]);
      bounds[3 + i] = Math.max(bounds[3 + i], boxes[at + 3 + i]);
      longest = Math.max(longest, boxes[at + 3 + i] - boxes[at + i]);
    }
    squares += longest ** 2;
  }
  return { bounds, pitch: Math.sqrt((6 * squares) / boxes.length) };
}

function create(boxes: Float64Array): Search {
  const { bounds, pitch } = survey(boxes);
  const counts = [0, 1, 2].map((i) => Math.floor((bounds[3 + i] - bounds[i]) / pitch) + 1);
  const forEachBucket = (range: ArrayLike<number>, visit: (bucket: number) => void): void => {
    const index = (at: number): number => Math.floor((range[at] - bounds[at % 3]) / pitch);
    const first = (axis: number): number => Math.max(index(axis), 0);
    const last = (axis: number): number => Math.min(index(3 + axis), counts[axis] - 1);
    for (let i = first(0); i <= last(0); i++) {
      for (let j = first(1); j <= last(1); j++) {
        for (let k = first(2); k <= last(2); k++) {
          visit((i * counts[1] + j) * counts[2] + k);
        }
      }
    }
  };
  const buckets = new Map<number, number[]>();
  for (let box = 0; box < boxes.length / 6; box++) {
    forEachBucket(boxes.subarray(6 * box, 6 * box + 6), (bucket) => {
      const members = buckets.get(bucket) ?? [];
      members.push(box);
      buckets.set(bucket, members);
    });
  }
  const seenIn = new Float64Array(boxes.length / 6);
  const range = new Float64Array(6);
  const span: number[] = [];
  let query = 0;
  return (probe, visit) => {
    if (!meets(probe, bounds, 0, span)) {
      return;
    }
    query++;
    const visitNew = (box: number): void => {
      if (seenIn[box] !== query && meets(probe, boxes, box)) {
        visit(box);
      }
      seenIn[box] = query;
    };
    for (let from = span[0]; from <= span[1]; from += pitch) {
      for (let i = 0; i < 3; i++) {
        const middle = probe.centre[i] + (from + pitch / 2) * probe.direction[i];
        const half = probe.half[i] + (pitch / 2) * Math.abs(probe.direction[i]);
        range[i] = middle - half;
        range[3 + i] = middle + half;
      }
      forEachBucket(range, (bucket) => buckets.get(bucket)?.forEach(visitNew));
    }
  };
}

export const grid = { schema, create } satisfies SearchKind;
