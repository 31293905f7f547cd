import { expect, test } from 'vitest';
import { pointAfterKey } from '../../../renderer/ui/graph.ts';

const series = [
  { label: 'With a gap', x: [0, 1, 2, 3], y: [5, NaN, 7, 8] },
  { label: 'Empty', x: [], y: [] },
  { label: 'Short', x: [0, 1], y: [1, 2] },
];

test.each([
  ['ArrowRight', undefined, [0, 0]],
  ['ArrowRight', [0, 0], [0, 2]],
  ['ArrowRight', [0, 3], [0, 3]],
  ['ArrowLeft', [0, 2], [0, 0]],
  ['ArrowDown', [0, 3], [2, 1]],
  ['ArrowDown', [2, 1], [0, 2]],
  ['ArrowUp', [0, 0], [2, 0]],
  ['End', [0, 0], [0, 3]],
  ['Tab', [0, 0], undefined],
])('%s leads from %j to %j', (key, from, to) => {
  const point = (pair?: number[]) => pair && { series: pair[0], index: pair[1] };
  expect(pointAfterKey(key, point(from), series)).toEqual(point(to));
});
