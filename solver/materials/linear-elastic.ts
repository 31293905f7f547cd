import { createStiffness, tabulatedTemperatures, type Elasticity } from './elasticity.ts';
import type { ThermalStrain } from './expansion.ts';
import type { MaterialLaw, MaterialPoint } from './law.ts';

/** Hooke's law with thermal strain, σ = D(T) (ε − ε_thermal). */
export function linearElastic(elasticity: Elasticity, thermalStrain: ThermalStrain): MaterialLaw {
  const stiffnessAt = createStiffness(elasticity);
  const elasticStrain = new Float64Array(6);
  return {
    stateSize: 0,
    linear: tabulatedTemperatures(elasticity).length === 0,
    isochoric: elasticity.type === 'incompressible',
    update(point: MaterialPoint): boolean {
      const stiffness = stiffnessAt(point.temperature);
      thermalStrain.subtract(point, elasticStrain);
      multiplySix(stiffness, elasticStrain, point.stress);
      if (point.wantsTangent) {
        point.tangent.set(stiffness);
      }
      return true;
    },
  };
}

/** σ = D ε, written out because it runs for every point. */
function multiplySix(D: Float64Array, strain: Float64Array, stress: Float64Array): void {
  const xx = strain[0];
  const yy = strain[1];
  const zz = strain[2];
  const xy = strain[3];
  const yz = strain[4];
  const zx = strain[5];
  for (let i = 0; i < 6; i++) {
    const row = 6 * i;
    stress[i] =
      D[row] * xx +
      D[row + 1] * yy +
      D[row + 2] * zz +
      D[row + 3] * xy +
      D[row + 4] * yz +
      D[row + 5] * zx;
  }
}
