import { choice, quantity, variant, type ValueOf } from '../../base/schema.ts';
import type { Circumstances, Objection } from '../choice.ts';
import { product } from '../face-point.ts';
import { addObstacleCurvature } from '../obstacles/curvature.ts';
import { ContactPoints } from '../points.ts';
import type { Configuration, Discretisation, Site, Target } from '../site.ts';
import type { ContactSurface } from '../surface.ts';
import { FaceTarget } from '../targets/face-target.ts';
import type { DiscretisationKind } from './discretisation.ts';
import { NodeCurvature } from './node-curvature.ts';
import { NodePass } from './node-pass.ts';

export const tangentSchema = choice(
  {
    label: 'Tangent from',
    help: 'Two ways to the same matrix, where sliding is finite. Left out, the normal gap.',
    advanced: true,
  },
  { gap: 'The normal gap', distance: 'The distance vector' },
);

const schema = variant(
  'node-to-segment',
  {
    label: 'Node to segment',
    help: 'The nodes of one side are kept out of the other. Between unlike meshes the pressure is uneven.',
  },
  {
    passes: choice(
      {
        label: 'Passes',
        help: 'Two keep the nodes of both sides out, but stiffen the interface.',
        unset: 'Not set: one',
      },
      { one: 'One', two: 'Two' },
    ).optional(),
    areas: choice(
      {
        label: 'Areas',
        help: 'What the pressure refers to under large deformation. Left out, the deformed surface.',
        advanced: true,
      },
      { current: 'The deformed surface', initial: 'The undeformed surface' },
    ).optional(),
    rounding: quantity({
      label: 'Rounding',
      help: 'The share of a face over which the normal turns into that of the next. Left out, 0.025.',
      dimension: 'none',
      atLeast: 0,
      atMost: 0.1,
      advanced: true,
    }).optional(),
    tangent: tangentSchema.optional(),
  },
);

type Settings = ValueOf<typeof schema>;

/** A contact point at each node, with the gap to its closest point on the other side. */
class NodeToSegment implements Discretisation {
  readonly keyCount: number = 0;
  /** Within the rounding the force is not quite the gradient of the gap. */
  readonly unsymmetric: boolean = false;
  private readonly site: Site;
  private readonly passes: NodePass[] = [];
  private readonly curvatures: NodeCurvature[] = [];
  private points = new ContactPoints(0);

  constructor(site: Site, { passes, areas, rounding, tangent }: Settings) {
    const { own, partner, obstacle, search, space } = site;
    const sides = passes === 'two' ? [own, partner as ContactSurface] : [own];
    this.site = site;
    for (const side of sides) {
      const other = side === own ? partner : own;
      const faces = other && new FaceTarget(other, search, rounding);
      const pass = new NodePass(site, side, faces ?? (obstacle as Target), {
        firstKey: this.keyCount,
        share: 1 / sides.length,
        isReturn: side !== own,
        hasCurrentAreas: areas !== 'initial',
      });
      this.passes.push(pass);
      this.keyCount += pass.nodes.points.length;
      if (faces !== undefined) {
        const isOfDistance = tangent === 'distance';
        this.curvatures.push(new NodeCurvature(pass, faces, space === 'solid', isOfDistance));
        this.unsymmetric = site.isFinite && faces.band > 0;
      }
    }
  }

  measure(configuration: Configuration, points: ContactPoints): void {
    this.points = points;
    for (const pass of this.passes) {
      pass.measure(configuration, points);
    }
  }

  addCurvature(
    point: number,
    traction: Float64Array,
    matrix: Float64Array,
    changes?: Float64Array,
  ): void {
    const { points, site } = this;
    if (site.obstacle !== undefined) {
      addObstacleCurvature(site.obstacle, points, point, traction, matrix);
      return;
    }
    const pass = Number(points.keys[point] >= this.passes[0].nodes.points.length);
    this.curvatures[pass].add(points, point, traction, matrix, changes);
  }

  warnings(): string[] {
    return this.passes.length === 2 && !meetsNodes(this.points)
      ? [
          'Its nodes do not match, so its two passes share the load unevenly. Its forces are ' +
            'right, but the pressure at a point can be out by 100% or more. Use the default method.',
        ]
      : [];
  }
}

/** Where nodes meet nodes, a point has the same shares on both sides, but for their signs. */
function meetsNodes({ count, offsets, rows, frames }: ContactPoints): boolean {
  for (let point = 0; point < count; point++) {
    let excess = 0;
    for (let entry = offsets[point]; entry < offsets[point + 1]; entry++) {
      const share = product(rows, 9 * entry, frames, 9 * point);
      excess += share * Math.abs(share);
    }
    if (Math.abs(excess) > 0.05) {
      return false;
    }
  }
  return true;
}

function objection(
  { isObstacle, hasFriction, frictionLaw, enforcement }: Circumstances,
  { passes, tangent }: Settings,
): Objection | undefined {
  if (isObstacle && passes === 'two') {
    return { message: 'An obstacle has no nodes for a second pass.', remedy: 'Choose one pass.' };
  }
  const hasShear = hasFriction || frictionLaw === 'bonded';
  return tangent === 'distance' && (isObstacle || hasShear || enforcement !== 'penalty')
    ? {
        message:
          'The tangent from the distance vector is that of a penalty between two meshes, without friction.',
        remedy: 'Take the tangent from the normal gap.',
      }
    : undefined;
}

export const nodeToSegment = {
  schema,
  objection,
  create: (site, settings): Discretisation => new NodeToSegment(site, settings),
} satisfies DiscretisationKind<Settings>;
