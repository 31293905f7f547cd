import { ModelError } from '../base/errors.ts';
import {
  entryName,
  flag,
  noted,
  oneOf,
  optionalRegionList,
  quantity,
  regionList,
  stepList,
  variant,
  vector,
  type ValueOf,
} from '../base/schema.ts';
import { defineLoad } from './load.ts';

const byForce = variant(
  'force',
  { label: 'By force', help: 'The bolt is shortened until it carries this force.' },
  {
    force: quantity({
      label: 'Force',
      help: 'In each bolt, as far as it is modelled: half a bolt takes half. Round an axis, the whole.',
      dimension: 'force',
    }).default(0),
  },
);

const byAdjustment = variant(
  'adjustment',
  { label: 'By length', help: 'The bolt is shortened by this length, as by a turn of its nut.' },
  {
    adjustment: quantity({
      label: 'Adjustment',
      help: 'All that is taken out of the length that the bolt has in the mesh.',
      dimension: 'length',
    }).default(0),
  },
);

const schema = variant(
  'bolt-preload',
  { label: 'Bolt preload', help: 'Tightens a bolt in one step. Later steps keep its length.' },
  {
    name: entryName(),
    regions: regionList('cells', {
      label: 'Bolts',
      help: 'Their parts or cells. Each separate piece is a bolt of its own.',
    }),
    preload: oneOf({ label: 'Preload', help: 'How it is tightened.' }, [
      { schema: byForce },
      { schema: byAdjustment },
    ] as const).prefault({ type: 'force' }),
    axis: vector({
      label: 'Axis',
      help: 'The direction of the shank. Left out, the one of X, Y and Z in which the bolt is longest.',
      dimension: 'none',
    }).optional(),
    point: vector({
      label: 'Section through',
      help: 'A point at the level of the free shank. Left out, the middle of the bolt.',
      dimension: 'length',
    }).optional(),
    faces: optionalRegionList('sides', {
      label: 'Section faces',
      help: 'In place of the bolts and the point: faces that span the shank, or its held end.',
      unset: 'None',
      advanced: true,
    }),
    tightenedIn: noted(stepList().unwrap(), {
      label: 'Tightened in',
      help: 'Left out, the first step. A step that gives it a factor tightens it too.',
      unset: 'The first step',
      refersTo: 'step',
    }).optional(),
    reference: optionalRegionList('nodes', {
      label: 'Shown at',
      help: 'A node of no cell, whose displacement along X shows the adjustment in the results.',
      unset: 'None',
      advanced: true,
    }),
    showsLengthening: flag({
      label: 'Shown reversed',
      help: 'That node moves along −X as the bolt is shortened, as it does in some decks.',
      advanced: true,
    }).optional(),
  },
);

export type BoltPreload = ValueOf<typeof schema>;

export function isBolt<Entry extends { readonly type: string }>(
  load: Entry,
): load is Extract<Entry, { type: 'bolt-preload' }> {
  return load.type === 'bolt-preload';
}

/** It puts no force on any node: it acts on an unknown of its own. */
export const boltPreload = defineLoad({
  schema,
  apply({ regions, point, faces = [] }): void {
    if (faces.length > 0 && (regions.length > 0 || point !== undefined)) {
      throw new ModelError({
        code: 'conflicting-options',
        message: 'Its section is given twice: by faces, and by a plane through the bolts.',
        remedy: 'Leave out the faces, or else the bolts and the point.',
        at: { path: ['faces'] },
      });
    }
  },
});
