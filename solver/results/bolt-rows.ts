import { unitSymbol, type UnitSystem } from '../base/units.ts';
import type { Balance } from '../discrete/snapshot.ts';
import type { Table } from './findings.ts';
import { forceNoiseShare, withoutNoise } from './noise.ts';

/** The preloaded bolts of a balance, as a table. There is none in a model without them. */
export function boltTables({ bolts, scale }: Balance, units: UnitSystem): Table[] {
  const columns = [
    { label: 'Bolt' },
    { label: 'Force', unit: unitSymbol('force', units) },
    { label: 'Adjustment', unit: unitSymbol('length', units) },
    { label: 'Section', unit: unitSymbol('area', units) },
    { label: 'Mean stress', unit: unitSymbol('stress', units) },
  ];
  const rows = bolts?.map(({ name, force, adjustment, area }) => {
    const tension = withoutNoise(force, forceNoiseShare * scale.force);
    return [name, tension, adjustment, area, tension / area];
  });
  return rows === undefined ? [] : [{ title: 'Bolts, as modelled', columns, rows }];
}
