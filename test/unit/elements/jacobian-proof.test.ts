import { expect, test } from 'vitest';
import { CellMap } from '../../../solver/elements/cell-map.ts';
import { loadPointCount } from '../../../solver/elements/formulations.ts';
import { integrationTable, nodeTable } from '../../../solver/elements/integration-table.ts';
import { canBeProved, JacobianProof } from '../../../solver/elements/jacobian-proof.ts';
import { Random } from '../../../solver/linalg/ordering/random.ts';
import { topologies } from '../../../solver/mesh/topologies.ts';

/** A sheared and perhaps mirrored cell far from the origin, with its corners and midside nodes moved. */
function distorted({ naturalNodes, edges, order }, random, cornerShift, midsideShift) {
  const any = (size) => size * (random.below(2001) / 1000 - 1);
  const nodes = naturalNodes.map((node) => node.map((x) => x + any(cornerShift)));
  for (const [a, b, middle] of order === 2 ? edges : []) {
    nodes[middle] = nodes[a].map((x, i) => (x + nodes[b][i]) / 2 + any(midsideShift));
  }
  const rows = [0, 1, 2].map(() => [any(1), any(1), any(0.01)]);
  return Float64Array.from(
    nodes.flatMap(([r, s, t]) => rows.map(([a, b, c]) => 100 + a * r + b * s + c * t)),
  );
}

test.each(Object.values(topologies).filter(canBeProved))(
  'a $name that is proved sound is so at every point, and mild distortion is proved',
  (topology) => {
    const tables = [nodeTable(topology), integrationTable(topology, loadPointCount(topology))];
    const maps = tables.map((table) => new CellMap(table));
    const proof = new JacobianProof(topology, tables);
    const nodes = Int32Array.from(topology.naturalNodes.keys());
    const random = new Random();
    const judge = (cornerShift, midsideShift) => {
      const coordinates = distorted(topology, random, cornerShift, midsideShift);
      const isSound = maps.every((map) => {
        map.place(coordinates, nodes, 0);
        return map.table.weights.every((_, q) => map.jacobianAt(q) > 0);
      });
      return { isSound, isProved: proof.holds(coordinates, nodes, 0) };
    };
    const wild = Array.from({ length: 4000 }, (_, k) => judge((k % 10) / 9, (k % 7) ** 2 / 100));
    expect(wild.filter(({ isSound, isProved }) => isProved && !isSound)).toEqual([]);
    const mild = Array.from({ length: 200 }, () => judge(0.1, 0.005));
    expect(mild.filter(({ isSound, isProved }) => isProved !== isSound)).toEqual([]);
  },
);
