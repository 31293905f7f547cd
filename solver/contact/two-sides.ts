import { ModelError } from '../base/errors.ts';
import { optionalRegionList, regionList, variant, type ValueOf } from '../base/schema.ts';
import { nodeOfFreedom } from '../discrete/node-freedoms.ts';
import { sidesAndFlanks } from '../mesh/flanks.ts';
import { regionNodes } from '../mesh/regions.ts';
import { sidesExcept } from '../mesh/surface-sides.ts';
import { behaviourShape, firstSideShape } from './entry.ts';
import type { ContactKind, SideMakings, Sides } from './entry.ts';
import { faceBoxes } from './search/search.ts';
import { createSurface, lowerQuartile, type ContactSurface } from './surface.ts';

const schema = variant(
  'pair',
  { label: 'Contact pair', help: 'Two faces that press, rub and part.' },
  {
    ...firstSideShape,
    partner: regionList('sides', { label: 'Second side', help: 'The faces that they can touch.' }),
    ...behaviourShape,
    nodes: optionalRegionList('nodes', {
      label: 'Only these nodes',
      unset: 'All of the first side',
      help: 'The nodes of the first side that can touch, each with its share of all the faces around it.',
      advanced: true,
    }),
  },
);

/** A side may be this many times as stiff as the other, and still have the points as the finer. */
const stiffnessLead = 4;
/** A side that supports make rigid counts as this many times as coarse. */
const rigidHandicap = 8;

/** How close the nodes of a surface lie where the other is near, and how large it is in all. */
function gauge(
  { faces }: ContactSurface,
  other: ContactSurface,
  coordinates: Float64Array,
): { size: number; area: number } {
  const bounds = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
  faceBoxes(other.faces, coordinates).forEach((value, at) => {
    bounds[at % 6] = (at % 6 < 3 ? Math.min : Math.max)(bounds[at % 6], value);
  });
  const boxes = faceBoxes(faces, coordinates);
  const near = faces.filter(({ size }, face) =>
    [0, 1, 2].every(
      (i) =>
        boxes[6 * face + i] < bounds[3 + i] + size && boxes[6 * face + 3 + i] > bounds[i] - size,
    ),
  );
  return {
    size: lowerQuartile(
      (near.length > 0 ? near : faces).map((own) => own.size / own.topology.order),
    ),
    area: faces.reduce((sum, face) => sum + face.area, 0),
  };
}

/** Whether most faces of a side cannot give way along their normals. */
function isRigid({ faces }: ContactSurface, { bulk, carriers }: SideMakings): boolean {
  const rigid = faces.filter(({ nodes, normal }) => {
    const axesOf = (node: number): number =>
      bulk.rigidAxes?.[nodeOfFreedom(carriers.freedoms[node])] ?? 0;
    const axes = nodes.reduce((all, node) => all & axesOf(node), 0b111);
    return normal.reduce((sum, own, axis) => sum + ((axes >> axis) & 1) * own ** 2, 0) > 0.9;
  });
  return 2 * rigid.length > faces.length;
}

/**
 * The side with the points must follow the other, so a much softer one counts as finer. Of two that
 * are about as fine, the smaller has fewer points that lie over nothing.
 */
function prefersSecond(
  first: ContactSurface,
  second: ContactSurface,
  coordinates: Float64Array,
  makings: SideMakings,
): boolean {
  const { body, bulk } = makings;
  const own = gauge(first, second, coordinates);
  const other = gauge(second, first, coordinates);
  const head = other.area < 0.9 * own.area ? 1.21 : own.area < 0.9 * other.area ? 0.79 : 0.99;
  const [ownModulus, otherModulus] = [first, second].map(({ faces }) =>
    lowerQuartile(faces.map(({ cell }) => bulk.moduli[body.cellSections[cell]])),
  );
  const handicap = (ratio: number): number => Math.sqrt(Math.max(ratio / stiffnessLead, 1));
  const [isOwnRigid, isOtherRigid] = [first, second].map((side) => isRigid(side, makings));
  const ratio =
    isOwnRigid === isOtherRigid
      ? handicap(ownModulus / otherModulus) / handicap(otherModulus / ownModulus)
      : rigidHandicap ** (isOwnRigid ? 1 : -1);
  return other.size < head * own.size * ratio;
}

/** The carriers of those nodes of a side that alone can touch. */
function touchingOf(
  { faces, nodes }: ContactSurface,
  names: readonly string[],
  { body, carriers, choices: { discretisation } }: SideMakings,
): Set<number> {
  const refusal = (message: string, remedy: string): ModelError =>
    new ModelError({ code: 'unfit-contact-nodes', message, remedy, at: { path: ['nodes'] } });
  const isAtNodes = discretisation.type === 'node-to-segment' && discretisation.passes !== 'two';
  if (!isAtNodes || faces.some(({ topology }) => topology.order > 1)) {
    const message =
      'Single nodes can touch only with one pass of node to segment, on linear faces.';
    throw refusal(message, 'Choose that discretisation, or let the whole side touch.');
  }
  const named = new Set(regionNodes(body.mesh, names));
  const touching = nodes.filter((own) => named.has(nodeOfFreedom(carriers.freedoms[own])));
  if (touching.length < named.size) {
    throw refusal('Some of its nodes are not on its first side.', 'Add their faces to that side.');
  }
  return new Set(touching);
}

function sides(entry: ValueOf<typeof schema>, makings: SideMakings): Sides {
  const { body, bulk, carriers, choices } = makings;
  const lists = [entry.regions, entry.partner].map((names) => sidesAndFlanks(body.mesh, names));
  if (sidesExcept(lists[0], lists[1]).length < lists[0].length) {
    throw new ModelError({
      code: 'contact-with-itself',
      message: 'Some faces belong to both of its sides.',
      remedy: 'Give each side its own faces. Split a surface that folds onto itself into two.',
      at: { path: ['partner'] },
    });
  }
  const [first, second] = lists.map((list) => createSurface(body, bulk, list, carriers));
  if (entry.nodes?.length) {
    const own = { ...first, touching: touchingOf(first, entry.nodes, makings) };
    return { own, partner: second, isSwapped: false, role: 'joint' };
  }
  const coordinates = Float64Array.from(carriers.coordinates);
  const isSwapped = choices.side === 'finer' && prefersSecond(first, second, coordinates, makings);
  const [own, partner] = isSwapped ? [second, first] : [first, second];
  return { own, partner, isSwapped, role: 'joint' };
}

export const twoSides = { schema, sides } satisfies ContactKind<ValueOf<typeof schema>>;
