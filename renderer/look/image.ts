// The picture as a PNG file: on white, with its legend, flags, axes and caption.
import { ModelError } from '../../solver/base/errors.ts';
import { axisNames } from '../../solver/base/vectors.ts';
import type { Body } from '../../solver/results/picture/body.ts';
import { project, type Camera } from '../../solver/results/picture/camera.ts';
import { flagCorner } from '../results/flag-corner.ts';
import type { Picture } from '../results/picture.svelte.ts';
import { themeColour } from '../ui/theme.ts';
import { isInSight } from '../../solver/results/picture/sight.ts';
import { flagsOf, legendOf, type Flag, type LegendScale, type LegendText } from './annotations.ts';

type Pen = OffscreenCanvasRenderingContext2D;

/** Pixels for each of the window's, so that it is sharp in print. */
const ratio = 2;
const margin = 14;
const lineHeight = 17;
const legendWidth = 140;

const ink = (name: string): string => themeColour(`var(--${name})`, 'light');

function setFont(pen: Pen, size: number, weight = 400): void {
  pen.font = `${weight} ${size}px ${getComputedStyle(document.body).fontFamily}`;
  pen.textBaseline = 'middle';
}

function write(pen: Pen, text: string, x: number, y: number, colour = 'text'): void {
  pen.fillStyle = ink(colour);
  pen.fillText(text, x, y);
}

function wrapped(pen: Pen, text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ').filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && pen.measureText(longer).width <= width) {
      lines[lines.length - 1] = longer;
    } else {
      lines.push(word);
    }
  }
  return lines;
}

/** These answer with the height at which the next thing can start. */
function writeLines(pen: Pen, text: string, x: number, top: number): number {
  const lines = wrapped(pen, text, margin + legendWidth - x);
  lines.forEach((line, k) => write(pen, line, x, top + (k + 0.5) * lineHeight));
  return top + lines.length * lineHeight;
}

function drawSwatch(pen: Pen, colour: string | undefined, label: string, top: number): number {
  if (colour === undefined) {
    return top;
  }
  pen.fillStyle = colour;
  pen.fillRect(margin, top + 1, 16, 14);
  return writeLines(pen, label, margin + 24, top) + 3;
}

function drawScale(pen: Pen, scale: LegendScale, start: number, height: number): number {
  const { colours, labels, isSmooth, limit } = scale;
  const top = drawSwatch(pen, scale.above, 'Above', start) + 8;
  const gradient = pen.createLinearGradient(0, top, 0, top + height);
  colours.forEach((colour, k) => {
    const shares = isSmooth
      ? [k / (colours.length - 1)]
      : [k / colours.length, (k + 1) / colours.length];
    shares.forEach((share) => gradient.addColorStop(share, colour));
  });
  pen.fillStyle = gradient;
  pen.fillRect(margin, top, 16, height);
  const right = margin + 24 + Math.max(...labels.map((text) => pen.measureText(text).width));
  labels.forEach((text, k) => {
    write(pen, text, right - pen.measureText(text).width, top + (height * k) / (labels.length - 1));
  });
  if (limit !== undefined) {
    write(pen, 'Limit', right + 10, top + height * limit, 'danger');
    pen.fillRect(margin - 4, top + height * limit - 1, 24, 2);
  }
  return drawSwatch(pen, scale.below, 'Below', top + height + 10);
}

function drawLegend(pen: Pen, legend: LegendText, height: number): void {
  const { scale, swatches, key, remark } = legend;
  setFont(pen, 14, 600);
  let top = writeLines(pen, legend.title, margin, margin);
  setFont(pen, 12.5);
  top = writeLines(pen, legend.subtitle, margin, top + 2) + 8;
  setFont(pen, 11.5);
  const room = height - top - 150 - 24 * (swatches.length + key.length);
  top = scale ? drawScale(pen, scale, top, Math.max(140, Math.min(280, room))) + 4 : top;
  for (const { colour, label } of [...swatches, ...key]) {
    top = drawSwatch(pen, colour, label, top);
  }
  writeLines(pen, remark?.text ?? '', margin, top);
}

function drawLine(pen: Pen, [x, y]: number[], [dx, dy]: number[], colour: string): void {
  pen.strokeStyle = ink(colour);
  pen.beginPath();
  pen.moveTo(x, y);
  pen.lineTo(x + dx, y + dy);
  pen.stroke();
}

function drawFlag(pen: Pen, flag: Flag, body: Body, camera: Camera): void {
  const { x, y } = project(camera, flag.point);
  if (x < 0 || x > camera.width || y < 0 || y > camera.height) {
    return;
  }
  const { side, rise } = flagCorner(camera, flag.point, flag.clearOf);
  const remark = flag.isCutAway
    ? ' (cut away)'
    : isInSight(body, camera, flag.point)
      ? ''
      : ' (hidden)';
  const text = `${flag.kind} ${flag.text}${remark}`;
  const colour = flag.kind === 'Max' ? 'ink-maximum' : 'ink-minimum';
  const width = pen.measureText(text).width + 12;
  const reach = side === 0 ? 48 : 24;
  const left = x + 14 * side + (width * (side - 1)) / 2;
  const top = y + reach * rise + 10 * (rise - 1);
  drawLine(pen, [x, y], [18 * side, reach * rise], 'text');
  pen.fillStyle = ink('surface');
  pen.strokeStyle = ink('border-strong');
  pen.fillRect(left, top, width, 20);
  pen.strokeRect(left, top, width, 20);
  write(pen, text, left + 6, top + 10.5, colour);
  pen.beginPath();
  pen.arc(x, y, 4, 0, 2 * Math.PI);
  pen.fill();
  pen.stroke();
}

function drawAxes(pen: Pen, { right, up, height }: Camera): void {
  const [x, y] = [54, height - 48];
  setFont(pen, 10.5, 650);
  pen.lineWidth = 1.75;
  ['series-5', 'series-3', 'series-1'].forEach((colour, i) => {
    const length = Math.hypot(right[i], up[i]);
    const reach = 30 + 9 / length;
    if (length > 0.05) {
      drawLine(pen, [x, y], [30 * right[i], -30 * up[i]], colour);
      write(pen, axisNames[i], x + reach * right[i] - 3.5, y - reach * up[i], colour);
    }
  });
}

export async function imageOf(picture: Picture, title: string): Promise<Uint8Array<ArrayBuffer>> {
  const captured = picture.viewport?.capture(ratio);
  const legend = legendOf(picture);
  const { seen, snapshot } = picture;
  const canvas = new OffscreenCanvas(1, 1);
  const pen = canvas.getContext('2d');
  if (!captured || !legend || !seen || !pen) {
    throw new ModelError({
      code: 'no-picture',
      message: 'There is no picture to save.',
      remedy: 'The view needs results, and WebGL 2.',
    });
  }
  const { image, camera } = captured;
  const doubt = snapshot?.increment.progress?.unconverged ? 'Not in equilibrium' : '';
  const caption = [title, ...legend.captions, doubt, ...legend.notes].filter(Boolean).join(' · ');
  setFont(pen, 11.5);
  const lines = wrapped(pen, caption, camera.width - 2 * margin);
  canvas.width = image.width;
  canvas.height = image.height + ratio * (lines.length * lineHeight + margin);

  pen.fillStyle = ink('surface');
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.drawImage(image, 0, 0);
  pen.scale(ratio, ratio);
  pen.fillRect(0, 0, margin + legendWidth, camera.height);
  setFont(pen, 11.5, 500);
  flagsOf(picture).forEach((flag) => drawFlag(pen, flag, seen, camera));
  drawLine(pen, [0, camera.height], [camera.width, 0], 'border');
  setFont(pen, 11.5);
  lines.forEach((line, k) =>
    write(pen, line, margin, camera.height + 7 + (k + 0.5) * lineHeight, 'text-muted'),
  );
  drawLegend(pen, legend, camera.height);
  drawAxes(pen, camera);
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}
