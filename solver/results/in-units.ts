// Stored results in another system of units. Nothing is changed in place.
import { converter, type Dimension, type UnitSystem } from '../base/units.ts';
import type {
  Balance,
  HeatBalance,
  IncrementHeader,
  Resultant,
  ResultMesh,
  Trace,
  Triple,
} from '../discrete/snapshot.ts';

export interface UnitChange {
  readonly from: UnitSystem;
  readonly to: UnitSystem;
}

export function valuesIn(
  values: Float64Array,
  dimension: Dimension,
  { from, to }: UnitChange,
): Float64Array {
  return from === to ? values : values.map(converter(dimension, from, to));
}

export function meshIn(mesh: ResultMesh, change: UnitChange): ResultMesh {
  return {
    ...mesh,
    coordinates: valuesIn(mesh.coordinates, 'length', change),
    pointCoordinates: valuesIn(mesh.pointCoordinates, 'length', change),
  };
}

export function incrementIn<Header extends IncrementHeader>(
  increment: Header,
  change: UnitChange,
): Header {
  if (change.from === change.to) {
    return increment;
  }
  const { balance, heatBalance, progress } = increment;
  const traces = progress?.traces.map((trace) => traceIn(trace, change));
  return {
    ...increment,
    ...(balance && { balance: balanceIn(balance, change) }),
    ...(heatBalance && { heatBalance: heatBalanceIn(heatBalance, change) }),
    ...(progress && { progress: { ...progress, traces } }),
  };
}

function balanceIn(balance: Balance, { from, to }: UnitChange): Balance {
  const force = converter('force', from, to);
  const moment = converter('moment', from, to);
  const stiffness = converter('stiffness', from, to);
  const [stress, area, length] = (['stress', 'area', 'length'] as const).map((own) =>
    converter(own, from, to),
  );
  const each = ([x, y, z]: Triple, convert: (value: number) => number): Triple => [
    convert(x),
    convert(y),
    convert(z),
  ];
  const resultant = <Own extends Resultant>(own: Own): Own => ({
    ...own,
    force: each(own.force, force),
    moment: each(own.moment, moment),
  });
  return {
    ...balance,
    applied: resultant(balance.applied),
    reaction: resultant(balance.reaction),
    scale: { force: force(balance.scale.force), moment: moment(balance.scale.moment) },
    ...(balance.bolts && {
      bolts: balance.bolts.map((bolt) => ({
        ...bolt,
        force: force(bolt.force),
        adjustment: converter('length', from, to)(bolt.adjustment),
        area: converter('area', from, to)(bolt.area),
      })),
    }),
    supports: balance.supports.map((own) => ({
      ...resultant(own),
      ...(own.penalty !== undefined && { penalty: stiffness(own.penalty) }),
    })),
    ...(balance.contacts && {
      contacts: balance.contacts.map((own) => ({
        ...own,
        force: each(own.force, force),
        normalForce: force(own.normalForce),
        shearForce: force(own.shearForce),
        area: area(own.area),
        pressure: stress(own.pressure),
        penetration: length(own.penetration),
      })),
    }),
  };
}

function heatBalanceIn(balance: HeatBalance, { from, to }: UnitChange): HeatBalance {
  const power = converter('power', from, to);
  const flows = balance.flows.map(({ name, flow }) => ({ name, flow: power(flow) }));
  return { ...balance, flows, stored: power(balance.stored) };
}

function traceIn(trace: Trace, { from, to }: UnitChange): Trace {
  const { force, displacement, turns } = trace;
  return {
    ...trace,
    ...(force !== undefined && { force: converter(turns ? 'moment' : 'force', from, to)(force) }),
    displacement: converter(turns ? 'rotation' : 'length', from, to)(displacement),
  };
}
