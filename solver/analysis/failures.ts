import { ModelError, type Fault } from '../base/errors.ts';
import { axisNames } from '../base/vectors.ts';
import { listInWords, shortNumber } from '../base/wording.ts';
import { directionOfFreedom, nodeOfFreedom } from '../discrete/node-freedoms.ts';
import type { ResultMesh } from '../discrete/snapshot.ts';
import { partOfCell, partOfNode } from '../elements/body.ts';
import { topologyOfCode } from '../mesh/topologies.ts';
import { ConvergenceError } from './convergence-error.ts';
import type { Failed } from './equilibrium.ts';
import type { Peak } from './point-indicators.ts';
import type { Problem } from './problem.ts';
import type { Stage } from './stage.ts';

function coordinatesInWords(coordinates: Float64Array, index: number): string {
  const own = [...coordinates.subarray(3 * index, 3 * index + 3)];
  const rounding = 1e-12 * Math.hypot(...own);
  return `(${own.map((value) => shortNumber(Math.abs(value) > rounding ? value : 0)).join(', ')})`;
}

export function placeOfPoint(
  mesh: ResultMesh,
  { cell, point }: NonNullable<Peak['place']>,
): string {
  const near = coordinatesInWords(mesh.pointCoordinates, mesh.pointOffsets[cell] + point);
  const { name } = mesh.parts[partOfCell(mesh, cell)];
  return `point ${point + 1} of element ${mesh.cellLabels[cell]} of "${name}", near ${near}`;
}

export function swampedByRounding(stage: Stage): ConvergenceError {
  return new ConvergenceError({
    code: 'no-convergence',
    message: `Step "${stage.name}" found no equilibrium that can be trusted: rounding swamps the answer.`,
    remedy:
      "Look for extremely slender cells, stiffnesses many orders apart, or a Poisson's ratio " +
      'very close to 0.5.',
  });
}

/** A bolt that a force tightens is a hinge along its shank. */
function boltsInWords(problem: Problem, stage: Stage): string {
  const { prescribed } = problem.restraintsOf(stage);
  const free = problem.bolts.filter(({ unknown }) => Number.isNaN(prescribed[unknown]));
  const names = listInWords(free.map(({ name }) => `"${name}"`));
  return free.length > 0
    ? `A force tightens ${names} here: check that both ends of each bolt bear on something. `
    : '';
}

export function mechanism(problem: Problem, stage: Stage, unknown: number): ModelError {
  const { mesh, freedoms } = problem;
  const node = nodeOfFreedom(Math.max(freedoms.freedomOf(unknown), 0));
  const part = partOfNode(mesh, node);
  const isBulk = mesh.cellTypes.some(
    (code, cell) =>
      topologyOfCode(code).dimension > 1 &&
      mesh.connectivity.subarray(mesh.cellOffsets[cell], mesh.cellOffsets[cell + 1]).includes(node),
  );
  return new ModelError({
    code: 'mechanism',
    message:
      `Step "${stage.name}" cannot be solved: "${mesh.parts[part].name}" can move near node ` +
      `${mesh.nodeLabels[node]} with no stiffness that can be told from rounding.`,
    remedy:
      boltsInWords(problem, stage) +
      (isBulk
        ? 'Look for a hinge there, for reduced integration with only one cell across the part, or for ' +
          'a part some thousands of times as long as it is thick, which solid cells cannot hold.'
        : 'Bars and springs act only along themselves. Hold the node in its other directions.'),
    at: { path: ['parts', part], nodes: [node] },
  });
}

function remedyFor(stage: Stage, { cause, metSoftTangent }: Failed): string {
  const { step } = stage;
  if (step.type === 'creep' && (step.integrator?.type ?? 'implicit') !== 'implicit') {
    return 'Its integrator may be unstable. Use more increments, the step check, or the implicit integrator.';
  }
  if (cause === 'adrift') {
    return 'Check that the loads press it onto its contacts, and that friction can carry them. Or prescribe its motion.';
  }
  const isLarge = stage.deformation !== 'small';
  const overload = isLarge
    ? 'The model may buckle, snap or collapse here: an arc-length step follows it further, and a collapse step finds the load.'
    : 'The load may be above what the model can carry: a collapse step finds that load. Or lower it, or prescribe a displacement.';
  const advice = [
    stage.iteration.type === 'automatic' ? '' : 'Try the automatic iteration.',
    stage.step.type === 'arc-length' ? 'Try a smaller first factor.' : overload,
    cause === 'distorted' && isLarge && !metSoftTangent
      ? 'If cells there are crushed, refine the mesh or spread the load.'
      : '',
  ];
  return advice.filter(Boolean).join(' ');
}

/** Says where, if the unknown is a multiplier of a contact. */
function unmetContact({ contributions }: Problem, unknown: number): string | undefined {
  for (const { name, multipliers: set } of contributions.flatMap(({ contact }) => contact ?? [])) {
    const key = set ? Math.floor((unknown - set.firstUnknown) / set.componentCount) : -1;
    if (set && key >= 0 && key < set.ownerCount) {
      return (
        `The conditions of contact "${name}" are not met near ${coordinatesInWords(set.positions, key)}. ` +
        'Supports may force its sides into each other there, or another contact may contradict it.'
      );
    }
  }
  return undefined;
}

/** `reached` says how far the stage came, as in "at the factor 0.8". */
export function noEquilibrium(
  problem: Problem,
  stage: Stage,
  reached: string,
  failed: Failed,
): Fault[] {
  const { mesh, freedoms } = problem;
  const { worst, faults = [] } = failed;
  const freedom = worst === undefined ? -1 : freedoms.freedomOf(worst.unknown);
  const node = nodeOfFreedom(freedom);
  const way = `${directionOfFreedom(freedom) < 3 ? 'along' : 'about'} ${axisNames[freedom % 3]}`;
  const place = (): string =>
    `node ${mesh.nodeLabels[node]} of "${mesh.parts[partOfNode(mesh, node)].name}", at ` +
    coordinatesInWords(mesh.coordinates, node);
  let where =
    'Even in the smallest increment a cell turns inside out, or its material finds no stress.';
  if (worst !== undefined && freedom >= 0) {
    where =
      failed.cause === 'flowing'
        ? `It flows without bound there. The motion is largest at ${place()}, ${way}.`
        : `The out-of-balance force is largest at ${place()}: ${shortNumber(worst.force)} ${way}.`;
  }
  const unmet = worst && unmetContact(problem, worst.unknown);
  if (failed.cause === 'adrift') {
    const loose = 'A body lifts off or slides away, and no contact stops it.';
    where = unmet ? loose : `${loose} ${where}`;
  } else {
    where = unmet ?? where;
  }
  const own = {
    code: 'no-convergence',
    message: `Step "${stage.name}" found no equilibrium beyond ${reached} ${where}`,
    remedy: faults.length > 0 ? 'The cause follows.' : remedyFor(stage, failed),
    at: { path: stage.path, ...(freedom < 0 ? {} : { nodes: [node] }) },
  };
  return [own, ...faults, ...(failed.contactFaults ?? [])];
}
