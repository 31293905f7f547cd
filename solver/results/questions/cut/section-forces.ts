// What passes through a plane: in the model, or in all the copies that make up the whole part.
import { dot, minus, plus, scaled, unitAxes, type Vector } from '../../../base/vectors.ts';
import type { Resultant } from '../../../discrete/snapshot.ts';
import { placedDirection, type Placement } from '../../../mesh/placements.ts';
import { topologyOfCell } from '../../../mesh/topologies.ts';
import { nodeHeights, sliceMesh, type Plane, type Slice } from '../../slice.ts';
import { wholeResultant } from '../../symmetry.ts';
import { extentOf, type CellFilter } from '../places.ts';
import { facesOf, joinedFaces, noFaces, planeFaces, type Faces } from './cut-faces.ts';
import { crossedCells, nodalSum } from './nodal-sum.ts';
import type { StressedBody } from './stressed-body.ts';

/** What the material in front of a plane puts on that behind it. Moments are about the origin. */
export interface SectionForces extends Resultant {
  /** Its force and moment are a second opinion, from the stress on the cut. */
  readonly faces: Faces;
  /** Of the model, for every copy that was cut. */
  readonly cells: readonly number[];
  readonly slices: readonly Slice[];
}

export interface Section extends SectionForces {
  /** Where the plane runs between cells: what those behind it and those in front of it give. */
  readonly sides?: readonly [SectionForces, SectionForces];
  /** Set where the section steps at the plane, so that the smaller face was taken. */
  readonly isStepped?: boolean;
}

export const modelAlone: readonly Placement[] = [{ origin: [0, 0, 0], axes: unitAxes }];

const nothing: SectionForces = { ...noFaces, faces: noFaces, cells: [], slices: [] };

/** Whether the plane is that of a plane model's cells, so that they are the cut. */
export function isFaceOn({ mesh }: StressedBody, [x, y]: Vector): boolean {
  return extentOf(mesh).isPlane && Math.hypot(x, y) < 1e-9;
}

/** Where the plane runs between cells, it takes those behind. The normal has the length 1. */
function cutBehind(body: StressedBody, plane: Plane, accepts: CellFilter): SectionForces {
  const { mesh } = body;
  if (isFaceOn(body, plane.normal)) {
    const faces = planeFaces(body, plane.normal[2], accepts);
    return { ...nothing, force: faces.force, moment: faces.moment, faces };
  }
  const heights = nodeHeights(mesh, plane);
  const cells = crossedCells(mesh, heights, accepts);
  if (cells.length === 0) {
    return nothing;
  }
  const hidden = mesh.cellTypes.map((_, cell) => Number(!accepts(cell)));
  const dimensions = new Set(cells.map((cell) => topologyOfCell(mesh, cell).dimension));
  const divisions = cells.length <= 200 ? 2 : 1;
  const slices = [...dimensions].map((dimension) =>
    sliceMesh(mesh, plane, { dimension, hidden, divisions }),
  );
  const faces = slices.map((slice) => facesOf(body, slice)).reduce(joinedFaces);
  return { ...nodalSum(body, cells, heights), faces, cells, slices };
}

function placedFaces(copy: Placement, faces: Faces): Faces {
  const { area, facing, firstMoment, secondMoment } = faces;
  const { origin } = copy;
  const turned = placedDirection(copy, firstMoment);
  return {
    ...faces,
    ...wholeResultant([copy], faces),
    facing: placedDirection(copy, facing),
    firstMoment: plus(turned, origin, area),
    secondMoment: secondMoment + 2 * dot(origin, turned) + dot(origin, origin) * area,
  };
}

/** Each copy is cut by cutting the model with the plane as that copy meets it. */
function cutCopies(
  body: StressedBody,
  { point, normal }: Plane,
  accepts: CellFilter,
  copies: readonly Placement[],
): SectionForces {
  return copies.reduce((sum: SectionForces, copy) => {
    const [x, y, z] = copy.axes;
    const local = (own: Vector): Vector => [dot(x, own), dot(y, own), dot(z, own)];
    const plane = { point: local(minus(point, copy.origin)), normal: local(normal) };
    const own = cutBehind(body, plane, accepts);
    const { force, moment } = wholeResultant([copy], own);
    return {
      force: plus(sum.force, force),
      moment: plus(sum.moment, moment),
      faces: joinedFaces(sum.faces, placedFaces(copy, own.faces)),
      cells: [...sum.cells, ...own.cells],
      slices: [...sum.slices, ...own.slices],
    };
  }, nothing);
}

function blended(one: Resultant, a: number, other: Resultant, b: number): Resultant {
  return {
    force: plus(scaled(one.force, a), other.force, b),
    moment: plus(scaled(one.moment, a), other.moment, b),
  };
}

function reversed(own: SectionForces): SectionForces {
  const { faces } = own;
  return {
    ...own,
    ...blended(own, -1, own, 0),
    faces: { ...faces, ...blended(faces, -1, faces, 0), facing: scaled(faces.facing, -1) },
  };
}

/** Undefined if the plane cuts nothing. The normal has the length 1. */
export function sectionOf(
  body: StressedBody,
  plane: Plane,
  accepts: CellFilter,
  copies: readonly Placement[],
): Section | undefined {
  const behind = cutCopies(body, plane, accepts, copies);
  const facingBack = { ...plane, normal: scaled(plane.normal, -1) };
  const isWithinCells = copies.length === 1 && !nodeHeights(body.mesh, plane).includes(0);
  const ahead = isWithinCells ? behind : reversed(cutCopies(body, facingBack, accepts, copies));
  const [smaller, larger] = [behind, ahead].sort((a, b) => a.faces.area - b.faces.area);
  if (larger.faces.area <= 1e-16 * extentOf(body.mesh).diagonal ** 2) {
    return undefined;
  }
  if (isWithinCells || smaller.faces.area <= 1e-9 * larger.faces.area) {
    return larger;
  }
  // Only the smaller face is surely joined to the other side. Large strains part the areas a little.
  if (smaller.faces.area < 0.98 * larger.faces.area) {
    return { ...smaller, isStepped: true };
  }
  return {
    ...smaller,
    ...blended(behind, 0.5, ahead, 0.5),
    faces: { ...smaller.faces, ...blended(behind.faces, 0.5, ahead.faces, 0.5) },
    cells: [...new Set([...behind.cells, ...ahead.cells])],
    sides: [behind, ahead],
  };
}
