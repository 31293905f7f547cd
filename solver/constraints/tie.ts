import { ModelError } from '../base/errors.ts';
import { choice, optionalRegionList, variant } from '../base/schema.ts';
import { counted } from '../base/wording.ts';
import { partOfCell, type Body } from '../elements/body.ts';
import {
  interpolationAt,
  Locator,
  positionOf,
  sidePatches,
  type Interpolation,
  type Location,
  type Patch,
} from '../mesh/locator.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { regionCells, regionNodes, regionSides } from '../mesh/regions.ts';
import { surfaceSides } from '../mesh/surface-sides.ts';
import { facingNodes, touchingBodies } from '../mesh/touching.ts';
import { defineConstraint, inField, type ConstraintSink } from './constraint.ts';
import { enforcementFields, nameField, regionsField, toleranceField } from './fields.ts';
import { follow, gapOf, reachWithin, searchOn, warnOfGap } from './following.ts';
import { warnIfRough } from './joint-quality.ts';
import { tiedBack } from './tie-back.ts';

type Contacts = ReadonlyMap<number, Location>;

/**
 * Ties two sides, given the nodes of each that lie on the other, and says how good a joint that
 * makes. The side with more of them follows. Where the other is finer all the same, a node of it
 * that nothing follows would gape, and is tied back.
 */
function tieSides(
  mesh: Mesh,
  [first, second]: readonly Contacts[],
  sink: ConstraintSink,
  between: string,
): void {
  const [contacts, others] = second.size > first.size ? [second, first] : [first, second];
  const followed = new Map<number, Interpolation>();
  let gap = 0;
  for (const [node, location] of contacts) {
    const point = interpolationAt(mesh, location, positionOf(mesh, node));
    follow(sink, node, point);
    followed.set(node, point);
    gap = Math.max(gap, gapOf(location));
  }
  const idle = tiedBack(mesh, followed, others);
  idle.forEach((point, node) => follow(sink, node, point));
  sink.say('note', `It ties ${counted(contacts.size + idle.size, 'node')}${between}.`);
  warnOfGap(gap, sink, between);
  const hosts = [...new Set([...contacts.values()].map(({ patch }) => patch))];
  const search = searchOn(mesh, hosts, ({ size }) => gap + 0.05 * size);
  warnIfRough(mesh, followed, search, sink, between);
}

function facesDoNotMeet(message: string, field: string): ModelError {
  return new ModelError({
    code: 'faces-do-not-meet',
    message,
    remedy: 'Choose faces that lie on each other, move a part, or widen the tolerance.',
    at: { path: [field] },
  });
}

function givenContacts(
  { mesh }: Body,
  regions: readonly string[],
  hosts: readonly Patch[],
  tolerance: number | undefined,
): Contacts {
  const locator = new Locator(mesh, hosts, reachWithin(mesh, tolerance));
  const contacts = new Map<number, Location>();
  for (const node of regionNodes(mesh, regions)) {
    const location = locator.nearest(positionOf(mesh, node));
    if (location !== undefined) {
      contacts.set(node, location);
    }
  }
  return contacts;
}

export const tie = defineConstraint({
  schema: variant(
    'tie',
    { label: 'Tie', help: 'Glues two faces together. Their meshes need not match.' },
    {
      ...nameField,
      regions: regionsField('sides', 'Faces', 'The faces on one side of the joint.'),
      partner: regionsField('sides', 'Partner faces', 'The faces on the other side.'),
      follower: choice(
        { label: 'Follower', help: 'Whose nodes follow the other side.', advanced: true },
        { finer: 'The finer side', first: 'The first faces' },
      ).default('finer'),
      tolerance: toleranceField,
      ...enforcementFields,
    },
  ),
  role: 'joint',
  constrain({ regions, partner, follower, tolerance }, body, sink): void {
    const { mesh } = body;
    const reach = reachWithin(mesh, tolerance);
    const first = follower === 'first' ? [] : sidePatches(mesh, regionSides(mesh, regions));
    const second = inField('partner', () => sidePatches(mesh, regionSides(mesh, partner)));
    const contacts =
      follower === 'first'
        ? [givenContacts(body, regions, second, tolerance), new Map<number, Location>()]
        : [facingNodes(mesh, first, second, reach), facingNodes(mesh, second, first, reach)];
    const touched = new Set(
      contacts.flatMap((own) => [...own].flatMap(([node, { patch }]) => [node, ...patch.nodes])),
    );
    if (touched.size === 0) {
      throw facesDoNotMeet('Its faces do not meet.', 'partner');
    }
    for (const [field, names] of Object.entries({ regions, partner })) {
      const apart = names.find(
        (name) => !regionNodes(mesh, [name]).some((node) => touched.has(node)),
      );
      if (apart !== undefined) {
        throw facesDoNotMeet(`"${apart}" does not meet the other side.`, field);
      }
    }
    tieSides(mesh, contacts, sink, '');
  },
});

export const touchingFaces = defineConstraint({
  schema: variant(
    'touching-faces',
    { label: 'Tie touching parts', help: 'Finds the faces where parts touch, and ties them all.' },
    {
      ...nameField,
      regions: optionalRegionList('cells', {
        label: 'Parts',
        help: 'The parts to join. Left out, all of them are.',
      }),
      tolerance: toleranceField,
      ...enforcementFields,
    },
  ),
  role: 'joint',
  constrain({ regions, tolerance }, { mesh }, sink): void {
    const chosen = regions && new Set(regionCells(mesh, regions));
    const skin = sidePatches(mesh, surfaceSides(mesh)).filter(
      ({ cell }) => chosen?.has(cell) ?? true,
    );
    const joints = touchingBodies(mesh, skin, reachWithin(mesh, tolerance));
    for (const { cells, contacts } of joints) {
      const [a, b] = cells.map((cell) => mesh.parts[partOfCell(mesh, cell)].name);
      const between = a === b ? ` within "${a}"` : ` between "${a}" and "${b}"`;
      tieSides(mesh, contacts, sink, between);
    }
    if (joints.length === 0) {
      throw facesDoNotMeet('No two parts have faces that touch.', 'regions');
    }
  },
});
