import type { Fault } from '../base/errors.ts';
import { minus } from '../base/vectors.ts';
import { counted, listInWords, shortNumber } from '../base/wording.ts';
import type { Contacting } from '../discrete/contacting.ts';
import { nodeOfFreedom } from '../discrete/node-freedoms.ts';
import { positionOf } from '../mesh/locator.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { CompiledContact } from './compile.ts';
import { contactState } from './laws/law.ts';
import type { Responses } from './responses.ts';

/** A point that changes its state this often in one attempt is not on its way to an answer. */
const restlessCount = 3;
const namedLimit = 5;

function countDifferences(first: Uint8Array, second: Uint8Array): number {
  let count = 0;
  for (let key = 0; key < first.length; key++) {
    count += first[key] === second[key] ? 0 : 1;
  }
  return count;
}

/** Watches which points open, stick and slip in the course of an attempt. All is kept by key. */
export class StateChanges {
  private readonly responses: Responses;
  private readonly current: Uint8Array;
  private readonly assembled: Uint8Array;
  private readonly corrected: Uint8Array;
  private readonly openings: Int32Array;
  private readonly stickings: Int32Array;
  /** 1 where the last correction began in another state than the one before. */
  private readonly hasJustChanged: Uint8Array;
  private isRemade = false;
  /** Whether, at any correction, points were closed and none of them stuck. */
  private hasSlidAway = false;

  constructor(responses: Responses, keyCount: number) {
    this.responses = responses;
    this.current = new Uint8Array(keyCount);
    this.assembled = new Uint8Array(keyCount);
    this.corrected = new Uint8Array(keyCount);
    this.openings = new Int32Array(keyCount);
    this.stickings = new Int32Array(keyCount);
    this.hasJustChanged = new Uint8Array(keyCount);
  }

  /** Whether the states, the rows or the springs are not those of the last tangent. */
  get outdatesTangent(): boolean {
    return this.isRemade || countDifferences(this.current, this.assembled) > 0;
  }

  /** Since the last correction. */
  unrest(): ReturnType<Contacting['unrest']> {
    const { current } = this;
    let closed = 0;
    for (let key = 0; key < current.length; key++) {
      closed += current[key] === contactState.open ? 0 : 1;
    }
    return { changed: countDifferences(current, this.corrected), closed };
  }

  noteStates(): void {
    const { points, states } = this.responses;
    this.current.fill(contactState.open);
    for (let point = 0; point < points.count; point++) {
      this.current[points.keys[point]] = states[point];
    }
  }

  noteRemaking(): void {
    this.isRemade = true;
  }

  noteTangent(): void {
    this.isRemade = false;
    this.assembled.set(this.current);
  }

  noteCorrection(): void {
    for (let key = 0; key < this.current.length; key++) {
      const state = this.current[key];
      const last = this.corrected[key];
      const opens = state === contactState.open || last === contactState.open;
      this.hasJustChanged[key] = state === last ? 0 : 1;
      (opens ? this.openings : this.stickings)[key] += this.hasJustChanged[key];
    }
    this.corrected.set(this.current);
    this.hasSlidAway ||=
      this.current.includes(contactState.slip) && !this.current.includes(contactState.stick);
  }

  /** Calls `visit` with each key that has opened and closed again and again. */
  forEachBouncing(visit: (key: number) => void): void {
    this.openings.forEach((count, key) => count > restlessCount && visit(key));
  }

  forget(): void {
    this.openings.fill(0);
    this.stickings.fill(0);
    this.hasJustChanged.fill(0);
    this.hasSlidAway = false;
  }

  /** For a pair with friction, which may be all that holds a body. */
  slidingFaults({ name }: CompiledContact): Fault[] {
    const fault = {
      code: 'sliding-contact',
      message: `Contact "${name}" slid at all its points on the way, so its friction may not carry the load.`,
      remedy: 'Press its sides together harder, raise the friction, or drive by a displacement.',
    };
    return this.hasSlidAway ? [fault] : [];
  }

  faults({ name, freedoms, site }: CompiledContact, mesh: Mesh): Fault[] {
    const { keys, nodes, origins, count } = this.responses.points;
    const changesOf = (point: number): number =>
      this.openings[keys[point]] + this.stickings[keys[point]];
    const restless = Array.from({ length: count }, (_, point) => point)
      .filter(
        (point) => changesOf(point) >= restlessCount || this.hasJustChanged[keys[point]] === 1,
      )
      .sort((a, b) => changesOf(b) - changesOf(a));
    const nodeOf = (point: number): number[] =>
      nodes[point] < 0 ? [] : [nodeOfFreedom(freedoms[nodes[point]])];
    // A point between the nodes is shown at the nearest one.
    const shownNodeOf = (point: number): number => {
      const origin = positionOf({ coordinates: origins }, point);
      const away = (carrier: number): number =>
        Math.hypot(...minus(positionOf(site, carrier), origin));
      const nearest = (): number =>
        site.own.nodes.reduce((best, own) => (away(own) < away(best) ? own : best));
      return nodeOf(point)[0] ?? nodeOfFreedom(freedoms[nearest()]);
    };
    const named = restless.slice(0, namedLimit).map((point) => {
      const place = [...origins.subarray(3 * point, 3 * point + 3)].map((x) => shortNumber(x));
      const who = nodeOf(point).map((node) => `node ${mesh.nodeLabels[node]}`)[0] ?? 'the point';
      const opens = this.openings[keys[point]] >= this.stickings[keys[point]];
      return `${who} at (${place.join(', ')}) ${opens ? 'opens and closes' : 'sticks and slips'}`;
    });
    const fault = {
      code: 'restless-contact',
      message:
        `Contact "${name}" has ${counted(restless.length, 'point')} whose state keeps changing: ` +
        `${listInWords(named)}.`,
      remedy: 'Refine the mesh there, round off a sharp corner, or drive by a displacement.',
      at: { nodes: restless.map(shownNodeOf) },
    };
    return restless.length === 0 ? [] : [fault];
  }
}
