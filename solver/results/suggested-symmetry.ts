import { collectFaults } from '../base/errors.ts';
import { converter, type UnitSystem } from '../base/units.ts';
import { cross, dot, plus, scaled, unitAxes, unitVector, type Vector } from '../base/vectors.ts';
import { flatFaces } from '../constraints/flat-faces.ts';
import type { Constraint } from '../constraints/index.ts';
import { boundingBox } from '../mesh/bounds.ts';
import { positionOf } from '../mesh/locator.ts';
import type { JoinedMesh } from '../mesh/mesh.ts';
import { regionSides } from '../mesh/regions.ts';
import { resolveDocument } from '../model/resolve.ts';
import type { ResolvedSymmetry } from '../model/review/symmetry.ts';
import { isAxisymmetric } from './derived/headers.ts';
import type { RunSource } from './run-source.ts';
import { reachAbout } from './symmetry.ts';

type Mirror = ResolvedSymmetry['mirrors'][number];

const tolerance = 1e-4;

/** Without the rounding of the mesh, and without −0. */
function tidy(vector: Vector, size: number): [number, number, number] {
  const [x, y, z] = vector.map((v) => (Math.abs(v) < 1e-9 * size ? 0 : Number(v.toPrecision(10))));
  return [x, y, z];
}

/** The flat faces that a support holds along their normal and in no other way. */
function slidingFaces(mesh: JoinedMesh, entry: Constraint): Mirror[] {
  if (entry.type !== 'roller' && entry.type !== 'displacement') {
    return [];
  }
  const given = entry.type === 'displacement' ? [entry.x, entry.y, entry.z] : undefined;
  const held = given && unitAxes.filter((_, i) => given[i] !== undefined);
  if (held && (held.length !== 1 || !given.includes(0))) {
    return [];
  }
  const { diagonal } = boundingBox(mesh);
  return entry.regions
    .flatMap(
      (name) => collectFaults([], [], () => flatFaces(mesh, regionSides(mesh, [name]), '')) ?? [],
    )
    .filter(({ normal }) => !held || Math.abs(dot(normal, held[0])) > 1 - tolerance)
    .map(({ normal, nodes: [node] }) => ({
      point: tidy(scaled(normal, dot(normal, positionOf(mesh, node))), diagonal),
      normal: tidy(normal, 1),
    }));
}

/** Two planes that meet at 180°/n make a wedge: its mirror image, and n such pairs. */
function wedgeOf(first: Mirror, second: Mirror, size: number): ResolvedSymmetry['sectors'] {
  const cosine = dot(first.normal, second.normal);
  const count = Math.PI / Math.acos(Math.abs(cosine));
  if (Math.abs(count - Math.round(count)) > tolerance * count) {
    return undefined;
  }
  const [a, b] = [first, second].map(({ point, normal }) => dot(point, normal) / (1 - cosine ** 2));
  const point = plus(scaled(first.normal, a - b * cosine), second.normal, b - a * cosine);
  const axis = unitVector(cross(first.normal, second.normal)) as Vector;
  return { count: Math.round(count), point: tidy(point, size), axis: tidy(axis, 1) };
}

/** The planes on which the model ends, and is held along their normal alone. */
export function slidingPlanes(mesh: JoinedMesh, constraints: readonly Constraint[]): Mirror[] {
  const slack = tolerance * boundingBox(mesh).diagonal;
  return constraints
    .flatMap((entry) => slidingFaces(mesh, entry))
    .filter(({ point, normal }) => Math.min(...reachAbout(mesh, point, normal)) < slack);
}

function mirrorsOf(mesh: JoinedMesh, constraints: readonly Constraint[]): Mirror[] {
  const slack = tolerance * boundingBox(mesh).diagonal;
  const isParallel = (a: Mirror, b: Mirror): boolean =>
    Math.abs(dot(a.normal, b.normal)) > 1 - 1e-8;
  const isSame = (a: Mirror, b: Mirror): boolean =>
    isParallel(a, b) && Math.abs(dot(a.point, a.normal) - dot(b.point, a.normal)) < slack;
  const planes = slidingPlanes(mesh, constraints).filter(
    (plane, index, all) => all.findIndex((other) => isSame(plane, other)) === index,
  );
  // A slice between two parallel planes stands for a body without end, not for its double.
  return planes.filter((plane) => planes.filter((other) => isParallel(plane, other)).length === 1);
}

/**
 * What the supports hint at, in `units`. It is only a hint: a roller may be a real one.
 * Undefined if they hint at nothing.
 */
export async function suggestSymmetry(
  source: RunSource,
  units: UnitSystem = source.units,
): Promise<ResolvedSymmetry | undefined> {
  const input = source.input();
  const { constraints } = (await resolveDocument(input)).resolved;
  const mesh = source.mesh();
  const isRing = isAxisymmetric(input);
  let mirrors = mirrorsOf(mesh, constraints).filter(({ normal }) => !isRing || normal[0] === 0);
  let sectors: ResolvedSymmetry['sectors'];
  const isSkew = (a: Mirror, b: Mirror): boolean =>
    a !== b && Math.abs(dot(a.normal, b.normal)) > tolerance;
  const [first, second] = mirrors.filter((a) => mirrors.some((b) => isSkew(a, b)));
  if (second !== undefined) {
    sectors = wedgeOf(first, second, boundingBox(mesh).diagonal);
    mirrors = mirrors.filter((mirror) => !isSkew(first, mirror) && (sectors || mirror !== first));
  }
  const inUnits = <Placed extends { point: Vector }>(placed: Placed, from: UnitSystem): Placed => ({
    ...placed,
    point: tidy(placed.point.map(converter('length', from, units)) as unknown as Vector, 0),
  });
  sectors &&= inUnits(sectors, source.units);
  const cyclic = constraints.find((entry) => entry.type === 'cyclic-symmetry');
  const count = 360 / (cyclic?.angle ?? NaN);
  if (cyclic && Math.abs(count - Math.round(count)) < tolerance * count) {
    const { point, axis } = cyclic;
    sectors = inUnits({ count: Math.round(count), point, axis }, input.units);
  }
  mirrors = mirrors.map((mirror) => inUnits(mirror, source.units));
  return mirrors.length > 0 || sectors ? { mirrors, ...(sectors && { sectors }) } : undefined;
}
