import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expectRatio } from '../../support/assemblies.ts';
import { roller, stackedBlocks } from '../../support/contact.ts';
import { E, nu, onePart, solve, steel } from '../../support/solve.ts';

function cylinder(shape, method) {
  const document = JSON.parse(readFileSync('resources/examples/cylinder-on-base-pnh.json', 'utf8'));
  document.parts.forEach((part) => Object.assign(part.shape, { growth: 6 }, shape));
  document.materials = [steel];
  document.contacts[0].method = method;
  return document;
}

function expectSame(result, reference, tolerance = 1e-7) {
  for (const field of [['displacement'], ['reaction'], ['stress', 'element-node']]) {
    const [own, expected] = [result, reference].map(({ rows }) => rows(...field).flat());
    const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    const misses = own.map((value, at) => value - expected[at]);
    expect(largest(misses) / largest(expected), field[0]).toBeLessThan(tolerance);
  }
}

const notes = ({ log }, pattern) => log.map(({ text }) => text).filter((own) => pattern.test(own));
const equationsOf = (result) =>
  parseInt(
    notes(result, / equations/)[0]
      .match(/[\d,]+ eq/)[0]
      .replace(',', ''),
  );

test.each([
  { rows: 0, pieceOrder: 'linear' },
  { rows: 1, order: 4, pieceOrder: 'quadratic' },
])('bodies are condensed once, and give the same answer under any load: %o', async (shape) => {
  const [condensed, whole] = [true, false].map((condense) => {
    const document = cylinder(shape, { type: 'contact-elements', condense });
    document.initialConditions = [{ type: 'temperature', name: 'Room', temperature: 20 }];
    document.loads.push(
      { type: 'gravity', name: 'Weight', acceleration: [0, -1e7, 0] },
      { type: 'pressure', name: 'Side', regions: ['Base.right'], pressure: 30 },
    );
    const increments = { type: 'fixed', count: 2 };
    document.steps = [{ type: 'static', name: 'Press', temperature: 50, increments }];
    return document;
  });
  const [result, reference] = [await solve(condensed), await solve(whole)];
  expectSame(result, reference);
  expect(notes(result, /Condensed from/)).toHaveLength(2);
  expect(notes(reference, /Condensed from/)).toHaveLength(0);
  const sizes = notes(result, /Condensed from/).map((text) => Number(text.match(/to (\d+)/)[1]));
  expect(equationsOf(result)).toBeLessThanOrEqual(2 * (sizes[0] + sizes[1]));
  expect(2 * (sizes[0] + sizes[1])).toBeLessThan(equationsOf(reference));
});

test('a part of pNh bricks is a substructure without any contact', async () => {
  const zone = [{ length: 2, pieces: 2 }];
  const size = { lengthX: 6, lengthY: 6, lengthZ: 6 };
  const shape = { type: 'transition-block', ...size, zoneX: zone, zoneY: zone, rows: 0 };
  const document = onePart(shape, undefined, {
    constraints: [{ type: 'fixed', name: 'Ground', regions: ['Part.bottom'] }],
    loads: [{ type: 'pressure', name: 'Press', regions: ['Part.zone', 'Part.left'], pressure: 9 }],
  });
  const reference = await solve(document);
  document.parts[0].substructure = true;
  const result = await solve(document);
  expect(notes(result, /Condensed from/)).toHaveLength(1);
  expectSame(result, reference, 1e-9);
});

test('alike pNh parts share a condensation only if they are divided alike', async () => {
  const sharing = async (order) => {
    const flat = { lengthX: 8, lengthY: 8, zoneX: [{ length: 8, pieces: 4 }], rows: 0, depth: 8 };
    const shape = { type: 'transition-rectangle', ...flat };
    const parts = [5, order].map((own, k) => ({
      name: `P${k}`,
      shape: { ...shape, order: own },
      position: [20 * k, 0, 0],
      substructure: true,
    }));
    const document = onePart(
      shape,
      { type: 'plane-strain', regions: ['P0', 'P1'] },
      { parts, constraints: [{ type: 'fixed', name: 'Ground', regions: ['P0.left', 'P1.left'] }] },
    );
    return notes(await solve(document), /Condensed from/).length;
  };
  expect(await sharing(5)).toBe(1);
  expect(await sharing(6)).toBe(2);
});

test.each([
  ['friction', { friction: 0.3 }, []],
  ['a hold that the program adds', {}, [roller('Lower.bottom'), roller('Lower.left')]],
])('substructures work with the default contact, with %s', async (_, contact, constraints) => {
  const [document, meshes] = stackedBlocks('quad8', { gap: 0.01, contact });
  document.constraints = constraints.length > 0 ? constraints : document.constraints;
  document.loads[0].pressure = '10 + x';
  const reference = await solve(document, meshes);
  document.parts.forEach((part) => (part.substructure = true));
  expectSame(await solve(document, meshes), reference, 1e-5);
});

test('a body that can yield is left whole, and the log says so', async () => {
  const document = cylinder({ rows: 0 }, { type: 'contact-elements' });
  const plasticity = { type: 'mises', hardening: { type: 'perfect', yieldStress: 900 } };
  document.materials.push({ ...steel, name: 'Mild', plasticity });
  const [section] = document.sections;
  document.sections = [
    { ...section, regions: ['Cylinder'] },
    { ...section, name: 'Soft', regions: ['Base'], material: 'Mild' },
  ];
  const result = await solve(document);
  expect(notes(result, /ondensed/)).toEqual([
    '"Base" is not condensed: "Mild" can yield.',
    expect.stringMatching(/^"Cylinder": Condensed/),
  ]);
  expect(
    Math.max(...result.rows('equivalent-plastic-strain', 'integration-point').flat()),
  ).toBeGreaterThan(1e-4);
});

test('a bolt is left whole, and clamps a body that is condensed', async () => {
  const contact = { method: { type: 'custom', condense: true } };
  const preload = { type: 'adjustment', adjustment: -0.001 };
  const loads = [
    { type: 'bolt-preload', name: 'M8', regions: ['Upper'], axis: [0, 1, 0], preload },
  ];
  const [document, meshes] = stackedBlocks('quad8', { contact, loads });
  // Both ends are held, so that a bolt that grows longer presses on the joint.
  document.constraints.push(roller('Upper.top'));
  const result = await solve(document, meshes);
  expect(notes(result, /ondensed/)).toEqual([
    '"Upper" is not condensed: "M8" tightens it.',
    expect.stringMatching(/^"Lower": Condensed/),
  ]);
  expectRatio(result.balance.contacts[0].pressure, (1e-4 * E) / (1 - nu ** 2), 1e-3);
});
