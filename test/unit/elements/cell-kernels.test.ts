import { expect, test } from 'vitest';
import { largestMagnitude } from '../../../solver/base/vectors.ts';
import { createKinematics, formulationsOf } from '../../../solver/elements/formulations.ts';
import { sectionLaw } from '../../../solver/elements/section-law.ts';
import { SolidCell } from '../../../solver/elements/solid-cell.ts';
import { materialSchema } from '../../../solver/materials/material.ts';
import { topologies } from '../../../solver/mesh/topologies.ts';
import { host } from '../../support/host.ts';

const metal = materialSchema.parse({
  name: 'Metal',
  elasticity: { type: 'isotropic', youngsModulus: 1000, poissonsRatio: 0.3 },
  plasticity: {
    type: 'mises',
    hardening: { type: 'bilinear', yieldStress: 5, plasticModulus: 80 },
  },
});

/** σ = D ε, where no two entries of D are alike unless it is symmetric. */
function constantLaw(isOrthotropic, unsymmetric) {
  const D = Float64Array.from({ length: 36 }, (_, at) => {
    const [m, n] = [Math.floor(at / 6), at % 6];
    const isZero = isOrthotropic && m !== n && Math.max(m, n) >= 3;
    return isZero ? 0 : (m === n ? 900 : 20) + 3 * (m + n) + m * n + (unsymmetric ? 7 * m : 0);
  });
  const update = ({ strain, stress, tangent }) => {
    stress.set(stress.map((_, m) => strain.reduce((sum, own, n) => sum + D[6 * m + n] * own, 0)));
    tangent.set(D);
    return true;
  };
  return { stateSize: 0, linear: true, unsymmetric, update };
}

const cases = [
  ['small', () => constantLaw(true, false)],
  ['small', () => constantLaw(true, true)],
  ['small', () => constantLaw(false, false)],
  ...['small', 'total-lagrangian', 'updated-lagrangian'].flatMap((deformation) => [
    [deformation, () => constantLaw(false, true)],
    [deformation, (section) => sectionLaw(section, metal, { deformation })],
  ]),
];

const elements = Object.values(topologies)
  .filter(({ dimension }) => dimension === 3)
  .flatMap((own) => Object.keys(formulationsOf(own, 'solid')).map((kind) => [own.name, kind]));

/** Makes a distorted cell. The function that it answers evaluates it. */
function cellOf(name, formulation, [deformation, lawOf], kernels) {
  const section = { type: 'solid', formulation };
  const points = topologies[name].naturalNodes.map(([x, y, z]) => [
    9 + x + 0.2 * y + 0.1 * x * y,
    y + 0.1 * x * x + 0.1 * z,
    z + 0.1 * x * z + 0.2 * x,
  ]);
  const coordinates = Float64Array.from(points.flat());
  const kinematics = createKinematics(topologies[name], section, metal, kernels);
  expect(kinematics.space === undefined).toBe(kernels === undefined);
  const law = lawOf(section);
  const state = new Float64Array(law.stateSize * kinematics.pointCount);
  const cell = new SolidCell(kinematics, law, state, state.slice(), { deformation });
  return () => {
    kinematics.place(coordinates, Int32Array.from(points.keys()), 0);
    cell.displacements.set(coordinates.map((x, at) => 0.02 * Math.sin(x + 3 * at)));
    expect(cell.respond(0, true)).toBe(true);
    const { forces, stiffness, trueStresses, strains } = cell;
    const all = [kinematics.positions, forces, stiffness, trueStresses, strains];
    return all.map((values) => values.slice());
  };
}

test.each(elements)('the kernels give the plain sums of %s, %s', (name, formulation) => {
  // All are made before any is used, since they share one memory.
  const quick = cases.map((own) => cellOf(name, formulation, own, host.kernels));
  cases.forEach((own, index) => {
    const found = quick[index]();
    cellOf(name, formulation, own)().forEach((plain, k) => {
      const misses = plain.map((value, at) => value - found[k][at]);
      // They differ only in the order of their sums.
      expect(largestMagnitude(misses)).toBeLessThan(1e-11 * largestMagnitude(plain));
    });
  });
});
