import { describe, expect, test } from 'vitest';
import { entryKinds } from '../../../renderer/editing/document-fields.ts';
import { addEntry } from '../../../renderer/editing/entries.ts';
import { mergeParts, tieParts } from '../../../renderer/editing/joining.ts';
import * as parts from '../../../renderer/editing/parts.ts';
import { withValue } from '../../../renderer/editing/paths.ts';
import { findingsOf } from '../../../renderer/model/findings.ts';
import { bodyOf } from '../../../solver/results/picture/body.ts';
import { isSeen } from '../../../solver/results/picture/marks/drawing.ts';
import { drawMark } from '../../../solver/results/picture/marks/mark-drawing.ts';
import { marksOf } from '../../../solver/results/picture/marks/marks.ts';
import { patchOfRegions } from '../../../solver/results/picture/marks/patches.ts';
import { distance, tripleAt } from '../../../solver/results/picture/vectors.ts';
import { boundingBox } from '../../../solver/mesh/bounds.ts';
import { inspectModel } from '../../../solver/model/inspect.ts';
import { meshModel } from '../../../solver/model/mesh-model.ts';
import { parseDocument } from '../../../solver/model/parse-document.ts';
import { automaticScale } from '../../../solver/results/deformation.ts';

const shape = (type) => parts.generatedShapes.find((candidate) => candidate.type === type);
const inspect = (document) => inspectModel({ document, meshes: {} });

function cube(name, n, x = 0, more = {}) {
  const size = { lengthX: 10, lengthY: 10, lengthZ: 10, nx: n, ny: n, nz: n, cells: 'hex8' };
  return { name, shape: { type: 'block', ...size }, position: [x, 0, 0], ...more };
}

function modelOf(list, more = {}) {
  const regions = list.filter((part) => part.shape.type === 'block').map(({ name }) => name);
  const elasticity = { type: 'isotropic', youngsModulus: 1, poissonsRatio: 0 };
  return parseDocument({
    parts: list,
    materials: [{ name: 'M', elasticity }],
    sections: [{ type: 'solid', name: 'S', regions, material: 'M' }],
    steps: [{ type: 'static', name: 'Step' }],
    ...more,
  });
}

function lengthOf({ points, indices }) {
  const at = (k) => tripleAt(points, indices?.[k] ?? k);
  const count = (indices?.length ?? points.length / 3) / 2;
  return Array.from({ length: count }, (_, k) => distance(at(2 * k), at(2 * k + 1))).reduce(
    (sum, length) => sum + length,
  );
}

describe('a new part', () => {
  const bodies = parts.catalogue.slice(0, 3).flatMap(({ shapes }) => shapes);
  const solid = modelOf([cube('A', 1)]);

  test('gets the section that suits it, with the material of the first', () => {
    const added = (type) => parts.addPart(solid, shape(type)).sections.slice(1);
    expect(added('bar')).toMatchObject([{ type: 'bar', material: 'M' }]);
    expect(added('reference-point')).toEqual([]);
    expect(added('lug')).toMatchObject([{ type: 'solid', material: 'M' }]);
    expect(parts.newDocument(shape('stepped-shaft')).sections[0].type).toBe('axisymmetric');
  });

  test.each(bodies)('$label starts where the model ends', async (kind) => {
    const occupied = boundingBox((await inspect(solid)).mesh);
    const document = parts.addPart(solid, kind, occupied);
    const { mesh } = await meshModel({ document, meshes: {} });
    const coordinates = mesh.coordinates.subarray(3 * mesh.parts[1].firstNode);
    expect(boundingBox({ coordinates }).min[0]).toBeCloseTo(10, 9);
  });

  test('changes its name with its shape, unless the user has named it', () => {
    const { sections } = parts.reshapePart(parts.newDocument(shape('block')), 0, shape('tube'));
    expect(sections).toMatchObject([{ name: 'Tube section', regions: ['Tube'] }]);
    expect(parts.reshapePart(solid, 0, shape('tube')).parts[0].name).toBe('A');
  });

  test('takes its section from plane to solid and back as it is extruded', () => {
    const sweep = (document, value) =>
      parts.fitSection(withValue(document, ['parts', 0, 'shape', 'sweep'], value), 0);
    const extruded = sweep(parts.newDocument(shape('ring')), { type: 'extrude' });
    expect(extruded.sections[0].type).toBe('solid');
    expect(sweep(extruded, undefined).sections[0].type).toBe('plane-stress');
  });
});

describe('parts that touch', () => {
  const touchesOf = async (document) => findingsOf(await inspect(document)).touches;

  test('can be merged only if their nodes match, and either way are then joined', async () => {
    const like = modelOf([cube('A', 2), cube('B', 2, 10)]);
    const unlike = modelOf([cube('A', 2), cube('B', 3, 10)]);
    expect(await touchesOf(like)).toEqual([{ parts: [0, 1], canMerge: true }]);
    expect(await touchesOf(unlike)).toEqual([{ parts: [0, 1], canMerge: false }]);
    expect(await touchesOf(mergeParts(like, [0, 1]))).toEqual([]);
    expect(await touchesOf(tieParts(mergeParts(unlike, [0, 1]), [0, 1]))).toEqual([]);
  });

  test('along an edge alone are offered no joint', async () => {
    const hinged = modelOf([cube('A', 2), cube('B', 2, 0, { position: [10, 10, 0] })]);
    expect(await touchesOf(hinged)).toEqual([]);
  });

  test('show the face that their tie has found', async () => {
    const inspection = await inspect(tieParts(modelOf([cube('A', 2), cube('B', 3, 10)]), [0, 1]));
    const [mark] = marksOf(inspection.resolved, undefined, findingsOf(inspection).found);
    const { patch } = drawMark(bodyOf(inspection.mesh), mark);
    expect(lengthOf({ points: patch.outline })).toBeCloseTo(40);
  });
});

describe('strong lines', () => {
  const refinements = [{ type: 'box', from: [0, 0, 0], to: [4, 4, 4], levels: 2 }];

  test('follow the twelve edges of a refined cube, and the rim of its face', async () => {
    const body = bodyOf((await inspect(modelOf([cube('A', 3, 0, { refinements })]))).mesh);
    expect(lengthOf(body.featureLines)).toBeCloseTo(120);
    expect(lengthOf({ points: patchOfRegions(body, ['A.left']).outline })).toBeCloseTo(40);
  });

  test('pass over a tie in the results, and part the parts of the model', async () => {
    const { mesh } = await inspect(modelOf([cube('A', 2), cube('B', 3, 10)]));
    expect(lengthOf(bodyOf(mesh).featureLines)).toBeCloseTo(160);
    expect(lengthOf(bodyOf(mesh, { outlinesParts: true }).featureLines)).toBeCloseTo(240);
  });

  test('stay along a crack, and round a thin plate', async () => {
    const repeats = [{ type: 'row', count: 2, step: [10, 0, 0] }];
    const cracked = await inspect(modelOf([cube('A', 2, 0, { repeats })]));
    expect(lengthOf(bodyOf(cracked.mesh).featureLines)).toBeCloseTo(240);
    const thin = withValue(modelOf([cube('A', 2)]), ['parts', 0, 'shape', 'lengthZ'], 0.01);
    expect(lengthOf(bodyOf((await inspect(thin)).mesh).featureLines)).toBeCloseTo(80.04);
  });

  test('close the face that hiding a merged part lays bare', async () => {
    const { mesh } = await inspect(modelOf([cube('A', 2), cube('B', 2, 10, { merge: true })]));
    expect(lengthOf(bodyOf(mesh, { hiddenParts: ['B'] }).featureLines)).toBeCloseTo(120);
  });
});

test('a point far away changes neither the fit nor the scale of the deformation', async () => {
  const far = { name: 'P', shape: { type: 'reference-point' }, position: [1e5, 0, 0] };
  const { mesh } = await inspect(modelOf([cube('A', 1), far]));
  expect(bodyOf(mesh).bounds.max).toEqual([10, 10, 10]);
  // A tenth of the cube's diagonal is 1.73.
  const displacements = mesh.coordinates.map((x, at) => (x > 10 ? 50 : Number(at % 3 === 0) / 100));
  expect(automaticScale(mesh, displacements)).toBe(100);
});

describe('marks', () => {
  const bare = modelOf([cube('A', 2)]);
  const placed = ['constraints', 'loads'].flatMap((list) =>
    entryKinds(list)
      .filter(({ fields }) => fields.regions?.optional === false)
      .map((kind) => ({ list, kind })),
  );

  test.each(placed)('a $kind.label is seen on its region', async ({ list, kind }) => {
    const document = withValue(addEntry(bare, list, kind), [list, 0, 'regions'], ['A.top']);
    const { resolved, mesh } = await inspect(document);
    const body = bodyOf(mesh);
    expect(marksOf(resolved).some((mark) => isSeen(drawMark(body, mark)))).toBe(true);
  });

  test('the arrows of a pressure that varies are as long as it is large', async () => {
    const loads = [{ type: 'pressure', name: 'P', regions: ['A.top'], pressure: '3 * x' }];
    const { resolved, mesh } = await inspect(modelOf([cube('A', 2)], { loads }));
    const { glyphs } = drawMark(bodyOf(mesh), marksOf(resolved)[0]);
    expect(new Set(glyphs.map(({ point }) => point[0].toFixed(3))).size).toBeGreaterThan(2);
    for (const { length, point } of glyphs) {
      expect(length / point[0]).toBeCloseTo(glyphs[0].length / glyphs[0].point[0], 9);
    }
  });
});
