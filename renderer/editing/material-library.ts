import entries from '../../resources/materials.json';
import type { UnitSystem } from '../../solver/base/units.ts';
import { documentSchema, type ModelDocument } from '../../solver/model/document.ts';
import { convertUnits } from '../../solver/model/unit-conversion.ts';

export type Material = ModelDocument['materials'][number];

/** The numbers of its tables are in mm, N, MPa and °C. */
export const materialLibrary = documentSchema.parse({ materials: entries }).materials;

async function converted(material: Material, from: UnitSystem, to: UnitSystem): Promise<Material> {
  const holder = documentSchema.parse({ units: from, materials: [material] });
  return from === to ? material : (await convertUnits(holder, to)).materials[0];
}

/** A library material for a model in the units given. */
export function inUnits(material: Material, units: UnitSystem): Promise<Material> {
  return converted(material, 'mm-N-MPa', units);
}

/** A library material for a model without units: plain numbers, in the units given. */
export async function inPlainNumbers(material: Material, units: UnitSystem): Promise<Material> {
  const plain = await converted(await inUnits(material, units), units, 'none');
  return { ...plain, source: `${plain.source} Written in ${units}, with time in seconds.` };
}

/** The heading under which menus list it, so that none yields or creeps unawares. */
export function libraryHeading({ plasticity, creep, conductivity }: Material): string {
  return (plasticity ?? creep ?? conductivity) === undefined
    ? 'Library'
    : 'Library: plastic, creeping and hot';
}
