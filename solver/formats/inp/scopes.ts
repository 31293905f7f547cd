import { minus, plus } from '../../base/vectors.ts';
import type { Vector } from '../../base/vectors.ts';
import type { Card } from './cards.ts';
import { keyOf } from './data-line.ts';
import { refuse } from './deck-log.ts';
import type { DeckLog } from './deck-log.ts';
import { length, turn, unit } from './geometry.ts';
import { IntegerMap } from './integer-map.ts';
import { checkParameters } from './keyword.ts';

/** Where labels and names hold: the deck as a whole, or one instance of a part. */
export interface Scope {
  /** '' for the deck as a whole. */
  readonly name: string;
  /** The index of each label. */
  readonly nodes: IntegerMap;
  readonly elements: IntegerMap;
  /** Takes a point from the part's axes to the model's. */
  readonly move: (point: Vector) => Vector;
}

export interface ScopedCard {
  readonly card: Card;
  readonly scope: Scope;
}

export interface Layout {
  readonly root: Scope;
  /** By key. */
  readonly instances: ReadonlyMap<string, Scope>;
  /** A part's cards come once for each of its instances. */
  readonly cards: readonly ScopedCard[];
}

const partKeywords =
  /^\*(NODE|ELEMENT|NSET|ELSET|SURFACE|ORIENTATION|SOLIDSECTION|TRANSFORM|EQUATION|TIE|RIGIDBODY|COUPLING|KINEMATIC|DISTRIBUTING|DISTRIBUTINGCOUPLING|SPRING|EMBEDDEDELEMENT)$/;

function newScope(name: string, move: Scope['move'] = (point) => point): Scope {
  return { name, nodes: new IntegerMap(), elements: new IntegerMap(), move };
}

/** An instance is first shifted by its first line, and then turned by its second. */
function placementOf(card: Card): Scope['move'] {
  const moves: Scope['move'][] = [];
  card.eachLine((line) => {
    const start = line.triple(0, 'a coordinate');
    if (moves.length === 0 && line.count <= 3) {
      moves.push((point) => plus(point, start));
      return;
    }
    const axis = minus(line.triple(3, 'a coordinate'), start);
    const angle = line.number(6, 'an angle in degrees');
    if (moves.length > 1 || line.count > 7 || length(axis) === 0) {
      const remedy = 'Give a translation, then two points of an axis and an angle.';
      refuse(line, 'malformed-line', 'The line does not place the instance.', remedy);
    }
    moves.push((point) => plus(start, turn(minus(point, start), unit(axis), angle)));
  });
  return (point) => moves.reduce((moved, move) => move(moved), point);
}

class LayoutBuilder implements Layout {
  readonly root = newScope('');
  readonly instances = new Map<string, Scope>();
  readonly cards: ScopedCard[] = [];
  readonly parts = new Map<string, { card: Card; body: Card[]; isUsed: boolean }>();
  /** The part or instance that is being read. */
  open: { card: Card; add: (card: Card) => void } | undefined;

  read(card: Card): void {
    if (card.key === '*PART' || card.key === '*INSTANCE') {
      const unclosed = this.open;
      this.open = { card, add: () => undefined };
      this.open.add = card.key === '*PART' ? this.startPart(card) : this.startInstance(card);
      this.expectClosed(unclosed?.card);
    } else if (card.key === '*ENDPART' || card.key === '*ENDINSTANCE') {
      this.open = undefined;
      card.expectNoData();
    } else if (card.key === '*ASSEMBLY' || card.key === '*ENDASSEMBLY') {
      checkParameters(card, { NAME: 'any' });
      card.expectNoData();
    } else if (this.open !== undefined && partKeywords.test(card.key)) {
      this.open.add(card);
    } else {
      this.cards.push({ card, scope: this.root });
    }
  }

  expectClosed(card: Card | undefined): void {
    if (card !== undefined) {
      const remedy = `Close it with *END ${card.title.slice(1)}.`;
      refuse(card, 'misplaced-keyword', `This ${card.title} has no end.`, remedy);
    }
  }

  private newKey(card: Card, taken: ReadonlyMap<string, unknown>): string {
    const name = card.required('NAME');
    if (taken.has(keyOf(name))) {
      refuse(card, 'duplicate-name', `A second ${card.title} is named "${name}".`, 'Rename one.');
    }
    return keyOf(name);
  }

  private startPart(card: Card): (card: Card) => void {
    const body: Card[] = [];
    this.parts.set(this.newKey(card, this.parts), { card, body, isUsed: false });
    checkParameters(card, { NAME: 'any' });
    card.expectNoData();
    return (inner) => body.push(inner);
  }

  private startInstance(card: Card): (card: Card) => void {
    checkParameters(card, { NAME: 'any', PART: 'any' });
    const part = this.parts.get(keyOf(card.required('PART')));
    if (part === undefined) {
      const message = `The part "${card.required('PART')}" is not defined.`;
      refuse(card, 'undefined-part', message, 'Define it with *PART before its instance.');
    }
    const scope = newScope(card.required('NAME'), placementOf(card));
    const add = (inner: Card): void => void this.cards.push({ card: inner, scope });
    this.instances.set(this.newKey(card, this.instances), scope);
    part.isUsed = true;
    part.body.forEach(add);
    return add;
  }
}

/** Resolves the *PART, *ASSEMBLY and *INSTANCE cards of a deck into the scope of every other. */
export function layOut(cards: readonly Card[], log: DeckLog): Layout {
  const layout = new LayoutBuilder();
  for (const card of cards) {
    if (!log.attempt(() => layout.read(card))) {
      log.distrustMesh();
    }
  }
  log.attempt(() => layout.expectClosed(layout.open?.card));
  for (const { card, body, isUsed } of layout.parts.values()) {
    if (layout.parts.size === 1 && layout.instances.size === 0) {
      // Meshers wrap their one mesh in a part, and write no assembly.
      layout.cards.unshift(...body.map((inner) => ({ card: inner, scope: layout.root })));
    } else if (!isUsed) {
      log.warn(card, `The part "${card.required('NAME')}" has no instance, and is left out.`);
    }
  }
  return layout;
}
