import { dimensionInWords } from '../../base/measures.ts';
import { suggestName } from '../../base/near-names.ts';
import { dimensions, unitSymbol } from '../../base/units.ts';
import { listInWords, shortNumber } from '../../base/wording.ts';
import { resolvePiece } from '../../model/resolve.ts';
import { utilisationSchema, type ResultQuantity } from '../../model/review/quantities.ts';
import { cellSections } from './cell-sections.ts';
import {
  inheritedFrom,
  refusal,
  stampOf,
  type Catalogue,
  type LocalDefinition,
} from './definition.ts';
import { quantityHeaders } from './headers.ts';
import { namedScalar, type NamedScalar } from './named-scalar.ts';

type Utilisation = Extract<ResultQuantity, { type: 'utilisation' }>;

function checkMaterials({ materials, allowable }: Utilisation, known: readonly string[]): void {
  if (allowable === undefined && materials.length === 0) {
    const remedy = 'Give one, such as 235 MPa / 1.5, or one for each material.';
    throw refusal('no-allowable', ['allowable'], 'It has no allowable.', remedy);
  }
  materials.forEach(({ material }, index) => {
    const path = ['materials', index, 'material'];
    if (!known.includes(material)) {
      const remedy = suggestName(material, known) ?? `It has ${listInWords(known)}.`;
      throw refusal('missing-material', path, `This run has no material "${material}".`, remedy);
    }
    if (materials.findIndex((other) => other.material === material) < index) {
      throw refusal('duplicate-name', path, `"${material}" has two allowables.`, 'Remove one.');
    }
  });
}

/** An envelope's maximum is not its greatest size where the stress can be negative. */
function oneSideCautions(catalogue: Catalogue, { field, scalar }: NamedScalar): string[] {
  const quantities = catalogue.source.review().review?.quantities ?? [];
  const envelope = quantities.find(({ name }) => name === field.name);
  if (envelope?.type !== 'envelope' || scalar.name === 'range') {
    return [];
  }
  const isMax = scalar.name === 'max';
  if (isMax && ['mises', 'tresca'].includes(namedScalar(catalogue, envelope).scalar.name)) {
    return [];
  }
  const [own, other] = isMax ? ['maximum', 'minimum'] : ['minimum', 'maximum'];
  return [
    `It checks only the ${own} of "${field.name}", whose ${other} may be the greater in size. ` +
      'To check both, take an envelope of a utilisation.',
  ];
}

/** |value| / allowable, so that compression counts as tension does. */
export async function defineUtilisation(
  catalogue: Catalogue,
  entry: Utilisation,
): Promise<LocalDefinition> {
  const { source } = catalogue;
  const input = namedScalar(catalogue, entry);
  const { field, scalar, label } = input;
  const { dimension, derived } = field.forms[0];
  if (dimension !== 'stress') {
    const message = `${label} is ${dimensionInWords(dimensions[dimension].exponents)}, and an allowable is a stress.`;
    const remedy =
      'For another limit, add an expression such as abs(uy) / (2 mm), and tick "Mark 1".';
    throw refusal('wrong-dimension', ['field'], message, remedy);
  }
  const { sections, materials } = source.input();
  checkMaterials(
    entry,
    materials.map(({ name }) => name),
  );
  const resolved = await resolvePiece(
    source.review().scope,
    utilisationSchema,
    entry,
    source.units,
  );
  const allowableOf = (material: string): number =>
    resolved.materials.find((own) => own.material === material)?.allowable ??
    resolved.allowable ??
    NaN;
  const inWords = (material: string): string => {
    const allowable = allowableOf(material);
    const size = `${shortNumber(allowable)} ${unitSymbol('stress', source.units)}`.trim();
    const own = Number.isNaN(allowable) ? 'no allowable' : size;
    return entry.materials.length === 0 ? own : `${own} for "${material}"`;
  };
  const allowables = [...new Set(sections.map(({ material }) => inWords(material)))];
  const help = `|${label}| over ${listInWords(allowables, Infinity)}.`;
  const unchecked = [...new Set(sections.map(({ material }) => material))]
    .filter((material) => Number.isNaN(allowableOf(material)))
    .map((material) => `"${material}" has no allowable, so it is not checked.`);
  const oneSided = oneSideCautions(catalogue, input);
  const { needs, cautions } = inheritedFrom([field]);
  return {
    headers: quantityHeaders(entry, {
      locations: ['element-node', 'integration-point'],
      dimension: 'none',
      help,
      needs,
      cautions: [...cautions, ...oneSided, ...unchecked],
      stamp: stampOf(resolved, [field]),
      spansSnapshots: derived?.spansSnapshots,
    }),
    async at(places) {
      const values = await places.scalar(field, scalar);
      const ofCell = cellSections(source.mesh(), sections);
      const ofSection = sections.map(({ material }) => allowableOf(material));
      const cells = places.cells();
      [help, ...oneSided].forEach((note) => places.notes.add(note));
      return values.map((value, place) => Math.abs(value) / ofSection[ofCell[cells[place]]]);
    },
  };
}
