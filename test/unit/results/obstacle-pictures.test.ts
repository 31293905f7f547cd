import { expect, test } from 'vitest';
import { parseDocument } from '../../../solver/model/parse-document.ts';
import { usualLook } from '../../../solver/model/review/views.ts';
import { memorySource } from '../../../solver/results/memory-source.ts';
import { markers } from '../../../solver/results/picture/layers.ts';
import { pictureOf } from '../../../solver/results/picture/picture.ts';
import { block, outline, punched } from '../../support/obstacles.ts';
import { rowsOf, solve } from '../../support/solve.ts';

async function drawn([document, meshes], request = {}) {
  const { mesh, increments } = await solve(document, meshes);
  const { layers } = await pictureOf(memorySource(parseDocument(document), mesh, increments), {
    place: { step: 1, increment: 1 },
    field: { name: 'displacement', location: 'node', layer: '' },
    isAveraged: true,
    deformation: 'true',
    showsMesh: true,
    showsOutline: false,
    ...request,
  });
  const lines = layers.find(({ style }) => style.colours[0] === markers.obstacle.line);
  return lines ? rowsOf(lines.geometry.points, 3) : [];
}

test('an obstacle is drawn where its point has moved and turned it', async () => {
  const setting = {
    at: [2, 3, 0],
    ram: { x: 1, y: 2, aboutZ: Math.PI / 2 },
    contact: { turns: true },
  };
  const ends = await drawn(
    punched(
      block('quad4'),
      outline([
        [1, 2],
        [4, 2],
      ]),
      setting,
    ),
  );
  expect(ends.flat()).toEqual([4, 4, 0, 4, 7, 0].map((x) => expect.closeTo(x, 9)));
});

test('a ball follows the factor on the deformation, is cut with the body, and can be hidden', async () => {
  const ball = { type: 'sphere', centre: [0, 0, 4], radius: 4 };
  const model = punched(block('hex8'), ball, { ram: { x: 0, y: 0, z: 0.01 } });
  const cuts = [{ normal: [1, 0, 0], position: 1, isFlipped: false }];
  const points = await drawn(model, {
    deformation: 'custom',
    customScale: 100,
    look: { ...usualLook, cuts },
  });
  expect(Math.max(...points.map(([x]) => x))).toBeLessThan(1 + 1e-9);
  expect(Math.min(...points.map(([, , z]) => z))).toBeCloseTo(1, 3);
  expect(await drawn(model, { look: { ...usualLook, showsObstacles: false } })).toEqual([]);
});
