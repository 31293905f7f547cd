import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { drawChart } from '../../../main/report/drawing/chart.ts';
import { rasterise } from '../../../main/report/drawing/raster.ts';
import { drawThumbnail } from '../../../main/report/thumbnail.ts';
import { cameraOf, standardViews } from '../../../solver/results/picture/camera.ts';
import { pulledBar, solvedStore } from './projects.ts';

function pixelsOf(bytes) {
  const { data, width, height } = PNG.sync.read(Buffer.from(bytes));
  return {
    width,
    height,
    at: (x, y) => data.toString('hex', 4 * (y * width + x), 4 * (y * width + x + 1)),
  };
}

/** From x = 0 to `width`, and from y = 0 to 100. */
function rectangle(width, z, levels) {
  const points = Float64Array.of(0, 0, z, width, 0, z, width, 100, z, 0, 100, z);
  return { primitive: 'triangles', points, indices: Uint32Array.of(0, 1, 2, 0, 2, 3), levels };
}

test('bands change where the interpolated level is whole, and the nearer face hides the other', () => {
  const bounds = { min: [0, 0, 0], max: [100, 100, 10], diagonal: 142 };
  const pose = { ...standardViews.Top, target: [50, 50, 0], pixelSize: 1 };
  const camera = cameraOf(pose, { width: 100, height: 100, inset: 0, bounds });
  const layers = [
    { geometry: rectangle(10, 10), style: { colours: ['#000000'] } },
    {
      geometry: rectangle(90, 0, Float32Array.of(0, 3, 3, 0)),
      style: { colours: ['#ff0000', '#00ff00', '#0000ff'] },
    },
  ];
  const { at } = pixelsOf(rasterise(layers, camera, { sharpness: 1 }));
  expect([9, 10, 29, 30, 59, 60, 89, 90].map((x) => at(x, 40).slice(0, 6)).join(' ')).toBe(
    '000000 ff0000 ff0000 00ff00 00ff00 0000ff 0000ff ffffff',
  );
});

test.each([false, true])(
  'points of a chart lie at their ticks (logarithmic: %s)',
  (isLogarithmic) => {
    const series = [{ label: 'A', x: [0, 1, 2, 4], y: [10, NaN, 20, 50] }];
    const { svg } = drawChart({
      title: 'T',
      x: { title: 'X' },
      y: { title: 'Y', isLogarithmic },
      series,
    });
    const heightOf = (text) =>
      Number(new RegExp(` y="([\\d.]+)"[^>]*"end">${text}<`).exec(svg)[1]) - 4;
    const moves = [...svg.matchAll(/([ML])[\d.]+ ([\d.]+)/g)];
    expect(moves.map(([, kind]) => kind)).toEqual(['M', 'M', 'L']);
    moves.forEach(([, , y], at) => expect(Number(y)).toBeCloseTo(heightOf([10, 20, 50][at]), 1));
  },
);

test('a thumbnail shows the model on a clear ground, and there is none without a mesh', async () => {
  const { width, height, at } = pixelsOf(
    await drawThumbnail((await solvedStore(pulledBar())).store),
  );
  expect([width, height, at(0, 0).slice(6), at(160, 120).slice(6)]).toEqual([320, 240, '00', 'ff']);
  expect(await drawThumbnail((await solvedStore(pulledBar({ sections: [] }))).store)).toBeNull();
});
