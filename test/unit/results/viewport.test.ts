import { expect, test } from 'vitest';
import { bodyOf } from '../../../solver/results/picture/body.ts';
import { pointerAt } from '../../../renderer/viewport/pointing.ts';
import {
  cameraOf,
  differsMuch,
  fitted,
  orbited,
  project,
  standardViews,
  zoomed,
} from '../../../solver/results/picture/camera.ts';
import { isSeen } from '../../../solver/results/picture/marks/drawing.ts';
import { drawMark } from '../../../solver/results/picture/marks/mark-drawing.ts';
import { patchOfCells } from '../../../solver/results/picture/marks/patches.ts';
import { regionPicker } from '../../../renderer/viewport/region-picking.ts';
import type { RegionKind } from '../../../solver/base/schema.ts';
import type { Triple } from '../../../solver/discrete/snapshot.ts';
import { box, mapped } from './meshes.ts';

const blockMesh = box('hex20', [40, 30, 20], [4, 3, 2]);
const block = bodyOf(blockMesh);
const sheet = bodyOf(box('tri6', [40, 30], [4, 3]));

function look(body: typeof block, view: keyof typeof standardViews) {
  const stage = { width: 800, height: 600, inset: 0, bounds: body.bounds };
  return cameraOf(fitted(standardViews[view], stage), stage);
}

function pick(body: typeof block, view: keyof typeof standardViews, kind: RegionKind, at: Triple) {
  const camera = look(body, view);
  return regionPicker(body, kind)(pointerAt(body, camera, project(camera, at)))?.name;
}

test.each(['Front', 'Back', 'Left', 'Right', 'Top', 'Bottom'] as const)(
  'the %s view looks at the face of that name',
  (view) => {
    expect(pick(block, view, 'sides', [20, 15, 10])).toBe(`Box.${view.toLowerCase()}`);
  },
);

test.each([1e-6, 1, 1e6])('corners and edges are picked for nodes, at a scale of %d', (scale) => {
  const body = bodyOf(mapped(blockMesh, (point) => point.map((x) => scale * x)));
  const at = (kind: RegionKind, [x, y, z]: Triple) =>
    pick(body, 'Isometric', kind, [scale * x, scale * y, scale * z]);
  expect(at('nodes', [39.8, 0.2, 20])).toBe('Box.top-front-right');
  expect(at('nodes', [17, 0.2, 20])).toBe('Box.top-front');
  expect(at('nodes', [17, 9, 20])).toBe('Box.top');
  expect(at('sides', [39.8, 0.2, 20])).toBe('Box.top');
  expect(at('cells', [17, 9, 20])).toBe('Box');
  expect(at('cells', [90, 0, 0])).toBeUndefined();
});

test('a corner behind the body is not picked', () => {
  expect(pick(block, 'Isometric', 'nodes', [0, 30, 0])).toMatch(/^Box\.(front|top)$/);
});

test('a plane model is picked by its edges and corners, from just outside too', () => {
  expect(pick(sheet, 'Top', 'sides', [40.5, 12, 0])).toBe('Box.right');
  expect(pick(sheet, 'Top', 'sides', [20, 15, 0])).toBeUndefined();
  expect(pick(sheet, 'Top', 'nodes', [0.1, 30, 0])).toBe('Box.top-left');
  expect(pick(sheet, 'Top', 'cells', [20, 15, 0])).toBe('Box');
});

test('turning and zooming keep the point under the pointer where it is', () => {
  const camera = look(block, 'Isometric');
  const point = [40, 0, 20] as const;
  const before = project(camera, point);
  for (const pose of [orbited(camera, 70, -30, point), zoomed(camera, 3, before)]) {
    const after = project(cameraOf(pose, camera), point);
    expect(after.x).toBeCloseTo(before.x, 9);
    expect(after.y).toBeCloseTo(before.y, 9);
  }
});

test('the view is kept through a small change of size, and not through a large one', () => {
  const ofLength = (length: number) => bodyOf(box('hex8', [length, 30, 20], [1, 1, 1])).bounds;
  expect([44, 400, 4].map((x) => differsMuch(block.bounds, ofLength(x)))).toEqual([
    false,
    true,
    true,
  ]);
});

test('pressure points at its face, and suction away from it', () => {
  for (const [pressure, shape] of [
    [5, 'push'],
    [-5, 'arrow'],
  ] as const) {
    const { glyphs = [] } = drawMark(block, { type: 'pressure', regions: ['top'], pressure });
    expect(glyphs.length).toBeGreaterThan(8);
    for (const glyph of glyphs) {
      expect(glyph.shape).toBe(shape);
      expect(glyph.direction[2]).toBeCloseTo(1, 6);
      expect(glyph.point[2]).toBeCloseTo(20, 9);
    }
  }
});

test('the rows of a deck are drawn at their labels, and unknown ones are passed over', () => {
  const last = blockMesh.nodeLabels.at(-1)!;
  const rows = [
    [last, 0, 0, -1],
    [99_999, 1, 0, 0],
  ];
  const { glyphs } = drawMark(block, { type: 'nodal-forces', part: 'Box', rows });
  expect(glyphs).toMatchObject([{ shape: 'push', point: [40, 30, 20] }]);
});

test('a mark that is still being typed draws no glyph', () => {
  expect(isSeen(drawMark(block, { type: 'roller', regions: ['nowhere'] }))).toBe(false);
  expect(drawMark(block, { type: 'pressure', regions: ['top'], pressure: NaN }).glyphs).toEqual([]);
  expect(isSeen(drawMark(block, { type: 'gravity', vector: [0, 0, 0] }))).toBe(false);
});

test('a faulty cell is drawn although it lies inside the body', () => {
  const { triangles } = patchOfCells(bodyOf(box('hex8', [3, 3, 3], [3, 3, 3])), [13]);
  expect([Math.min(...triangles), Math.max(...triangles)]).toEqual([1, 2]);
});
