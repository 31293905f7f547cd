import type { Triple } from '../../../discrete/snapshot.ts';
import type { Region } from '../../../mesh/mesh.ts';
import { regionNodes } from '../../../mesh/regions.ts';
import type { Body } from '../body.ts';
import type { Glyph } from './glyphs.ts';
import type { Geometry } from '../layers.ts';
import type { ObstacleFigure } from '../obstacle-figure.ts';
import type { Role } from './marks.ts';
import type { Patch } from './patches.ts';

/** What stands for one mark in the picture. */
export interface Drawing {
  readonly role: Role;
  readonly patch?: Patch;
  readonly glyphs?: readonly Glyph[];
  /** Pairs of points, for thin lines that may run through the body. */
  readonly threads?: readonly Triple[];
  /** Faces whose levels run from 0 to 1 with a value that varies over them. */
  readonly shades?: Geometry;
  readonly figure?: ObstacleFigure;
  /** Points away from the body that a fitted view should take in. */
  readonly framed?: readonly Triple[];
  readonly caption?: { readonly text: string; readonly point: Triple };
}

export function glyphLength({ bounds, isPlane }: Body): number {
  return (isPlane ? 0.06 : 0.065) * bounds.diagonal;
}

export function nodesOf({ mesh }: Body, region: Region): Int32Array {
  return region.members.length === 0 ? region.members : regionNodes(mesh, [region.name]);
}

/** Whether there is anything to see of it. A mark with no region yet has nothing. */
export function isSeen({ patch, glyphs = [], threads = [], shades, figure }: Drawing): boolean {
  const lists = [
    glyphs,
    threads,
    figure?.edges ?? [],
    figure?.hatches ?? [],
    shades?.points ?? [],
    ...Object.values(patch ?? {}),
  ];
  return lists.some((list) => list.length > 0);
}
