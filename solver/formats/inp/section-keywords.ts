import { cross, minus } from '../../base/vectors.ts';
import type { Vector } from '../../base/vectors.ts';
import type { Card } from './cards.ts';
import { keyOf } from './data-line.ts';
import type { DataLine } from './data-line.ts';
import { refuse, refuseUnsupported } from './deck-log.ts';
import type { Place } from './deck-log.ts';
import type { Deck } from './deck.ts';
import { length, turn, unit } from './geometry.ts';
import { IntegerMap } from './integer-map.ts';
import type { Keywords } from './keyword.ts';
import type { Scope } from './scopes.ts';
import { qualified } from './sets.ts';
import type { DeckSet } from './sets.ts';

export type Orientation =
  | { readonly type: 'rectangular'; readonly axis1: Vector; readonly axis2: Vector }
  | { readonly type: 'cylindrical'; readonly point: Vector; readonly axis: Vector };

export interface DeckSection {
  readonly card: Card;
  readonly set: DeckSet;
  readonly material: string;
  /** Or the area, of bars. */
  readonly thickness: number;
  readonly orientation: Orientation | undefined;
}

export function readAxes(line: DataLine, isCylindrical: boolean, scope: Scope): Orientation {
  const [a, b, c] = [0, 3, 6].map((field) => line.triple(field, 'a coordinate'));
  line.atMost(9, 'the coordinates of the points a and b');
  if (length(c) > 0 && !isCylindrical) {
    // Abaqus measures a and b from this point, and CalculiX does not.
    const remedy = 'Subtract it from the first two points, and leave it out.';
    refuseUnsupported(line, 'unsupported-data', 'A third point as the origin of the axes', remedy);
  }
  const isDefinite = isCylindrical
    ? length(minus(b, a)) > 0
    : length(cross(a, b)) > 1e-10 * length(a) * length(b);
  if (!isDefinite) {
    const remedy = isCylindrical
      ? 'Give two different points of the axis.'
      : 'Give a point on the first axis, and one off it in the plane of the first two.';
    refuse(line, 'malformed-line', 'The points define no axes.', remedy);
  }
  const [origin, first, second] = [[0, 0, 0] as Vector, a, b].map((point) => scope.move(point));
  return isCylindrical
    ? { type: 'cylindrical', point: first, axis: minus(second, first) }
    : { type: 'rectangular', axis1: minus(first, origin), axis2: minus(second, origin) };
}

/** The second line turns the axes about one of them. */
function turnAxes(line: DataLine, axes: Orientation): Orientation {
  const about = line.label(0, 'the number of an axis');
  const angle = line.number(1, 'an angle in degrees', 0);
  if (about > 3 || line.count > 2) {
    refuse(line, 'malformed-line', 'The line is no rotation.', 'Give 1, 2 or 3, and an angle.');
  }
  if (angle === 0) {
    return axes;
  }
  if (axes.type === 'cylindrical') {
    refuseUnsupported(line, 'unsupported-data', 'A further rotation of cylindrical axes');
  }
  const first = unit(axes.axis1);
  const third = unit(cross(axes.axis1, axes.axis2));
  const second = cross(third, first);
  const axis = [first, second, third][about - 1];
  return { ...axes, axis1: turn(first, axis, angle), axis2: turn(second, axis, angle) };
}

function readOrientation(card: Card, deck: Deck, scope: Scope): void {
  const name = qualified(scope, card.required('NAME'));
  if (deck.orientations.has(keyOf(name))) {
    refuse(card, 'duplicate-name', `A second orientation is named "${name}".`, 'Rename one.');
  }
  let axes: Orientation | undefined;
  let lineCount = 0;
  card.eachLine((line) => {
    if (++lineCount > 2) {
      refuse(line, 'malformed-line', '*ORIENTATION has a third line.', 'Remove it.');
    }
    const isCylindrical = card.choice('SYSTEM', 'RECTANGULAR').startsWith('C');
    axes = lineCount === 1 ? readAxes(line, isCylindrical, scope) : axes && turnAxes(line, axes);
  });
  deck.orientations.set(keyOf(name), axes);
  if (lineCount === 0) {
    refuse(card, 'missing-data', '*ORIENTATION has no points.', 'Give a and b on the next line.');
  }
}

export function orientationOf(
  card: Card,
  { orientations }: Deck,
  scope: Scope,
): Orientation | undefined {
  const name = card.optional('ORIENTATION');
  if (name === undefined) {
    return undefined;
  }
  const key = [qualified(scope, name), name].map(keyOf).find((own) => orientations.has(own));
  if (key === undefined) {
    const remedy = 'Define it with *ORIENTATION, or correct the name.';
    refuse(card, 'undefined-orientation', `The deck has no orientation "${name}".`, remedy);
  }
  return orientations.get(key);
}

function materialOf(card: Card, deck: Deck): string {
  const name = card.required('MATERIAL');
  const material = deck.materials.get(keyOf(name));
  if (material === undefined) {
    const remedy = 'Define it with *MATERIAL, or correct the name.';
    refuse(card, 'undefined-material', `The deck has no material "${name}".`, remedy);
  }
  return material.name;
}

/** CalculiX takes a thickness of 0 for 1. In plane strain, where 1 is the custom, so do we. */
function checkThickness(thickness: number, at: Place, set: DeckSet, { mesh, log }: Deck): void {
  const kinds = new Set([...set.members.keys()].map((element) => mesh.types[element].section));
  if (kinds.has('bar')) {
    refuse(at, 'out-of-range', `The area cannot be ${thickness}.`, 'Give a value above 0.');
  }
  if (kinds.has('plane-stress') || (kinds.has('plane-strain') && thickness < 0)) {
    refuse(at, 'out-of-range', `The thickness cannot be ${thickness}.`, 'Give a value above 0.');
  }
  if (kinds.has('plane-strain')) {
    log.warn(at, 'A thickness of 0 is taken as 1, as in CalculiX.');
  }
}

function readSolidSection(card: Card, deck: Deck, scope: Scope): void {
  let thickness = 1;
  let thicknessAt: Place | undefined;
  card.eachLine((line) => {
    if (thicknessAt !== undefined) {
      refuse(line, 'malformed-line', '*SOLID SECTION has a second line of data.', 'Remove it.');
    }
    thickness = line.number(0, 'a thickness');
    thicknessAt = line.place();
    line.atMost(1, 'only the thickness');
  });
  let material = '';
  let orientation: Orientation | undefined;
  deck.log.attempt(() => (material = materialOf(card, deck)));
  deck.log.attempt(() => (orientation = orientationOf(card, deck, scope)));
  const set = deck.sets.named('element set', scope, card.required('ELSET'), card);
  const { mesh } = deck;
  // CalculiX's own decks give a DCOUP3D a section, which means nothing.
  const elements = IntegerMap.keysOf(deck.sets.usable(set, card).members).filter(
    (element) => mesh.types[element].name !== 'DCOUP3D',
  );
  const bars = elements.filter((element) => mesh.types[element].section === 'bar');
  if (thicknessAt === undefined && bars.length > 0 && bars.length < elements.length) {
    const what = `A section with no area for the ${mesh.types[bars[0]].name} among other elements`;
    const remedy = 'Give bars a section of their own, and leave out lines that only name edges.';
    refuseUnsupported(card, 'unsupported-element', what, remedy);
  }
  bars.forEach((element) => mesh.bars.add(element));
  elements.forEach((element) => mesh.expectCell(element, card));
  if (thickness <= 0) {
    deck.log.attempt(() => checkThickness(thickness, thicknessAt ?? card, set, deck));
    thickness = 1;
  }
  deck.sections.push({ card, set, material, thickness, orientation });
}

export const sectionKeywords: Keywords = {
  '*ORIENTATION': {
    stage: 'properties',
    parameters: {
      NAME: 'any',
      SYSTEM: ['RECTANGULAR', 'R', 'CYLINDRICAL', 'C'],
      DEFINITION: ['COORDINATES'],
    },
    startsSomething: true,
    read: readOrientation,
  },
  '*SOLIDSECTION': {
    stage: 'sections',
    parameters: { ELSET: 'any', MATERIAL: 'any', ORIENTATION: 'any', OFFSET: ['0', '0.', '0.0'] },
    read: readSolidSection,
  },
};
