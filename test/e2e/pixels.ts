import type { Locator } from '@playwright/test';
import { PNG } from 'pngjs';

/** The middle of a picture as it is on the screen, clear of the legend and the buttons over it. */
export async function middleOf(picture: Locator) {
  const { x, y, width, height } = (await picture.boundingBox())!;
  const clip = { x: x + 0.35 * width, y: y + 0.3 * height, width: width / 3, height: 0.4 * height };
  return PNG.sync.read(await picture.page().screenshot({ clip })).data;
}

/** The share of pixels that differ sharply from the one before. An empty viewport has none. */
export async function shareOfEdges(picture: Locator) {
  const pixels = await middleOf(picture);
  let edges = 0;
  for (let at = 4; at < pixels.length; at += 4) {
    edges += Math.abs(pixels[at] - pixels[at - 4]) > 30 ? 1 : 0;
  }
  return edges / (pixels.length / 4);
}

/** Counts the strong colours that each fill a fair part of the picture. */
export async function countContourBands(picture: Locator) {
  const pixels = await middleOf(picture);
  const counts = new Map<number, number>();
  for (let at = 0; at < pixels.length; at += 4) {
    const channels = pixels.subarray(at, at + 3);
    if (Math.max(...channels) - Math.min(...channels) > 50) {
      const colour = channels.readUIntBE(0, 3);
      counts.set(colour, (counts.get(colour) ?? 0) + 1);
    }
  }
  return [...counts.values()].filter((count) => count > 0.005 * (pixels.length / 4)).length;
}

/** The share of a PNG's pixels that have a colour, in full light or in shade. */
export function shareOfColour(png: Buffer, colour: string) {
  const pixels = PNG.sync.read(png).data;
  const wanted = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  const brightest = Math.max(...wanted);
  let count = 0;
  for (let at = 0; at < pixels.length; at += 4) {
    const light = Math.max(pixels[at], pixels[at + 1], pixels[at + 2]) / brightest;
    const isAlike = wanted.every((channel, i) => Math.abs(pixels[at + i] - light * channel) < 5);
    count += Number(isAlike && light > 0.7 && light < 1.15);
  }
  return count / (pixels.length / 4);
}
