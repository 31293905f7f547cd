import { unitSymbol, type Dimension, type UnitSystem } from '../../base/units.ts';
import { coarseZoneWarning, type ContactResult } from '../../discrete/contact-fields.ts';
import type { Balance } from '../../discrete/snapshot.ts';
import type { Table } from '../findings.ts';
import { forceNoiseShare, withoutNoise } from '../noise.ts';

/** The totals of a pair, by the names that gauges use. */
export const contactTotals = {
  force: { label: 'Force', dimension: 'force', of: ({ force }) => Math.hypot(...force) },
  fx: { label: 'Force X', dimension: 'force', of: ({ force }) => force[0] },
  fy: { label: 'Force Y', dimension: 'force', of: ({ force }) => force[1] },
  fz: { label: 'Force Z', dimension: 'force', of: ({ force }) => force[2] },
  normal: { label: 'Normal force', dimension: 'force', of: (own) => own.normalForce },
  shear: { label: 'Shear force', dimension: 'force', of: (own) => own.shearForce },
  pressure: { label: 'Peak pressure', dimension: 'stress', of: (own) => own.pressure },
  'mean-pressure': {
    label: 'Mean pressure',
    dimension: 'stress',
    of: ({ normalForce, area }) => (area > 0 ? normalForce / area : 0),
  },
  area: { label: 'Area', dimension: 'area', of: (own) => own.area },
  penetration: { label: 'Penetration', dimension: 'length', of: (own) => own.penetration },
} satisfies Record<
  string,
  { label: string; dimension: Dimension; of: (pair: ContactResult) => number }
>;

export type ContactTotal = keyof typeof contactTotals;

/** With 0 for a force that is mere rounding. */
export function totalOf(balance: Balance, pair: ContactResult, total: ContactTotal): number {
  const { dimension, of } = contactTotals[total];
  // Round a ring, radial forces cancel.
  const force = balance.scope === 'revolution' ? ([0, pair.force[1], 0] as const) : pair.force;
  const noise = Math.max(forceNoiseShare, 2 * Math.min(balance.error, 1e-6)) * balance.scale.force;
  return withoutNoise(of({ ...pair, force }), dimension === 'force' ? noise : 0);
}

/** That of a total of some pairs. What soft ones give way by is no penetration. */
export function totalLabel(total: ContactTotal, pairs: readonly ContactResult[]): string {
  if (total !== 'penetration' || !pairs.some(({ isSoft }) => isSoft)) {
    return contactTotals[total].label;
  }
  return pairs.every(({ isSoft }) => isSoft) ? 'Closure' : 'Penetration or closure';
}

const tabled = ['force', 'normal', 'shear', 'pressure', 'penetration', 'area'] as const;

/** A row for each pair that acts. There is none if no pair does. */
export function contactTable(balance: Balance, units: UnitSystem): Table | undefined {
  return (
    balance.contacts && {
      title: 'Contacts',
      columns: [
        { label: 'Contact' },
        ...tabled.map((total) => ({
          label: totalLabel(total, balance.contacts ?? []),
          unit: unitSymbol(contactTotals[total].dimension, units),
        })),
        ...['Open', 'Stick', 'Slip'].map((label) => ({ label })),
      ],
      rows: balance.contacts.map((pair) => [
        pair.name,
        ...tabled.map((total) => totalOf(balance, pair, total)),
        pair.points.open,
        pair.points.stick,
        pair.points.slip,
      ]),
    }
  );
}

export const contactTableNote =
  'Force is the size of the resultant. The normal and the shear force sum the pressure and the ' +
  'shear, whichever way they point. The last three columns count contact points.';

/** For the pairs whose peak pressure cannot be trusted in this state. */
export function coarseZoneWarnings(balance: Balance | undefined): string[] {
  return (balance?.contacts ?? []).filter(({ isCoarse }) => isCoarse).map(coarseZoneWarning);
}
