// Which parts and copies a picture shows, and how it is cut.
import { describeFault, ModelError } from '../../base/errors.ts';
import { unitSymbol } from '../../base/units.ts';
import { axisNames, dot, largestMagnitude, unitAxes } from '../../base/vectors.ts';
import { listInWords, shortNumber } from '../../base/wording.ts';
import type { FieldHeader } from '../../discrete/snapshot.ts';
import { boundingBox } from '../../mesh/bounds.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { Placement } from '../../mesh/placements.ts';
import { resolvePiece } from '../../model/resolve.ts';
import { axisSchema } from '../../model/review/quantities.ts';
import type { Symmetry } from '../../model/review/symmetry.ts';
import type { Cut, Look } from '../../model/review/views.ts';
import { isAxisymmetric, standardAxes } from '../derived/headers.ts';
import type { RunSource } from '../run-source.ts';
import { nodeHeights, unitNormal, type Plane } from '../slice.ts';
import { suggestSymmetry } from '../suggested-symmetry.ts';
import { outerSurface } from '../surface.ts';
import { fittedSymmetry } from '../symmetry.ts';
import type { Axis } from './copy-values.ts';
import { tripleAt } from './vectors.ts';

export const inPlace: Placement = { origin: [0, 0, 0], axes: unitAxes };

/** More faces than this, in all copies together, would stall the graphics card. */
const mostFaces = 400_000;

export interface Copies {
  /** The first is the model itself. */
  readonly copies: readonly Placement[];
  readonly mirrors: readonly Plane[];
  /** What they are, or why there are none. */
  readonly note?: string;
  readonly isRefused?: boolean;
}

export const modelAlone: Copies = { copies: [inPlace], mirrors: [] };

export async function copiesOf(source: RunSource, typed: Symmetry | undefined): Promise<Copies> {
  const refused = (note: string): Copies => ({ ...modelAlone, note, isRefused: true });
  try {
    const mesh = source.mesh();
    const given = typed ?? (await suggestSymmetry(source, source.review().scope.units));
    const { copies, symmetry } = await fittedSymmetry(source, given ?? { mirrors: [] });
    if (copies.length === 1) {
      return refused('The model has no symmetry. Add a mirror plane or sectors.');
    }
    if ((copies.length * outerSurface(mesh, 2).faces.length) / 2 > mostFaces) {
      return refused(`${copies.length} copies of this mesh are too many to draw.`);
    }
    const basis = typed ? '' : ', as the supports suggest';
    const { mirrors } = symmetry;
    return { copies, mirrors, note: `Whole part: ${copies.length} copies of the model${basis}` };
  } catch (error) {
    if (!(error instanceof ModelError)) {
      throw error;
    }
    return refused(describeFault(error.faults[0]));
  }
}

/** A mirror image is a false one where the model has left the plane, as it does with no support there. */
export function mirrorDoubts(
  mesh: Mesh,
  mirrors: readonly Plane[],
  displacements: Float64Array,
): string[] {
  const slack = 1e-3 * largestMagnitude(displacements);
  return mirrors.flatMap((mirror, index) => {
    const normal = unitNormal(mirror);
    const hasLeft = nodeHeights(mesh, mirror).some(
      (height, node) =>
        height === 0 && Math.abs(dot(tripleAt(displacements, node), normal)) > slack,
    );
    return hasLeft ? [`Not symmetric: the model moves out of mirror plane ${index + 1}`] : [];
  });
}

/** That of a field with cylindrical components. */
export async function axisOf(source: RunSource, field: FieldHeader): Promise<Axis | undefined> {
  const { review, scope } = source.review();
  const axis = [...(review?.axes ?? []), ...standardAxes(source.input())].find(({ name }) =>
    field.name.endsWith(`@${name}`),
  );
  return axis && field.axes === 'cylindrical'
    ? resolvePiece(scope, axisSchema, axis, source.units)
    : undefined;
}

/** A look without what this run has no use for. Hiding every part hides none. */
export function suitedLook(source: RunSource, look: Look): Look {
  const parts = source.mesh().parts.map(({ name }) => name);
  const hiddenParts = parts.filter((name) => look.hiddenParts.includes(name));
  return {
    ...look,
    hiddenParts: hiddenParts.length < parts.length ? hiddenParts : [],
    revolve: isAxisymmetric(source.input()) ? look.revolve : undefined,
    cuts: look.cuts.filter(({ normal }) => Math.hypot(...normal) > 0),
  };
}

function cutInWords(source: RunSource, { normal, position }: Cut): string {
  const size = boundingBox(source.mesh()).diagonal;
  const shown = shortNumber(Math.abs(position) < 1e-9 * size ? 0 : position);
  const length = `${shown} ${unitSymbol('length', source.units)}`.trimEnd();
  const axis = normal.findIndex((x) => x === Math.hypot(...normal));
  return axis >= 0
    ? `Cut at ${axisNames[axis]} = ${length}`
    : `Cut at ${length} along (${normal.map((x) => shortNumber(x)).join(', ')})`;
}

/** What a reader of the picture must know of its look. */
export function notesOn(source: RunSource, { cuts, hiddenParts, revolve }: Look): string[] {
  return [
    ...cuts.map((cut) => cutInWords(source, cut)),
    ...(hiddenParts.length > 0
      ? [`Without ${listInWords(hiddenParts)}, also in the legend and the extremes`]
      : []),
    ...(revolve ? [`Revolved by ${shortNumber(revolve)}°: X is radial, Y axial, Z hoop`] : []),
  ];
}
