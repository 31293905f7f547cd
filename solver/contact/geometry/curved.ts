import { variant } from '../../base/schema.ts';
import { dot, minus, type Vector } from '../../base/vectors.ts';
import { positionOf } from '../../mesh/locator.ts';
import type { Bulge, ContactSurface, Face, Station } from '../surface.ts';
import type { GeometryKind } from './geometry.ts';
import { fitQuadric, type Quadric } from './quadric.ts';

const schema = variant(
  'curved',
  {
    label: 'Curved',
    help: 'The smooth surface through the nodes. Circles, cylinders and spheres are met exactly.',
  },
  {},
);

/** A bulge of less than this share of a face's size is rounding. */
const leastBulge = 1e-11;
/** An edge bends at most this many times as much as the flattest corner of its face. */
const bendLimit = 2;

type Place = (node: number) => Vector;

interface StationFit {
  readonly quadric: Quadric;
  readonly normal: Vector;
  /** From the station to the nodes that were fitted. */
  readonly offsets: readonly Vector[];
}

/** A station with too few neighbours all round it takes in theirs as well. */
function neighboursOf({ faces, stations }: ContactSurface, station: Station): Set<number> {
  const around = (own: Station): number[] => own.faces.flatMap((at) => [...faces[at].stations]);
  const near = new Set(around(station));
  const cornerCounts = station.faces.map((face) => faces[face].stations.length);
  const countWithin = cornerCounts.reduce((sum, own) => sum + own - 2, 1);
  const isEnough =
    cornerCounts[0] === 2 ? near.size > 2 : near.size === countWithin && near.size > 5;
  return isEnough ? near : new Set([...near].flatMap((own) => around(stations[own])));
}

function fitStation(surface: ContactSurface, station: Station, place: Place): StationFit {
  const origin = place(station.node);
  const points = [...neighboursOf(surface, station)].map((at) => place(surface.stations[at].node));
  const quadric = fitQuadric(origin, surface.faces[station.faces[0]].normal, points);
  const offsets = points.map((point) => minus(point, origin));
  return { quadric, normal: quadric.normalAt(origin), offsets };
}

function minmod(first: number, second: number): number {
  return first * second > 0 ? Math.sign(first) * Math.min(Math.abs(first), Math.abs(second)) : 0;
}

/** Of the two ends of an edge the straighter one counts, so that a flat stays flat up to a fillet. */
function edgeTerm(from: StationFit, to: StationFit, chord: Vector, limit: number): number {
  const length = Math.hypot(...chord);
  const goesOn = ({ offsets }: StationFit, sign: number): boolean =>
    offsets.some((own) => sign * dot(own, chord) > 0.3 * length * Math.hypot(...own));
  const term = minmod(-dot(chord, from.normal), dot(chord, to.normal));
  // A single row of faces says nothing of a curvature across it.
  return goesOn(from, -1) || goesOn(to, 1)
    ? minmod(term, (Math.sign(term) * limit * length ** 2) / 2)
    : 0;
}

function linearBulge({ nodes }: Face, fits: readonly StationFit[], place: Place): Bulge {
  const count = nodes.length;
  const { quadric } = fits.reduce((a, b) => (b.quadric.magnitude < a.quadric.magnitude ? b : a));
  const terms = new Float64Array(count * count);
  let extreme = 0;
  let sum = 0;
  for (let a = 0; a < (count === 2 ? 1 : count); a++) {
    const b = (a + 1) % count;
    const chord = minus(place(nodes[b]), place(nodes[a]));
    const term = edgeTerm(fits[a], fits[b], chord, bendLimit * quadric.magnitude);
    terms[count * a + b] = terms[count * b + a] = term;
    extreme = Math.abs(term) > Math.abs(extreme) ? term : extreme;
    sum += term;
  }
  // With these for its diagonals, a quadrilateral blends its edges as a serendipity face does.
  for (let a = 0; a < 4 && count === 4; a++) {
    terms[4 * a + ((a + 2) % 4)] = sum / 2;
  }
  const middle = count === 4 ? sum / 4 : (2 * sum) / 9;
  const peak = Math.abs(middle) > Math.abs(extreme / 2) ? middle : extreme / 2;
  const { curvature } = quadric;
  return { terms, curvature, cosine: Math.sqrt(Math.max(1 - curvature * peak, 0.5)) };
}

/** Its own nodes tell how it bends. A parabola over 22.5° misses its circle by 5e-5 of the radius. */
function quadraticBulge({ nodes, normal, topology }: Face, place: Place): Bulge {
  const points = Array.from(nodes, place);
  const quadric = fitQuadric(points[topology.cornerCount], normal, points);
  const normals = points.map((point) => quadric.normalAt(point));
  const terms = points.flatMap((from, a) =>
    points.map((to, b) => dot(minus(to, from), minus(normals[b], normals[a])) / 2),
  );
  return { terms: Float64Array.from(terms), curvature: quadric.curvature, cosine: 1 };
}

function shape(surface: ContactSurface, coordinates: Float64Array): ContactSurface {
  const place: Place = (node) => positionOf({ coordinates }, node);
  const fits: StationFit[] = [];
  const fitOf = (station: number): StationFit =>
    (fits[station] ??= fitStation(surface, surface.stations[station], place));
  const faces = surface.faces.map((face): Face => {
    const bulge =
      face.topology.order === 1
        ? linearBulge(face, Array.from(face.stations, fitOf), place)
        : quadraticBulge(face, place);
    const isFlat = bulge.terms.every((term) => !(Math.abs(term) > leastBulge * face.size));
    return isFlat ? face : { ...face, bulge };
  });
  return { ...surface, faces };
}

export const curved = { schema, shape } satisfies GeometryKind;
