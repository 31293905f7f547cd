import { describe, expect, test } from 'vitest';
import { contactState, createInterfacePoint } from '../../../solver/contact/laws/law.ts';
import { remembered, rememberedCount } from '../../../solver/contact/laws/law.ts';
import { microslip } from '../../../solver/contact/laws/microslip.ts';
import { powerLaw } from '../../../solver/contact/laws/power-law.ts';
import { expectRatio } from '../../support/assemblies.ts';

// Lengths are in µm, and tractions in MPa.
const units = { referenceLength: 1, referencePressure: 1 };
const shear = { compliance: 1.3, exponent: 0.5 };

/** One pair, with a friction of 0.2, that is driven by its closure and its slips. */
function springs(tangential = {}, normal = {}) {
  const pressing = powerLaw.create({ closure: 1, exponent: 0.5, ...units, ...normal });
  const setting = { roughness: pressing.roughness, poissonsRatio: 0.3 };
  const rubbing = microslip.create({ shear, microslip: 1, ...units, ...tangential }, 0.2, setting);
  let history = new Float64Array(rememberedCount + 1);
  const slid = [0, 0];
  const attempt = (closure, first = 0, second = 0) => {
    const point = { ...createInterfacePoint(), gap: -closure };
    Object.assign(point, { committed: history, trial: history.slice() });
    point.slip.set([first - slid[0], second - slid[1]]);
    pressing.respond(point, rememberedCount);
    if (point.state !== contactState.open) {
      rubbing.respond(point, rememberedCount + 1);
    }
    return point;
  };
  const move = (closure, first = 0, second = 0) => {
    const { trial, traction, slide, state } = attempt(closure, first, second);
    history = trial;
    history.set(traction, remembered.traction);
    history[remembered.slide] += slide;
    slid.splice(0, 2, first, second);
    const [pressure, ...shears] = traction;
    return { pressure, shear: shears[0], shears, slide: history[remembered.slide], state };
  };
  return { attempt, move };
}

const pressed = Math.sqrt(1.2);
const stiffness = pressed / 1.3;

function pressedSprings(tangential) {
  const pair = springs(tangential);
  pair.move(pressed);
  return pair;
}

describe('the pressure law', () => {
  const unloading = { closure: 0.6, exponent: 0.5 };

  test('unloads on its own curve, opens at the permanent closure, and rejoins the first', () => {
    const { move } = springs({}, { unloading });
    expectRatio(move(pressed).pressure, 1.2, 1e-12);
    expectRatio(move(0.76681).pressure, 0.3, 1e-4);
    expect(move(0.4381).state).toBe(contactState.open);
    expectRatio(move(0.76681).pressure, 0.3, 1e-4);
    expectRatio(move(Math.SQRT2).pressure, 2, 1e-12);
  });

  test('forgets a trial that overshoots', () => {
    const { attempt, move } = springs({}, { unloading });
    attempt(50);
    expectRatio(move(1).pressure, 1, 1e-12);
  });

  test('takes another exponent for unloading', () => {
    const { move } = springs({}, { unloading: { closure: 0.5, exponent: 0.25 } });
    move(4);
    expectRatio(move(4 - 0.5 * 16 ** 0.25 + 0.5 * 3 ** 0.25).pressure, 3, 1e-12);
  });

  test('refuses to give back more closure than it took', () => {
    const create = () => springs({}, { unloading: { closure: 1.1, exponent: 0.5 } });
    expect(create).toThrow(/give back more closure/);
  });

  test('warns if its curves cross only at the pressure that was reached', () => {
    const crossing = { closure: 0.6, exponent: 0.75 };
    const law = powerLaw.create({ closure: 1, exponent: 0.5, unloading: crossing, ...units });
    // They cross at 0.6⁻⁴ = 7.7.
    expect(law.warnings({ pressure: 7, thickness: 1e4 })).toEqual([]);
    expect(law.warnings({ pressure: 8, thickness: 1e4 })).toHaveLength(1);
  });
});

describe('the friction law', () => {
  test.each([1, 100])('softens at the knee, slides, and unloads elastically, in %d steps', (n) => {
    const { move } = pressedSprings({ microslip: 0.05 });
    let from = 0;
    const reach = (to) => {
      const states = Array.from({ length: n }, (_, k) =>
        move(pressed, from + ((to - from) * (k + 1)) / n),
      );
      from = to;
      return states.at(-1);
    };
    expectRatio(reach(0.17801).shear, 0.15, 1e-4);
    expectRatio(reach(1).shear, 0.184633, 1e-5);
    expect(reach(2.3141).state).toBe(contactState.stick);
    expect(reach(2.3142).state).toBe(contactState.slip);
    expectRatio(reach(5).shear, 0.24, 1e-12);
    const end = reach(4.71518);
    expect(end.shear).toBeCloseTo(0, 5);
    expectRatio(end.slide, 4.71518, 1e-5);
  });

  test.each([0.01, 1])('hardens with the slip, in steps of %d', (step) => {
    const { move } = pressedSprings({ hardening: { start: 0.2, distance: 1 / 0.275 } });
    const shears = Array.from({ length: 10 / step }, (_, k) => move(pressed, (k + 1) * step).shear);
    // The roots of v + μ(v) p / k = u.
    expectRatio(shears[1 / step - 1], 0.089824, 1e-5);
    expectRatio(shears[3 / step - 1], 0.151592, 1e-5);
    expectRatio(shears[10 / step - 1], 0.226783, 1e-5);
  });

  test('accumulates the shear while the pressure rises', () => {
    const { attempt, move } = springs();
    move(Math.sqrt(0.3));
    let slip = 0;
    for (let step = 1; step <= 50; step++) {
      const closure = Math.sqrt(0.3 + (0.9 * step) / 50);
      const { traction, tangent } = attempt(closure, slip);
      slip += ((0.09 * step) / 50 - traction[1]) / tangent[4];
      move(closure, slip);
    }
    // ∫ R dτ / √p. The total form, τ R / √p, would give 0.1068.
    expectRatio(slip, 0.14241, 1e-3);
  });

  test('drops its shear on opening, and keeps what it has slid', () => {
    const { move } = pressedSprings();
    const { slide } = move(pressed, 1);
    expectRatio(slide, 1 - 0.24 / stiffness, 1e-12);
    expect(move(-1, 3)).toMatchObject({ shear: 0, slide, state: contactState.open });
    expect(move(pressed, 3)).toMatchObject({ shear: 0, slide, state: contactState.stick });
  });

  test('estimates R = 2 c m (1 + ν) and S = 1 − m', () => {
    const { move } = springs({ shear: undefined }, { closure: 0.44, exponent: 0.59 });
    const closure = 0.44 * 9 ** 0.59;
    move(closure);
    expectRatio(move(closure, 0.01).shear, (0.01 * 9 ** 0.41) / (2 * 0.44 * 0.59 * 1.3), 1e-12);
  });

  const all = { microslip: 0.05, hardening: { start: 0.4, distance: 2 } };

  test('is the same in every direction of a surface', () => {
    const [straight, slanted] = [pressedSprings(all), pressedSprings(all)];
    for (const slip of [0.05, 0.5, 6, 5.9, 2]) {
      const { shear: size } = straight.move(pressed, slip);
      const { shears } = slanted.move(pressed, 0.6 * slip, 0.8 * slip);
      expectRatio(shears[0], 0.6 * size, 1e-10);
      expectRatio(shears[1], 0.8 * size, 1e-10);
    }
  });

  test.each([
    ['elastic', [0.01, 0], [1.2, 0.02, 0.03], contactState.stick],
    ['entering microslip', [0.01, 0], [1.2, 0.2, 0.3], contactState.stick],
    ['turning in microslip', [0.5, 0], [1.1, 0.7, 0.05], contactState.stick],
    ['sliding', [0.5, 0], [1, 7, 9], contactState.slip],
  ])('has the tangent of its own update: %s', (_, start, motion, state) => {
    const { attempt, move } = pressedSprings(all);
    move(pressed, ...start);
    const point = attempt(...motion);
    expect(point.state).toBe(state);
    for (let column = 0; column < 3; column++) {
      const [less, more] = [-1e-6, 1e-6].map(
        (nudge) => attempt(...motion.with(column, motion[column] + nudge)).traction,
      );
      for (let row = 0; row < 3; row++) {
        expect(point.tangent[3 * row + column]).toBeCloseTo((more[row] - less[row]) / 2e-6, 7);
      }
    }
  });
});
