// The sides of pNh elements are shown by quadratic cells, which have more nodes than are free.
import { nodeOfFreedom } from '../discrete/node-freedoms.ts';
import type { SnapshotWriter } from '../discrete/snapshot-writer.ts';
import type { Patch } from '../mesh/locator.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { topologies } from '../mesh/topologies.ts';
import { basisOf } from '../mesh/transition/basis.ts';
import { layoutOf } from '../mesh/transition/layout.ts';
import type { CompiledContact } from './compile.ts';
import type { Responses } from './responses.ts';
import type { Site } from './site.ts';

const cornerTopologies = [topologies.line2, topologies.tri3, topologies.quad4] as const;
const smoothFields = [
  ['contact-pressure', 1],
  ['contact-gap', 1],
  ['contact-slide', 1],
  ['contact-shear', 3],
  ['contact-slip', 3],
] as const;

export interface TruePatch extends Patch {
  /** Of a linear piece: the two ends of each edge, and the node that only shows its middle. */
  readonly shownEdges?: readonly (readonly number[])[];
}

/** A side whose midside nodes only follow its corners becomes the linear piece that it shows. */
export function truePatches({ macroCells = [] }: Mesh, patches: readonly Patch[]): TruePatch[] {
  const macroCellOf = new Map(
    macroCells.flatMap((own) => [...own.cells].map((cell) => [cell, own])),
  );
  return patches.map((patch) => {
    const { cornerCount, edges } = patch.topology;
    const macroCell = macroCellOf.get(patch.cell);
    if (macroCell === undefined) {
      return patch;
    }
    const basis = basisOf(layoutOf(macroCell));
    const shownEdges = edges.map((edge) => edge.map((a) => patch.nodes[a]));
    const isLinear = shownEdges.every((edge) => {
      const [from, to, middle] = edge.map((node) => basis.valueAt(macroCell.nodes.indexOf(node)));
      const isMean = ([own, share]: [number, number]): boolean =>
        Math.abs((from.get(own) ?? 0) + (to.get(own) ?? 0) - 2 * share) < 1e-9;
      return middle.entries().every(isMean);
    });
    const nodes = Array.from(patch.nodes).slice(0, cornerCount);
    const topology = cornerTopologies[cornerCount - 2];
    return isLinear ? { ...patch, topology, nodes, shownEdges } : patch;
  });
}

/** Once the corners of linear pieces have their values, gives some to the nodes between them. */
export function writeShownMidsides(snapshot: SnapshotWriter, site: Site): void {
  const faces = [...site.own.faces, ...(site.partner?.faces ?? [])];
  const pressures = snapshot.contactValues('contact-pressure');
  const states = snapshot.contactValues('contact-state');
  for (const [from, to, middle] of faces.flatMap(({ shownEdges }) => shownEdges ?? [])) {
    for (const [field, width] of smoothFields) {
      const values = snapshot.contactValues(field);
      for (let i = 0; i < width; i++) {
        values[width * middle + i] = (values[width * from + i] + values[width * to + i]) / 2;
      }
    }
    const chief = pressures[from] > pressures[to] ? from : to;
    states[middle] = Number.isNaN(pressures[middle]) ? NaN : states[chief];
  }
}

/** An undivided side is one polynomial, however many cells show it. */
export function undividedSideWarnings(
  { macroCells = [] }: Mesh,
  { freedoms }: CompiledContact,
  { points, tractions }: Responses,
): string[] {
  const followers = new Set(
    macroCells.flatMap((own) => {
      const { isTrue } = basisOf(layoutOf(own));
      return [...own.nodes].filter((_, local) => isTrue[local] === 0);
    }),
  );
  for (let point = 0; point < points.count && followers.size > 0; point++) {
    const end = tractions[3 * point] > 0 ? points.offsets[point + 1] : 0;
    for (let entry = points.offsets[point]; entry < end; entry++) {
      const share = Math.hypot(...points.rows.subarray(9 * entry, 9 * entry + 3));
      if (share > 0.1 && followers.has(nodeOfFreedom(freedoms[points.carriers[entry]]))) {
        return [
          'It presses on a side of a pNh element that has fewer freedoms than its cells show, so ' +
            'the pressure there is unreliable. Let the divided zone cover the contact, with more pieces.',
        ];
      }
    }
  }
  return [];
}
