import { FaceMoments } from '../discretisations/face-moments.ts';
import { easingOf, kinkOf } from '../discretisations/node-gaps.ts';
import { basisOf, multiply } from '../discretisations/pressure-basis.ts';
import { WeightedGaps } from '../discretisations/weighted-gaps.ts';
import { FacePoint } from '../face-point.ts';
import type { ContactPoints } from '../points.ts';
import type { Configuration, Discretisation, Site } from '../site.ts';
import type { Face } from '../surface.ts';
import { addObstacleCurvature } from './curvature.ts';
import { FaceSamples, type FootVisitor } from './face-samples.ts';
import type { Obstacle } from './obstacle.ts';

/** The weighted gaps of the mortar method, from the own faces to the exact surface of an obstacle. */
export class ObstacleMortar implements Discretisation {
  readonly keyCount: number;
  readonly committedState: readonly Float64Array[];
  private readonly site: Site;
  private readonly obstacle: Obstacle;
  private readonly samples: FaceSamples;
  private readonly moments: FaceMoments;
  private readonly gaps: WeightedGaps;
  private readonly centre = new FacePoint();
  /** Of the nodes of one face. */
  private readonly nodeGaps = new Float64Array(9);
  private readonly normals = new Float64Array(27);
  private readonly sums = new Float64Array(9);
  private points!: ContactPoints;

  constructor(site: Site, obstacle: Obstacle) {
    this.site = site;
    this.obstacle = obstacle;
    this.samples = new FaceSamples(obstacle);
    this.moments = new FaceMoments(site);
    this.gaps = new WeightedGaps(site);
    this.keyCount = this.gaps.keyCount;
    this.committedState = this.gaps.committedState;
  }

  measure(configuration: Configuration, points: ContactPoints): void {
    const { obstacle, moments, gaps } = this;
    const addSample: FootVisitor = (point, { gap, normal }, weight) =>
      moments.add(point, weight, gap, normal);
    this.points = points;
    obstacle.place(configuration);
    gaps.clear();
    this.site.own.faces.forEach((face, index) => {
      moments.begin(face, !configuration.isLarge);
      this.samples.forEach(face, addSample);
      if (moments.finish()) {
        gaps.addFace(index, moments, this.integrateNodeGaps(face));
      }
    });
    gaps.emit(configuration.positions, points, (point) => {
      obstacle.carriers.forEach((carrier) => points.rowsAt(carrier));
      if (obstacle.mount) {
        obstacle.balanceRows(points, point);
      }
    });
  }

  addCurvature(point: number, traction: Float64Array, matrix: Float64Array): void {
    addObstacleCurvature(this.obstacle, this.points, point, traction, matrix);
  }

  /** For the dual functions. An obstacle does not deform, so its whole gap is taken at the nodes. */
  private integrateNodeGaps(face: Face): Float64Array | undefined {
    const { obstacle, centre, nodeGaps, sums } = this;
    const { positions } = obstacle.configuration;
    const { gift } = basisOf(face);
    centre.moveToCentre(face, positions);
    const outward = centre.frame.subarray(6);
    for (const [a, node] of face.nodes.entries()) {
      const foot = obstacle.project(
        positions.subarray(3 * node, 3 * node + 3),
        outward,
        Infinity,
        face,
      );
      if (foot === undefined) {
        return undefined;
      }
      nodeGaps[a] = foot.gap;
      this.normals.set(foot.normal, 3 * a);
    }
    for (const edge of gift > 0 ? face.topology.edges : []) {
      const [first, second, middle] = edge;
      const kink = kinkOf(
        nodeGaps[first] + nodeGaps[second] - 2 * nodeGaps[middle],
        this.bendFrom(face, first, middle, second),
        this.bendFrom(face, second, middle, first),
      );
      nodeGaps[middle] += easingOf(face, edge, nodeGaps, kink);
    }
    multiply(this.moments.products, nodeGaps, sums, face.nodes.length, 1);
    return sums;
  }

  /** The second difference of the gap along an edge, as the half of it from one corner has it. */
  private bendFrom({ nodes }: Face, corner: number, middle: number, other: number): number {
    const { positions } = this.obstacle.configuration;
    let bend = 2 * (this.nodeGaps[middle] - this.nodeGaps[corner]);
    for (let i = 0; i < 3; i++) {
      const at = (a: number): number => positions[3 * nodes[a] + i];
      bend += this.normals[3 * corner + i] * (4 * at(middle) - 3 * at(corner) - at(other));
    }
    return bend;
  }
}
