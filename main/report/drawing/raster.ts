// Draws the window's layers without a graphics card, by the same rules of depth, light and colour.
import { PNG } from 'pngjs';
import type { Camera } from '../../../solver/results/picture/camera.ts';
import type { Geometry, Layer, Style } from '../../../solver/results/picture/layers.ts';
import { brightnessAt, paletteOf, type Palette } from './shading.ts';

/** Each pixel is the mean of this many samples in each direction. */
const oversampling = 2;
/** Of a line that has none of its own, in the camera's pixels. */
const thinWidth = 0.7;

/** Samples row by row. A depth runs from 0 at the eye to 1 at the camera's own. */
interface Canvas {
  readonly width: number;
  readonly height: number;
  /** Samples along one of the camera's pixels. */
  readonly density: number;
  readonly colours: Uint8ClampedArray;
  readonly depths: Float32Array;
  /** The last layer of lines that has touched each sample, lest their overlaps be darker. */
  readonly strokes: Uint16Array;
}

/** A layer on its way to the canvas. */
interface Pass {
  readonly canvas: Canvas;
  /** The column, row and depth of each vertex. */
  readonly places: Float64Array;
  readonly levels: Float32Array | undefined;
  readonly brightness: Float32Array | undefined;
  readonly palette: Palette;
  readonly opacity: number;
  readonly style: Style;
  readonly number: number;
}

function placesOf(
  { points }: Geometry,
  { lift = 0 }: Style,
  camera: Camera,
  canvas: Canvas,
): Float64Array {
  const { target, eye, right, up, back } = camera;
  const perLength = canvas.density / camera.pixelSize;
  const places = new Float64Array(points.length);
  for (let at = 0; at < points.length; at += 3) {
    let across = 0;
    let upwards = 0;
    let behind = 0;
    for (let i = 0; i < 3; i++) {
      across += (points[at + i] - target[i]) * right[i];
      upwards += (points[at + i] - target[i]) * up[i];
      behind += (eye[i] - points[at + i]) * back[i];
    }
    places[at] = canvas.width / 2 + across * perLength;
    places[at + 1] = canvas.height / 2 - upwards * perLength;
    places[at + 2] = lift === 'through' ? 0 : behind / camera.depth - 1e-5 * lift;
  }
  return places;
}

function plot(pass: Pass, sample: number, depth: number, level: number, brightness: number): void {
  const { colours, depths } = pass.canvas;
  const { palette, opacity } = pass;
  const from = palette.offsetOf(level);
  depths[sample] = depth;
  for (let i = 0; i < 3; i++) {
    const own = Math.min(255, palette.channels[from + i] * brightness);
    colours[3 * sample + i] += opacity * (own - colours[3 * sample + i]);
  }
}

function fillTriangle(pass: Pass, a: number, b: number, c: number): void {
  const { places, levels, brightness, style, canvas } = pass;
  const x = places[3 * a];
  const y = places[3 * a + 1];
  const z = places[3 * a + 2];
  const xb = places[3 * b] - x;
  const yb = places[3 * b + 1] - y;
  const zb = places[3 * b + 2] - z;
  const xc = places[3 * c] - x;
  const yc = places[3 * c + 1] - y;
  const zc = places[3 * c + 2] - z;
  // Rows run downwards, so it is negative for a face that looks at the eye.
  const area = xb * yc - xc * yb;
  if (!(Math.abs(area) > 1e-9) || style.only === (area < 0 ? 'back' : 'front')) {
    return;
  }
  // Faces step back by their slope, so that lines on them are never swallowed.
  const slope = (Math.abs(zb * yc - zc * yb) + Math.abs(zc * xb - zb * xc)) / Math.abs(area);
  const start = z + 0.6 * canvas.density * Math.min(slope, 1e-3);
  const mixed = (values: Float32Array, s: number, t: number): number =>
    values[a] + s * (values[b] - values[a]) + t * (values[c] - values[a]);
  const firstColumn = Math.max(0, Math.ceil(x + Math.min(0, xb, xc) - 0.5));
  const lastColumn = Math.min(canvas.width - 1, x + Math.max(0, xb, xc));
  const lastRow = Math.min(canvas.height - 1, y + Math.max(0, yb, yc));
  for (let row = Math.max(0, Math.ceil(y + Math.min(0, yb, yc) - 0.5)); row <= lastRow; row++) {
    for (let column = firstColumn; column <= lastColumn; column++) {
      // Off the centre by a little, so that no sample lies on an edge that two faces share.
      const dx = column + 0.500013 - x;
      const dy = row + 0.500029 - y;
      const s = (dx * yc - xc * dy) / area;
      const t = (xb * dy - dx * yb) / area;
      const sample = row * canvas.width + column;
      const depth = Math.fround(start + s * zb + t * zc);
      if (s >= 0 && t >= 0 && s + t <= 1 && depth <= canvas.depths[sample]) {
        const level = levels ? mixed(levels, s, t) : 0;
        plot(pass, sample, depth, level, brightness ? mixed(brightness, s, t) : 1);
      }
    }
  }
}

/** With round ends, so a dot is a segment from a vertex to itself. */
function strokeSegment(pass: Pass, a: number, b: number): void {
  const { places, levels, style, canvas } = pass;
  const radius = Math.max(0.55, (canvas.density * (style.width ?? thinWidth)) / 2);
  const x = places[3 * a];
  const y = places[3 * a + 1];
  const z = places[3 * a + 2];
  const dx = places[3 * b] - x;
  const dy = places[3 * b + 1] - y;
  const dz = places[3 * b + 2] - z;
  const square = dx * dx + dy * dy || 1;
  const clamped = (share: number): number => Math.max(0, Math.min(1, share));
  const firstRow = Math.max(0, Math.floor(y + Math.min(0, dy) - radius));
  const lastRow = Math.min(canvas.height - 1, y + Math.max(0, dy) + radius);
  for (let row = firstRow; row <= lastRow; row++) {
    const down = row + 0.5 - y;
    const one = dy === 0 ? 0 : dx * clamped((down - radius) / dy);
    const other = dy === 0 ? dx : dx * clamped((down + radius) / dy);
    const first = Math.max(0, Math.floor(x + Math.min(one, other) - radius));
    const last = Math.min(canvas.width - 1, x + Math.max(one, other) + radius);
    for (let column = first; column <= last; column++) {
      const along = column + 0.5 - x;
      const share = clamped((along * dx + down * dy) / square);
      const sample = row * canvas.width + column;
      const depth = Math.fround(z + share * dz);
      const isCovered = (along - share * dx) ** 2 + (down - share * dy) ** 2 <= radius * radius;
      // The round end of one segment must not put its colour on the next.
      const isOwn = levels !== undefined && pass.opacity === 1 && share > 0 && share < 1;
      const isFree = isOwn || canvas.strokes[sample] !== pass.number;
      if (isCovered && depth <= canvas.depths[sample] && isFree) {
        canvas.strokes[sample] = pass.number;
        plot(pass, sample, depth, levels ? levels[a] + share * (levels[b] - levels[a]) : 0, 1);
      }
    }
  }
}

function drawLayer(
  canvas: Canvas,
  { geometry, style }: Layer,
  camera: Camera,
  number: number,
): void {
  if (geometry === undefined) {
    return;
  }
  const { primitive, points, indices, levels } = geometry;
  const fade = Math.max(0.12, Math.min(1, ((style.grain ?? Infinity) / camera.pixelSize - 1) / 12));
  const pass: Pass = {
    canvas,
    places: placesOf(geometry, style, camera, canvas),
    levels,
    brightness: brightnessAt(geometry, style, camera),
    palette: paletteOf(style),
    opacity: (style.opacity ?? 1) * fade,
    style,
    number,
  };
  const vertex = (at: number): number => (indices ? indices[at] : at);
  const size = { triangles: 3, lines: 2, dots: 1 }[primitive];
  for (let at = 0; at < (indices?.length ?? points.length / 3); at += size) {
    if (primitive === 'triangles') {
      fillTriangle(pass, vertex(at), vertex(at + 1), vertex(at + 2));
    } else {
      strokeSegment(pass, vertex(at), vertex(at + size - 1));
    }
  }
}

/** On a clear ground a pixel is the mean of those of its samples that were drawn on. */
function encode({ width, height, colours, depths }: Canvas, isClear: boolean): Buffer {
  const image = new PNG({ width: width / oversampling, height: height / oversampling });
  const size = isClear ? 4 : 3;
  image.data = Buffer.alloc(size * image.width * image.height);
  for (let row = 0, to = 0; row < height; row += oversampling) {
    for (let column = 0; column < width; column += oversampling, to += size) {
      let red = 0;
      let green = 0;
      let blue = 0;
      let count = 0;
      for (let k = 0; k < oversampling * oversampling; k++) {
        const sample = (row + ((k / oversampling) | 0)) * width + column + (k % oversampling);
        if (!isClear || depths[sample] < Infinity) {
          red += colours[3 * sample];
          green += colours[3 * sample + 1];
          blue += colours[3 * sample + 2];
          count++;
        }
      }
      image.data[to] = red / count;
      image.data[to + 1] = green / count;
      image.data[to + 2] = blue / count;
      if (isClear) {
        image.data[to + 3] = (255 * count) / oversampling ** 2;
      }
    }
  }
  const colorType = isClear ? 6 : 2;
  const layout = { colorType, inputColorType: colorType, inputHasAlpha: isClear } as const;
  return PNG.sync.write(image, { ...layout, filterType: 0, deflateLevel: 6, deflateStrategy: 0 });
}

export interface RasterOptions {
  /** Pixels along each of the camera's. */
  readonly sharpness?: number;
  /** Left out, the ground is white. */
  readonly isClear?: boolean;
}

/** Gives a PNG. */
export function rasterise(
  layers: readonly Layer[],
  camera: Camera,
  { sharpness = 2, isClear = false }: RasterOptions = {},
): Buffer {
  const density = sharpness * oversampling;
  const [width, height] = [camera.width, camera.height].map(
    (length) => oversampling * Math.round(sharpness * length),
  );
  const canvas: Canvas = {
    width,
    height,
    density,
    colours: new Uint8ClampedArray(3 * width * height).fill(255),
    depths: new Float32Array(width * height).fill(Infinity),
    strokes: new Uint16Array(width * height),
  };
  layers.forEach((layer, at) => drawLayer(canvas, layer, camera, at + 1));
  return encode(canvas, isClear);
}
