import { collectFaults } from '../../../base/errors.ts';
import { across, minus, perpendiculars, plus, scaled } from '../../../base/vectors.ts';
import type { Triple } from '../../../discrete/snapshot.ts';
import { boltSections, type BoltSection } from '../../../loads/bolt-sections.ts';
import { positionOf } from '../../../mesh/locator.ts';
import type { Body } from '../body.ts';
import { glyphLength, type Drawing } from './drawing.ts';
import type { Glyph } from './glyphs.ts';
import type { Mark } from './marks.ts';
import { patchOfRegions } from './patches.ts';

const ringSides = 32;

function radiusOf({ mesh }: Body, { ahead, axis, centre }: BoltSection): number {
  const reach = (node: number): number =>
    Math.hypot(...across(minus(positionOf(mesh, node), centre), axis));
  return ahead.values().reduce((most, node) => Math.max(most, reach(node)), 0);
}

/** A ring round the section, or in a plane a line across it, and arrows that meet there. */
function sectionMark(body: Body, section: BoltSection): { threads: Triple[]; glyphs: Glyph[] } {
  const { axis, centre } = section;
  const length = glyphLength(body);
  const radius = 1.15 * radiusOf(body, section) || 0.3 * length;
  const [first, second] = perpendiculars(axis);
  const onRing = (k: number): Triple => {
    const angle = (2 * Math.PI * k) / ringSides;
    return plus(plus(centre, first, radius * Math.cos(angle)), second, radius * Math.sin(angle));
  };
  const rim = body.isPlane
    ? [-radius, radius].map((reach) => plus(centre, [-axis[1], axis[0], 0], reach))
    : Array.from({ length: 2 * ringSides }, (_, k) => onRing((k + 1) >> 1));
  const places = body.isPlane ? [centre] : [0, 1, 2, 3].map((k) => onRing((k * ringSides) / 4));
  const arrows = (point: Triple): Glyph[] =>
    [axis, scaled(axis, -1)].map((direction) => ({ shape: 'push', point, direction, length }));
  return { threads: rim, glyphs: places.flatMap(arrows) };
}

/** Where no section can be found, the regions are tinted, and the list of problems says why. */
export function drawBolts(body: Body, mark: Extract<Mark, { type: 'bolt' }>): Drawing {
  const sections = collectFaults([], [], () => boltSections(body.mesh, mark, mark.isRevolved));
  if (sections === undefined) {
    return { role: 'load', patch: patchOfRegions(body, [...mark.regions, ...(mark.faces ?? [])]) };
  }
  const marks = sections.map((section) => sectionMark(body, section));
  return {
    role: 'load',
    threads: marks.flatMap(({ threads }) => threads),
    glyphs: marks.flatMap(({ glyphs }) => glyphs),
  };
}
