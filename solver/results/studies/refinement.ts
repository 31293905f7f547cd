// Solves a model on ever finer meshes, to see what its gauges come to.
import { listInWords } from '../../base/wording.ts';
import { refinerOf, type Refiner } from '../../model/finer-model.ts';
import { resolvePiece } from '../../model/resolve.ts';
import { refinementStudySchema, type StudyOf } from '../../model/review/studies.ts';
import type { MeshFigures, StudyKind, Variant, VariantOutcome } from './contract.ts';
import { factorOf, refinementFinding } from './refinement-finding.ts';

const doublings = [1, 2, 4, 8];
/** Where doubling thrice is too much, these give four meshes for the price of doubling twice. */
const steps = [1, 2, 3, 4];
const fewestMeshes = 3;

function dimensionOf({ extent }: MeshFigures): number {
  return extent.filter((length) => length > 1e-9 * Math.max(...extent)).length;
}

/** What solves in a minute or so on a laptop. */
function usualLimit(mesh: MeshFigures): number {
  return dimensionOf(mesh) === 3 ? 60_000 : 250_000;
}

/** Somewhat too many, as a coarse mesh has more than its share of nodes on the surface. */
function nodesAt(factor: number, known: VariantOutcome, mesh: MeshFigures): number {
  return mesh.nodeCount * (factor / factorOf(known)) ** dimensionOf(mesh);
}

/** The factor that follows those solved, and the nodes that it is expected to take. */
function nextMesh(
  outcomes: readonly VariantOutcome[],
  { halves }: Refiner,
  mostNodes: number | undefined,
): { factor: number; nodes: number; limit: number } | undefined {
  const last = outcomes[outcomes.length - 1];
  if (last.mesh === undefined || outcomes.length >= doublings.length) {
    return undefined;
  }
  const limit = mostNodes ?? usualLimit(last.mesh);
  const solved = factorOf(last);
  const canDouble = doublings.includes(solved) && nodesAt(8, last, last.mesh) <= limit;
  const factor = (halves || canDouble || solved === 4 ? doublings : steps)[outcomes.length];
  return { factor, nodes: nodesAt(factor, last, last.mesh), limit };
}

function limitWarnings(next: ReturnType<typeof nextMesh>, solved: number): string[] {
  if (next === undefined || next.nodes <= next.limit || solved >= fewestMeshes) {
    return [];
  }
  const [nodes, limit] = [Number(next.nodes.toPrecision(2)), next.limit].map((own) =>
    own.toLocaleString('en-US'),
  );
  return [
    `Three meshes are needed, and the next would have about ${nodes} nodes, where ${limit} are allowed. Raise "Most nodes", or start from a coarser mesh.`,
  ];
}

function facetWarnings({ importedParts }: Refiner): string[] {
  const names = listInWords(importedParts.map((name) => `"${name}"`));
  return importedParts.length === 0
    ? []
    : [
        `The elements of ${names} are divided within their own outlines, so curved faces get no nearer to the true shape. A peak on a faceted curve can grow at the corners of the facets.`,
      ];
}

export const refinementStudy: StudyKind<StudyOf<'refinement'>> = {
  schema: refinementStudySchema,
  async plan(study, document, gauges) {
    const refiner = await refinerOf(document);
    const { mostNodes } = await resolvePiece(document, refinementStudySchema, study);
    const variant = (factor: number): Variant => ({
      settings: [{ name: 'Refinement', value: factor, dimension: 'none' }],
      document: () => refiner.finer(factor),
    });
    return {
      runCount: doublings.length,
      isSearch: true,
      next(outcomes) {
        if (outcomes.length === 0) {
          return [variant(1)];
        }
        const next = nextMesh(outcomes, refiner, mostNodes);
        return next !== undefined && next.nodes <= next.limit ? [variant(next.factor)] : [];
      },
      finding({ outcomes, change }) {
        const found = refinementFinding(outcomes, gauges, change.to);
        const next = nextMesh(outcomes, refiner, mostNodes);
        const warnings = [...limitWarnings(next, outcomes.length), ...facetWarnings(refiner)];
        return { ...found, warnings: [...found.warnings, ...warnings] };
      },
    };
  },
};
