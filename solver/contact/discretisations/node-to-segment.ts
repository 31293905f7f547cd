import { choice, quantity, variant, type ValueOf } from '../../base/schema.ts';
import type { Circumstances, Objection } from '../choice.ts';
import type { ContactPoints } from '../points.ts';
import type { Configuration, Discretisation, Site } from '../site.ts';
import type { ContactSurface } from '../surface.ts';
import { FaceTarget } from '../targets/face-target.ts';
import type { DiscretisationKind } from './discretisation.ts';
import { NodePass } from './node-pass.ts';

const schema = variant(
  'node-to-segment',
  {
    label: 'Node to segment',
    help: 'The nodes of one side are kept out of the other. Between unlike meshes the pressure is uneven.',
  },
  {
    passes: choice(
      { label: 'Passes', help: 'Two keep the nodes of both sides out, but stiffen the interface.' },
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
  },
);

type Settings = ValueOf<typeof schema>;

/** A contact point at each node, with the gap to its closest point on the other side. */
class NodeToSegment implements Discretisation {
  keyCount = 0;
  private readonly passes: NodePass[] = [];

  constructor(site: Site, { passes, areas, rounding }: Settings) {
    const { own, partner, obstacle, search } = site;
    const sides = passes === 'two' ? [own, partner as ContactSurface] : [own];
    for (const side of sides) {
      const other = side === own ? partner : own;
      const target = obstacle ?? new FaceTarget(other as ContactSurface, search, rounding);
      const pass = new NodePass(site, side, target, {
        firstKey: this.keyCount,
        share: 1 / sides.length,
        isReturn: side !== own,
        hasCurrentAreas: areas !== 'initial',
      });
      this.passes.push(pass);
      this.keyCount += pass.nodes.points.length;
    }
  }

  measure(configuration: Configuration, points: ContactPoints): void {
    for (const pass of this.passes) {
      pass.measure(configuration, points);
    }
  }
}

function objection({ isObstacle }: Circumstances, { passes }: Settings): Objection | undefined {
  return isObstacle && passes === 'two'
    ? { message: 'An obstacle has no nodes for a second pass.', remedy: 'Choose one pass.' }
    : undefined;
}

export const nodeToSegment = {
  schema,
  objection,
  create: (site, settings): Discretisation => new NodeToSegment(site, settings),
} satisfies DiscretisationKind<Settings>;
