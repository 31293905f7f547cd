import { extentAt } from '../../elements/section.ts';
import { topologies } from '../../mesh/topologies.ts';
import { WeightedGaps } from '../discretisations/weighted-gaps.ts';
import { FacePoint } from '../face-point.ts';
import type { ContactPoints } from '../points.ts';
import type { Configuration, Discretisation, Site } from '../site.ts';
import type { Face } from '../surface.ts';
import { addObstacleCurvature } from './curvature.ts';
import { FaceSamples } from './face-samples.ts';
import type { Obstacle } from './obstacle.ts';

/** By the number of corners. */
const hatFunctions = [topologies.line2, topologies.tri3, topologies.quad4] as const;

/** The weighted gaps of the mortar method, from the own faces to the exact surface of an obstacle. */
export class ObstacleMortar implements Discretisation {
  readonly keyCount: number;
  private readonly site: Site;
  private readonly obstacle: Obstacle;
  private readonly samples: FaceSamples;
  private readonly gaps: WeightedGaps;
  private readonly undeformed = new FacePoint();
  private readonly areas = new Float64Array(4);
  private readonly slopes = new Float64Array(8);
  private points!: ContactPoints;

  constructor(site: Site, obstacle: Obstacle) {
    this.keyCount = site.own.stations.length;
    this.site = site;
    this.obstacle = obstacle;
    this.samples = new FaceSamples(obstacle);
    this.gaps = new WeightedGaps(site);
  }

  measure(configuration: Configuration, points: ContactPoints): void {
    const { obstacle } = this;
    this.points = points;
    obstacle.place(configuration);
    this.gaps.clear();
    for (const face of this.site.own.faces) {
      this.integrate(face, configuration.isLarge);
    }
    this.gaps.emit(configuration.positions, points);
    for (let point = 0; point < points.count && obstacle.mount; point++) {
      obstacle.balanceRows(points, point);
    }
  }

  addCurvature(point: number, traction: Float64Array, matrix: Float64Array): void {
    addObstacleCurvature(this.obstacle, this.points, point, traction, matrix);
  }

  private integrate(face: Face, isLarge: boolean): void {
    const { gaps, undeformed } = this;
    const hats = hatFunctions[face.stations.length - 2];
    const areas = this.areas.subarray(0, face.stations.length);
    let first: number | undefined;
    let shares: Float64Array | undefined;
    this.samples.forEach(face, (point, { gap, normal }, weight) => {
      if (first === undefined) {
        gaps.openTerms(face, this.obstacle.carriers);
        first = gaps.openTerms(face, face.nodes);
      }
      shares ??= point.values.subarray(0, face.nodes.length);
      if (!isLarge) {
        undeformed.copy(point, this.site.coordinates);
      }
      const { jacobian, position } = isLarge ? point : undeformed;
      hats.shape(point.natural, areas, this.slopes);
      for (let corner = 0; corner < areas.length; corner++) {
        areas[corner] *= weight * jacobian * extentAt(face.section, position[0]);
      }
      gaps.addGap(face, areas, gap, normal);
      gaps.addShares(first, areas, shares, -1, normal);
    });
  }
}
