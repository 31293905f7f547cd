import type { Mesh } from '../../../solver/mesh/mesh.ts';
import { qualityHistogram, qualityScales } from '../../../solver/mesh/quality-bands.ts';
import { cellQuality, type QualityMeasure } from '../../../solver/mesh/quality.ts';
import { topologyOfCode } from '../../../solver/mesh/topologies.ts';
import { meshIn } from '../../../solver/results/in-units.ts';
import { cellBounds } from '../../../solver/results/loose-nodes.ts';
import { modelScene } from '../drawing/model-picture.ts';
import { drawScene } from '../drawing/scene.ts';
import { isPlane, type Subject } from '../subject.ts';
import { endsOf, remarkOnEnds } from '../tables.ts';
import type { Block, Chapter } from '../tree.ts';
import { countText, numberText, quantityText } from '../wording.ts';

const mostParts = 30;

/** Such as "1,200 × 20-node hexahedron". */
function elementsText(cellTypes: Uint8Array): string {
  const counts = new Map<number, number>();
  cellTypes.forEach((code) => counts.set(code, (counts.get(code) ?? 0) + 1));
  const texts = [...counts].map(([code, count]) => {
    const { nodeCount, family } = topologyOfCode(code);
    return `${countText(count)} × ${nodeCount}-node ${family}`;
  });
  return texts.join(', ') || 'None';
}

function qualityTable(mesh: Mesh): Block {
  const rows = Object.entries(cellQuality(mesh)).map(([key, values]) => {
    const measure = key as QualityMeasure;
    const { worst } = qualityHistogram(measure, values);
    const median = values.toSorted()[values.length >> 1];
    const { label, help } = qualityScales[measure];
    return {
      cells: [
        label,
        numberText(median, 3),
        numberText(values[worst], 3),
        String(mesh.cellLabels[worst]),
        help,
      ],
    };
  });
  const numbers = ['Median', 'Worst', 'In element'].map((caption) => ({
    caption,
    isNumeric: true,
  }));
  return {
    type: 'table',
    title: 'Quality',
    columns: [{ caption: 'Measure' }, ...numbers, { caption: 'Meaning' }],
    rows,
  };
}

export function meshChapter({ mesh, source, resolved }: Subject): Chapter {
  if (mesh === undefined) {
    return {
      title: 'Mesh',
      blocks: [{ type: 'paragraph', text: 'The run ended before it had a mesh.' }],
    };
  }
  // The points and formulas of loads are in the input's units.
  const meshInOwnUnits = meshIn(mesh, { from: source.units, to: resolved.units });
  const { min, max } = cellBounds(mesh);
  const sizes = (isPlane(mesh) ? [0, 1] : [0, 1, 2]).map(
    (i) => `${'XYZ'[i]}: ${quantityText(max[i] - min[i], 'length', source.units)}`,
  );
  const parts: Block = {
    type: 'table',
    title: 'Parts',
    columns: [{ caption: 'Part' }, { caption: 'Nodes', isNumeric: true }, { caption: 'Elements' }],
    rows: endsOf(mesh.parts, mostParts).map(({ name, nodeCount, firstCell, cellCount }) => ({
      cells: [
        name,
        countText(nodeCount),
        elementsText(mesh.cellTypes.subarray(firstCell, firstCell + cellCount)),
      ],
    })),
  };
  const caption =
    'The undeformed mesh, with the supports and loads of all steps at a factor of 1. Arrows are not to scale.';
  const facts = [
    ['Nodes', countText(mesh.nodeLabels.length)],
    ['Elements', elementsText(mesh.cellTypes)],
    ['Extent', sizes.join('; ')],
  ] as const;
  return {
    title: 'Mesh',
    blocks: [
      { type: 'figure', drawing: drawScene(modelScene(meshInOwnUnits, resolved)), caption },
      { type: 'facts', facts },
      ...(mesh.parts.length > 1
        ? [parts, ...remarkOnEnds(mesh.parts.length, mostParts, 'part')]
        : []),
      ...(mesh.cellTypes.length > 0 ? [qualityTable(mesh)] : []),
    ],
  };
}
