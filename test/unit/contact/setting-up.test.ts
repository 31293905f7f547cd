import { describe, expect, test } from 'vitest';
import { initialGapOf } from '../../../solver/contact/initial-gap.ts';
import { contactDoubts } from '../../../solver/model/contact-doubts.ts';
import { proposeContacts, withProposals } from '../../../solver/model/contact-proposals.ts';
import { estimateMemory } from '../../../solver/model/estimate.ts';
import { offeringFeatures } from '../../../solver/model/feature-regions.ts';
import { inspectModel } from '../../../solver/model/inspect.ts';
import { parseDocument } from '../../../solver/model/parse-document.ts';
import { modelWarnings } from '../../../solver/model/warnings.ts';
import { roller, stackedBlocks } from '../../support/contact.ts';
import { shrinkFit } from '../../support/fits.ts';
import { refusalOf, steel } from '../../support/solve.ts';

async function inspect(document, meshes = {}) {
  const parsed = parseDocument(document);
  const found = await inspectModel(offeringFeatures({ document: parsed, meshes }));
  const { resolved, body, constraints, mesh } = found;
  return {
    ...found,
    document: parsed,
    doubts: contactDoubts(resolved, body, constraints),
    warnings: modelWarnings(resolved, body, constraints),
    proposals: proposeContacts(resolved, mesh, constraints),
    gaps: constraints.contacts.all.map((own) => initialGapOf(own, own.survey)),
  };
}

function assembly(parts, rest = {}) {
  const isSolid = parts.some(({ shape }) => shape.sweep || shape.type === 'block');
  const regions = parts.map(({ name }) => name);
  return {
    parts,
    materials: [steel],
    sections: [
      { type: isSolid ? 'solid' : 'plane-strain', name: 'All', regions, material: 'Steel' },
    ],
    steps: [{ type: 'static', name: 'Load' }],
    ...rest,
  };
}

const slab = (name, x, y, more = {}, shape = {}) => ({
  name,
  shape: { type: 'rectangle', lengthX: 20, lengthY: 10, nx: 4, ny: 2, ...shape },
  position: [x, y, 0],
  ...more,
});
const pair = (first, second, more = {}) => ({
  ...{ type: 'pair', name: 'Joint', regions: [first], partner: [second] },
  ...more,
});
const joint = pair('B.bottom', 'A.top');
const stack = (x, y, rest = {}, more = {}) =>
  assembly([slab('A', 0, 0), slab('B', x, y, more)], { contacts: [joint], ...rest });
const moved = (motion) => ({
  constraints: [{ type: 'displacement', name: 'Ram', regions: ['B.top'], ...motion }],
});
const glue = { type: 'touching-faces', name: 'Glue' };
const twoSteps = ['One', 'Two'].map((name) => ({ type: 'static', name }));
const floor = (normal) => ({
  contacts: [
    { type: 'obstacle', name: 'Floor', regions: ['A.bottom'], shape: { type: 'plane', normal } },
  ],
});

const pinInLug = (sweep, rest) =>
  assembly(
    [
      { name: 'Lug', shape: { type: 'lug', nArc: 3, sweep } },
      { name: 'Pin', shape: { type: 'disc', diameter: 29.8, nArc: 4, nRadial: 1, sweep } },
    ],
    rest,
  );
const ballOnFlat = (rest) =>
  assembly(
    ['foundation', 'round-body'].map((type, at) => ({
      name: ['Flat', 'Ball'][at],
      shape: { type },
    })),
    rest,
  );

describe('doubts before the run', () => {
  test.each([
    ['face away', stack(0, 10, { contacts: [pair('B.top', 'A.top')] }), 'contact-faces-away'],
    [
      'lie back to back',
      stack(0, 10, { contacts: [pair('B.top', 'A.bottom')] }),
      'contact-faces-away',
    ],
    ['lie beside each other', stack(40, 11), 'contact-never-meets'],
    ['lie far apart', stack(0, 20), 'contact-far-apart'],
    ['overlap', stack(0, 9), 'contact-overlap'],
    [
      'have a huge interference',
      stack(0, 10, { contacts: [{ ...joint, interference: 2 }] }),
      'contact-overlap',
    ],
    ['are tied', stack(0, 10, { constraints: [glue] }), 'contact-also-tied'],
    ['are merged', stack(0, 10, {}, { merge: true }), 'contact-also-merged'],
    [
      'are in two pairs',
      stack(0, 10, { contacts: [joint, pair('A.top', 'B.bottom', { name: 'Again' })] }),
      'contact-doubled',
    ],
    ['turn their back on a floor', stack(0, 50, floor([0, -1, 0])), 'contact-faces-away'],
  ])('sides that %s are warned of, and shown', async (_, document, code) => {
    const { doubts, warnings } = await inspect(document);
    expect(doubts.map((doubt) => doubt.code)).toEqual([code]);
    const { path, cells, nodes } = doubts[0].at;
    expect(path[0]).toBe('contacts');
    expect((cells ?? nodes).length).toBeGreaterThan(0);
    expect(warnings).toContain(`${doubts[0].message} ${doubts[0].remedy}`);
  });

  test('an overlap is told against the element, the thickness and the stress', async () => {
    const [{ message }] = (await inspect(stack(0, 9))).doubts;
    // Two blocks 10 high, squeezed by 1, take E / 20. The estimate is to be within a factor of 2.
    expect(message).toMatch(/by up to 1 mm .* 20 % of an element and 15 % of the thickness/);
    expect(Math.abs(Math.log2(/order of (\d+) MPa/.exec(message)[1] / 10_500))).toBeLessThan(1);
  });

  const thinTubes = assembly(
    [100.1, 102].map((outerDiameter, at) => ({
      name: 'AB'[at],
      shape: { type: 'ring', outerDiameter, innerDiameter: [98, 100][at], nRadial: 1, angle: 90 },
    })),
    { contacts: [pair('A.outer', 'B.inner')] },
  );
  const rubber = {
    name: 'Steel',
    elasticity: { type: 'neo-hooke', youngsModulus: 5, poissonsRatio: 0.45 },
  };

  test.each([
    ['blocks that touch', stackedBlocks('hex8')],
    ['a small gap', [stack(0, 10.5)]],
    ['a wide gap that a support closes', [stack(0, 20, moved({ y: -10.1 }))]],
    ['a block that is slid onto another', [stack(40, 10, moved({ x: -35 }))]],
    [
      'a meshed shrink fit',
      shrinkFit(
        'quad4',
        [
          [2, 8],
          [3, 11],
        ],
        true,
      ),
    ],
    ['a shrink fit of thin tubes', [thinTubes]],
    ['a squeezed seal', [stack(0, 8, { materials: [rubber] })]],
    ['a pin with clearance', [pinInLug(undefined, { contacts: [pair('Pin.outer', 'Lug.bore')] })]],
    ['a ball on a flat', [ballOnFlat({ contacts: [pair('Ball.zone', 'Flat.zone')] })]],
    ['a floor', [stack(0, 50, floor([0, 1, 0]))]],
    [
      'a tie that lets go',
      [stack(0, 10, { steps: twoSteps, constraints: [{ ...glue, steps: ['One'] }] })],
    ],
    [
      'a pair for each step',
      [
        stack(0, 10, {
          steps: twoSteps,
          contacts: twoSteps.map(({ name }) => ({ ...joint, name, steps: [name] })),
        }),
      ],
    ],
    [
      'two blocks on one face',
      [
        assembly([slab('A', 0, 0), slab('B', -11, 10), slab('C', 11, 10)], {
          contacts: [joint, pair('C.bottom', 'A.top', { name: 'Other' })],
        }),
      ],
    ],
  ])('there is no alarm over %s', async (_, [document, meshes]) => {
    const { doubts, warnings, constraints, proposals } = await inspect(document, meshes);
    expect(constraints.contacts.all.length).toBeGreaterThan(0);
    expect(doubts).toEqual([]);
    expect(warnings.join()).not.toContain('neither merged');
    expect(proposals).toEqual([]);
  });

  test('faces that touch with nothing between them are offered contact', async () => {
    const { warnings } = await inspect(stack(0, 10, { contacts: [] }));
    expect(warnings.join()).toMatch(/neither merged nor tied.*add a contact pair/);
  });
});

describe('proposed pairs', () => {
  const sidesOf = ({ proposals }) =>
    proposals.map((own) => [own.name, ...own.regions, ...own.partner]);

  test.each([undefined, { type: 'extrude', nz: 2 }])(
    'a pin finds its bore, swept by %j',
    async (sweep) => {
      const found = await inspect(pinInLug(sweep));
      expect(sidesOf(found)).toEqual([['Pin on Lug', 'Pin.outer', 'Lug.bore']]);
      expect(found.proposals[0].isLoose).toBe(true);
      expect(found.proposals[0].gap).toBeCloseTo(0.1, 3);
      const accepted = await inspect(withProposals(found.document, found.proposals));
      expect(accepted.proposals).toEqual([]);
      const [{ least, greatest, gaps, points }] = accepted.gaps;
      expect([least, greatest, ...gaps]).toEqual(
        [least, greatest, ...gaps].map(() => expect.closeTo(0.1, 3)),
      );
      expect(points.length).toBe(3 * gaps.length);
      expect(gaps.length).toBe(sweep ? 32 * 2 * 18 : 32 * 4);
    },
  );

  test('a ball finds its flat, by whole edges', async () => {
    expect((await inspect(ballOnFlat())).proposals[0].gap).toBe(0);
    expect(sidesOf(await inspect(ballOnFlat()))).toEqual([
      ['Ball on Flat', 'Ball.outer', 'Flat.top'],
    ]);
  });

  test('thin plates in a stack are paired with their neighbours only', async () => {
    const plates = [0, 1, 2].map((k) => slab('ABC'[k], 0, k / 10, {}, { lengthY: 0.1, ny: 1 }));
    expect(sidesOf(await inspect(assembly(plates))).map((own) => own.slice(1).sort())).toEqual([
      ['A.top', 'B.bottom'],
      ['B.top', 'C.bottom'],
    ]);
  });

  test('copies are paired by their own faces', async () => {
    const repeats = [{ type: 'row', count: 3, step: [0, 10, 0] }];
    expect(sidesOf(await inspect(assembly([slab('A', 0, 0, { repeats })])))).toEqual([
      ['A copies', 'A.2.bottom', 'A.1.top'],
      ['A copies 2', 'A.3.bottom', 'A.2.top'],
    ]);
  });

  test('imported meshes are paired by their sets, and an overlap counts', async () => {
    const [document, meshes] = shrinkFit(
      'quad8',
      [
        [2, 8],
        [3, 11],
      ],
      true,
    );
    const { proposals } = await inspect({ ...document, contacts: [] }, meshes);
    expect(proposals).toMatchObject([{ regions: ['Shaft.right'], partner: ['Hub.left'] }]);
    expect(proposals[0].gap).toBeCloseTo(-0.02, 3);
  });

  test.each([
    ['far apart', stack(0, 13, { contacts: [] })],
    ['corner to corner', stack(20, 10, { contacts: [] })],
    ['merged', stack(0, 10, { contacts: [] }, { merge: true })],
    ['tied', stack(3, 10, { contacts: [], constraints: [glue] })],
  ])('parts that are %s get none', async (_, document) => {
    expect((await inspect(document)).proposals).toEqual([]);
  });
});

test('the initial gap of a roller follows its arc, with the clearance', async () => {
  const contacts = [pair('Ball.zone', 'Flat.zone', { clearance: 0.01 })];
  const [{ least, greatest, gaps, points }] = (await inspect(ballOnFlat({ contacts }))).gaps;
  // Gaps are means over the edges at a node, which are 0.2 long where the slope is up to 0.04.
  const allowed = (0.2 * 0.04) / 2;
  gaps.forEach((gap, at) =>
    expect(Math.abs(gap - 0.01 - points[3 * at] ** 2 / 100)).toBeLessThan(allowed),
  );
  expect(least).toBeCloseTo(0.01, 3);
  expect(Math.abs(greatest - 0.05)).toBeLessThan(allowed);
});

test('the memory estimate counts what contact couples', async () => {
  const parts = [0, 1].map((k) => ({
    name: 'AB'[k],
    shape: { type: 'block', lengthX: 20, nx: 8 + k, ny: 8 + k, nz: 2, cells: 'hex8' },
    position: [0, 0, 20 * k],
  }));
  const constraints = [roller('A.bottom', 'B.top')];
  const [apart, touching, rubbing] = await Promise.all(
    [[], [joint], [{ ...joint, friction: 0.2 }]].map(async (contacts) => {
      const found = await inspect(assembly(parts, { constraints, contacts }));
      return estimateMemory(found.resolved, found.body, found.constraints);
    }),
  );
  expect(touching.factorBytes).toBeGreaterThan(1.2 * apart.factorBytes);
  expect(rubbing.factorBytes).toBe(2 * touching.factorBytes);
});

test('a run that is refused for a loose body names the contact that fails to hold it', async () => {
  const [document, meshes] = stackedBlocks('quad4', { contact: { regions: ['Upper.top'] } });
  const codes = (await refusalOf(document, meshes)).map(({ code }) => code);
  expect(codes).toEqual(['unrestrained-part', 'contact-faces-away']);
});

test.each([
  ['is warned that no heat crosses it', [], ['contact-insulates']],
  ['conducts through a tie of that step', ['Warm'], []],
])('a pair in a model with a heat step %s', async (_, tiedIn, codes) => {
  const [document, meshes] = stackedBlocks('quad4');
  const tie = { type: 'tie', name: 'Bridge', regions: ['Upper.bottom'], partner: ['Lower.top'] };
  document.materials = [{ ...steel, conductivity: 50 }];
  document.steps.unshift({ type: 'heat', name: 'Warm' });
  document.constraints.push(...tiedIn.map((step) => ({ ...tie, steps: [step] })));
  expect((await inspect(document, meshes)).doubts.map(({ code }) => code)).toEqual(codes);
});
