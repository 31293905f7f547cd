import { plus, unitVector, type Vector } from '../../base/vectors.ts';
import { FacePoint } from '../../contact/face-point.ts';
import { nodeOfFreedom } from '../../discrete/node-freedoms.ts';
import { cellPatch, shortestEdgeOf } from '../../mesh/locator.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { ModelContact } from '../../model/contacts.ts';
import type { DeckWriter } from './deck-writer.ts';
import { notInDecks } from './not-in-decks.ts';

/** A node may be moved by these shares: more would spoil its cell, or change how stiff its body is. */
const largestShares = { ofCell: 0.2, ofBody: 0.02 };

/** By carrier: what `closeWithin` adds to the gap. A node without a point takes its face's mean. */
function shiftsOf({ survey: { points, shifts }, site }: ModelContact): Map<number, number> {
  const known = new Map<number, number>();
  shifts.forEach((shift, point) => known.set(points.nodes[point], shift));
  const all = new Map(known);
  for (const { nodes, topology } of site.own.faces) {
    nodes.forEach((node, a) => {
      const edge = topology.edges.find((own) => own[2] === a);
      const around = (edge ? [nodes[edge[0]], nodes[edge[1]]] : [...nodes]).flatMap(
        (other) => known.get(other) ?? [],
      );
      const mean = around.reduce((sum, shift) => sum + shift / around.length, 0);
      all.set(node, all.get(node) ?? mean);
    });
  }
  return all;
}

/** By carrier: the outward normal, or at a true edge the way that moves each face by a unit. */
function outwardsOf({ site }: ModelContact): Map<number, Vector> {
  const point = new FacePoint();
  const sums = new Map<number, Vector[]>();
  for (const face of site.own.faces) {
    face.nodes.forEach((node, a) => {
      const [xi, eta = 0] = face.topology.naturalNodes[a];
      point.moveTo(face, xi, eta, site.coordinates);
      const [x, y, z] = point.jacobian > 0 ? point.frame.subarray(6) : face.normal;
      sums.set(node, [...(sums.get(node) ?? []), [x, y, z]]);
    });
  }
  return new Map(
    [...sums].map(([node, normals]) => {
      const sum = normals.reduce((total, normal) => plus(total, normal));
      const stretch = Math.min(normals.length / Math.hypot(...sum), 2);
      return [node, plus([0, 0, 0], unitVector(sum) ?? [0, 0, 0], stretch)];
    }),
  );
}

/**
 * The mesh with its contact faces moved by their clearance and interference. A deck's *CLEARANCE
 * would wipe out the shape of the gap, and CalculiX takes it up anew in every step.
 */
export function withOffsets(
  writer: DeckWriter,
  mesh: Mesh,
  contacts: readonly ModelContact[],
): Mesh {
  const coordinates = mesh.coordinates.slice();
  for (const contact of contacts) {
    const { name, site, freedoms, entry } = contact;
    if ((entry.clearance ?? entry.interference ?? entry.closeWithin) === undefined) {
      continue;
    }
    const shifts = shiftsOf(contact);
    const outwards = outwardsOf(contact);
    const offsetOf = (carrier: number): number => {
      const [x, y, z] = site.coordinates.subarray(3 * carrier, 3 * carrier + 3);
      return contact.offsetAt(x, y, z) + (shifts.get(carrier) ?? 0);
    };
    const isFar = site.own.faces.some(({ nodes, cell, thickness }) => {
      const edge = shortestEdgeOf(mesh, cellPatch(mesh, cell));
      const largest = Math.min(largestShares.ofCell * edge, largestShares.ofBody * thickness);
      return nodes.some((carrier) => Math.abs(offsetOf(carrier)) > largest);
    });
    if (isFar) {
      const reason = 'its clearance or interference is too large to be made by moving nodes';
      throw notInDecks(`Contact "${name}"`, reason, 'Give the parts their true sizes instead.');
    }
    for (const [carrier, outward] of outwards) {
      const node = nodeOfFreedom(freedoms[carrier]);
      outward.forEach((along, i) => (coordinates[3 * node + i] -= along * offsetOf(carrier)));
    }
    writer.comment(`The nodes of one side are moved by the clearance or interference: ${name}`);
  }
  return { ...mesh, coordinates };
}
