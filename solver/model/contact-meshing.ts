// Doubts on whether the mesh of a contact has the shape that is meant.
import type { Fault } from '../base/errors.ts';
import { across, cross, dot, minus, plus, scaled, unitVector } from '../base/vectors.ts';
import type { Vector } from '../base/vectors.ts';
import type { ContactSurface, Face } from '../contact/surface.ts';
import { nodeOfFreedom } from '../discrete/node-freedoms.ts';
import type { Body } from '../elements/body.ts';
import { positionOf } from '../mesh/locator.ts';
import { regionNodes } from '../mesh/regions.ts';
import { cellsOf } from './contact-placing.ts';
import type { ModelContact } from './contacts.ts';
import type { ResolvedDocument } from './document.ts';

type Sector = Extract<ResolvedDocument['constraints'][number], { type: 'cyclic-symmetry' }>;

/** A smaller angle between two faces is the rounding of a flat. */
const leastTurn = 1e-3;
/** Fewer faces than this with a turn all round them are a chamfer, and no curve. */
const leastRoundFaces = 3;
/** The cuts of two sectors may be this share of a face apart. */
const cutSlack = 0.05;

function turningStations({ faces, stations }: ContactSurface): boolean[] {
  return stations.map(({ faces: around }) =>
    around.some(
      (face) => Math.hypot(...minus(faces[face].normal, faces[around[0]].normal)) > leastTurn,
    ),
  );
}

function isStraight({ site }: ModelContact, { topology, nodes }: Face): boolean {
  return topology.edges.every((edge) => {
    const [from, to, middle] = edge.map((a) => positionOf(site, nodes[a]));
    const chord = minus(to, from);
    const area = Math.hypot(...cross(chord, minus(middle, from)));
    return area <= (leastTurn / 20) * dot(chord, chord);
  });
}

function facetDoubts(contact: ModelContact, side: ContactSurface, { mesh }: Body): Fault[] {
  const turns = turningStations(side);
  const halved = new Set(mesh.halvedSides?.filter((_, at) => at % 2 === 0));
  const refined = side.faces.filter(
    ({ cell, stations }) => halved.has(cell) && stations.some((at) => turns[at]),
  );
  if (refined.length > 0) {
    const fault = {
      code: 'contact-refined-facets',
      message:
        'Local refinement has put the new nodes of a round side on the coarse elements, and not ' +
        'on the true curve. The pressure gathers on the ridges, and can be several times too high.',
      remedy: "Make that side finer by the divisions of its shape, or in the mesh's own file.",
      at: { cells: refined.map(({ cell }) => cell) },
    };
    return [fault];
  }
  const round = side.faces.filter(({ stations }) => stations.every((at) => turns[at]));
  const triangles = round.filter(
    ({ nodes, topology }) => topology.dimension === 2 && nodes.length === 3,
  );
  // The few at the pole of a revolved body do no harm.
  if (triangles.length >= Math.max(leastRoundFaces, round.length / 2)) {
    const fault = {
      code: 'contact-round-triangles',
      message:
        'A round side has 3-node faces. Its force is right, but its pressure can be off by half at ' +
        'single points.',
      remedy: 'Use 10-node tetrahedra, or bricks.',
      at: { cells: triangles.map(({ cell }) => cell) },
    };
    return [fault];
  }
  const isPolygon = round.every((face) => face.topology.order > 1 && isStraight(contact, face));
  const fault = {
    code: 'contact-straight-midsides',
    message:
      'The midside nodes of a round side lie on straight edges, so that it is a polygon. The ' +
      'pressure gathers on its corners, and can be many times too high.',
    remedy: 'Mesh it again, with the midside nodes on the geometry.',
    at: { cells: round.map(({ cell }) => cell) },
  };
  return isPolygon && round.length >= leastRoundFaces ? [fault] : [];
}

/** Where a side meets each cut of a sector, if it goes from one to the other. */
function endsIn(
  contact: ModelContact,
  side: ContactSurface,
  sector: Sector,
  body: Body,
): Vector[][] {
  const ends = [sector.regions, sector.partner].map((names) => {
    const cut = new Set(regionNodes(body.mesh, names));
    return [...side.nodes]
      .filter((carrier) => cut.has(nodeOfFreedom(contact.freedoms[carrier])))
      .map((carrier) => positionOf(contact.site, carrier));
  });
  return ends.every((places) => places.length > 0) ? ends : [];
}

/** What reaches past the end of the other side would touch the next sector, which is not there. */
function sectorDoubts(contact: ModelContact, sectors: readonly Sector[], body: Body): Fault[] {
  const { own, partner } = contact.site;
  const others = partner
    ? sectors.flatMap((one) => endsIn(contact, partner, one, body)).flat()
    : [];
  const staggered = sectors.find((sector) => {
    const axis = unitVector(sector.axis) as Vector;
    const armOf = (place: Vector): Vector => across(minus(place, sector.point), axis);
    const isBeside = (arm: Vector, other: Vector): boolean => {
      const turned = scaled(unitVector(other) ?? other, Math.hypot(...arm));
      return Math.hypot(...plus(arm, turned, -1)) <= cutSlack * contact.size;
    };
    const meets = (end: readonly Vector[]): boolean =>
      end.some((place) => others.some((other) => isBeside(armOf(place), armOf(other))));
    return others.length > 0 && !endsIn(contact, own, sector, body).every(meets);
  });
  const fault = {
    code: 'contact-staggered-sectors',
    message:
      `Its sides end at different angles, and contact does not reach across the cuts of ` +
      `"${staggered?.name}". What overhangs touches nothing, and the rest presses too hard.`,
    remedy: 'Cut both sectors at the same angles.',
    at: { cells: cellsOf(contact) },
  };
  return staggered ? [fault] : [];
}

/** `constraints` are the entries without a fault. */
export function meshingDoubts(
  contact: ModelContact,
  constraints: ResolvedDocument['constraints'],
  body: Body,
): Fault[] {
  const { own, partner } = contact.site;
  const sectors = constraints.filter((entry) => entry.type === 'cyclic-symmetry');
  const facets = [own, partner].flatMap((side) => (side ? facetDoubts(contact, side, body) : []));
  return [...facets.slice(0, 1), ...sectorDoubts(contact, sectors, body)];
}
