import type { CompiledContact } from './compile.ts';
import { contactState, rememberedCount, type InterfacePoint } from './laws/law.ts';

/** Tractions that differ by less than this share are the same. */
const sameTraction = 1e-7;

function setMotion(point: InterfacePoint, motion: Float64Array): void {
  point.gap = motion[0];
  point.slip[0] = motion[1];
  point.slip[1] = motion[2];
}

/** Asks the two laws of a pair about one point. */
export class PointLaws {
  readonly historySize: number;
  /** The tractions that the laws last gave. */
  readonly answer = new Float64Array(3);
  private readonly laws: Pick<CompiledContact, 'normalLaw' | 'frictionLaw'>;
  private readonly actual = new Float64Array(3);
  private readonly trueTraction = new Float64Array(3);

  constructor(laws: PointLaws['laws']) {
    this.laws = laws;
    this.historySize =
      rememberedCount + laws.normalLaw.historySize + (laws.frictionLaw?.historySize ?? 0);
  }

  /** The firmness scales the tractions, and changes no state. */
  respond(point: InterfacePoint, firmness: number): void {
    const { normalLaw, frictionLaw } = this.laws;
    const { traction, tangent, committed, trial } = point;
    for (let at = 0; at < this.historySize; at++) {
      trial[point.trialAt + at] = committed[point.committedAt + at];
    }
    point.state = contactState.open;
    traction[0] = traction[1] = traction[2] = 0;
    for (let at = 0; at < 9; at++) {
      tangent[at] = 0;
    }
    point.slide = 0;
    point.isHeld = false;
    point.letsGo = false;
    if (point.gap < Infinity) {
      normalLaw.respond(point, rememberedCount);
    }
    if (point.state === contactState.slip) {
      point.slide = Math.sqrt(point.slip[0] ** 2 + point.slip[1] ** 2);
      frictionLaw?.respond(point, rememberedCount + normalLaw.historySize);
    }
    for (let i = 0; i < 3; i++) {
      traction[i] *= firmness;
      this.answer[i] = traction[i];
    }
    for (let at = 0; at < 9 && firmness !== 1; at++) {
      tangent[at] *= firmness;
    }
  }

  leaveOpen(point: InterfacePoint): void {
    const { gap } = point;
    point.gap = Infinity;
    this.respond(point, 1);
    point.gap = gap;
  }

  /**
   * If the `expected` gap and slips close the point, it takes its state there, and goes on along the
   * tangent to its true motion. It counts as held where that is not what the laws would answer.
   */
  respondAsExpected(point: InterfacePoint, firmness: number, expected: Float64Array): void {
    const { actual, trueTraction } = this;
    const { traction, tangent } = point;
    actual[0] = point.gap;
    actual.set(point.slip, 1);
    this.respond(point, firmness);
    if (actual.every((own, i) => Math.abs(own - expected[i]) <= point.touch)) {
      return;
    }
    const trueState = point.state;
    trueTraction.set(traction);
    setMotion(point, expected);
    this.respond(point, firmness);
    setMotion(point, actual);
    let miss = 0;
    for (let i = 0; i < 3; i++) {
      traction[i] +=
        tangent[3 * i] * (expected[0] - actual[0]) +
        tangent[3 * i + 1] * (actual[1] - expected[1]) +
        tangent[3 * i + 2] * (actual[2] - expected[2]);
      miss += Math.abs(traction[i] - trueTraction[i]);
    }
    const isSame = point.state === trueState && miss <= sameTraction * Math.abs(trueTraction[0]);
    if (isSame || point.state === contactState.open) {
      this.respond(point, firmness);
    } else {
      point.isHeld = true;
    }
  }
}
