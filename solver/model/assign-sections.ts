import { isMechanical } from '../analysis/stage.ts';
import { ModelError } from '../base/errors.ts';
import { suggestName } from '../base/near-names.ts';
import { listInWords } from '../base/wording.ts';
import type { Body } from '../elements/body.ts';
import { cellsInWords, faultsByPart } from '../elements/cell-checks.ts';
import { formulationsOf, sectionRule } from '../elements/formulations.ts';
import { spaceOf, type AnySection, type Space } from '../elements/section.ts';
import { checkMaterial, createLaw, type Material } from '../materials/material.ts';
import { createAxesField } from '../materials/orientation.ts';
import type { JoinedMesh } from '../mesh/mesh.ts';
import { regionCells } from '../mesh/regions.ts';
import { topologiesIn, topologyOfCode } from '../mesh/topologies.ts';
import type { ResolvedDocument } from './document.ts';
import type { FaultList } from './entries.ts';
import { stagesOf } from './stages.ts';

/** Checks the materials, and finds that of each section. This needs no mesh. */
export function sectionMaterials(
  document: ResolvedDocument,
  faults: FaultList,
): (Material | undefined)[] {
  const { materials, sections } = document;
  const findsStresses = stagesOf(document).some(({ step }) => isMechanical(step));
  materials.forEach((material, index) => {
    const isStressed = findsStresses && sections.some((own) => own.material === material.name);
    const check = isStressed ? createLaw : checkMaterial;
    if (!faults.has('materials', index)) {
      faults.check('materials', index, () => check(material));
    }
  });
  return sections.map((section, index) => {
    const { material } = section;
    const orientation = section.type === 'bar' ? undefined : section.orientation;
    if (orientation !== undefined && !faults.has('sections', index)) {
      faults.check('sections', index, () => createAxesField(orientation));
    }
    return faults.check('sections', index, () => findMaterial(materials, material));
  });
}

function findMaterial(materials: readonly Material[], name: string): Material {
  const material = materials.find((candidate) => candidate.name === name);
  if (material !== undefined) {
    return material;
  }
  const names = materials.map((candidate) => candidate.name);
  throw new ModelError({
    code: 'missing-material',
    message: name === '' ? 'It has no material.' : `There is no material "${name}".`,
    remedy: (name === '' ? undefined : suggestName(name, names)) ?? 'Choose a material for it.',
    at: { path: ['material'] },
  });
}

/** Gives each cell its section. */
export function assignSections(
  mesh: JoinedMesh,
  sections: readonly AnySection[],
  materials: readonly (Material | undefined)[],
  faults: FaultList,
): Body {
  const cellSections = new Int32Array(mesh.cellLabels.length).fill(-1);
  const space = modelSpace(mesh, sections);
  const body = { mesh, space, sections, materials, cellSections } as const;
  let coverageIsKnown = true;
  sections.forEach((section, index) => {
    const cells = faults.check('sections', index, () => regionCells(mesh, section.regions));
    coverageIsKnown &&= cells !== undefined;
    if (cells !== undefined) {
      faults.check('sections', index, () => claimCells(body, index, cells));
      faults.check('sections', index, () => checkFit(body, section, cells));
    }
  });
  // Cells left bare by a misspelt region would only repeat that fault.
  const bare =
    coverageIsKnown && cellSections.includes(-1)
      ? [...cellSections.keys()].filter((c) => cellSections[c] < 0)
      : [];
  const uncovered = faultsByPart(mesh, bare, (part, which, isWhole) => ({
    code: 'missing-section',
    message: `"${part}" has no section, and so no material${isWhole ? '' : `, in ${which}`}.`,
    remedy: 'Add a section that covers it.',
  }));
  faults.faults.push(...uncovered);
  return body;
}

/** Bars alone are in three dimensions. */
function modelSpace(mesh: JoinedMesh, sections: readonly AnySection[]): Space {
  const dimensions = topologiesIn(mesh).map(({ dimension }) => dimension);
  if (dimensions.includes(3) || !dimensions.includes(2)) {
    return 'solid';
  }
  const first = sections.find(({ type }) => type !== 'solid' && type !== 'bar');
  return first?.type === 'axisymmetric' ? 'axisymmetric' : 'plane';
}

function claimCells(
  { mesh, sections, cellSections }: Body,
  index: number,
  cells: Int32Array,
): void {
  const taken = [...cells.filter((cell) => cellSections[cell] >= 0)];
  const other = sections.at(cellSections[taken[0]]);
  cells.forEach((cell) => (cellSections[cell] = index));
  if (taken.length > 0) {
    throw new ModelError({
      code: 'overlapping-sections',
      message: `It shares ${cellsInWords(mesh, taken)} with "${other?.name}".`,
      remedy: 'Give each element one section.',
      at: { path: ['regions'], cells: taken },
    });
  }
}

const fittingTypes = { 1: 'a bar section', 2: 'plane or axisymmetric', 3: 'solid' };

function checkFit({ mesh, space, sections }: Body, section: AnySection, cells: Int32Array): void {
  const dimension = { bar: 1, solid: 3 }[section.type as string] ?? 2;
  checkEndPlane(sections, section);
  for (const code of new Set(cells.map((cell) => mesh.cellTypes[cell]))) {
    const topology = topologyOfCode(code);
    if (topology.dimension !== dimension) {
      throw new ModelError({
        code: 'wrong-section-type',
        message: `Its type does not fit its cells (${topology.label}).`,
        remedy: `Make it ${fittingTypes[topology.dimension]}.`,
        at: { path: ['type'] },
      });
    }
    if (section.type === 'bar') {
      if (space === 'axisymmetric') {
        throw new ModelError({
          code: 'mixed-spaces',
          message: 'A bar is not axisymmetric.',
          remedy: 'Use bars in a solid or a plane model.',
          at: { path: ['type'] },
        });
      }
      continue;
    }
    if (spaceOf(section) !== space) {
      throw new ModelError({
        code: 'mixed-spaces',
        message: `It is ${spaceOf(section)}, and the rest of the model is ${space}.`,
        remedy: 'Keep solid, plane and axisymmetric parts in models of their own.',
        at: { path: ['type'] },
      });
    }
    const offered = Object.keys(formulationsOf(topology, section.type));
    if (section.formulation !== 'automatic' && !offered.includes(section.formulation)) {
      throw new ModelError({
        code: 'unavailable-formulation',
        message: `Its cells (${topology.label}) have no "${section.formulation}" formulation.`,
        remedy: `They have ${listInWords(offered.map((name) => `"${name}"`))}.`,
        at: { path: ['formulation'] },
      });
    }
    // The mixed formulation has the points of the full one, so the material does not matter.
    sectionRule(topology, section, undefined);
  }
}

/** All cells in generalised plane strain end in one plane. */
function checkEndPlane(sections: readonly AnySection[], section: AnySection): void {
  const first = sections.find((other) => other.type === 'generalised-plane-strain');
  const agrees =
    section.type === first?.type &&
    section.thickness === first.thickness &&
    section.bending === first.bending;
  if (first !== undefined && section !== first && section.type !== 'bar' && !agrees) {
    throw new ModelError({
      code: 'mixed-spaces',
      message: `It differs from "${first.name}", which is in generalised plane strain.`,
      remedy: 'Give all sections of such a model the same type, thickness and bending.',
    });
  }
}
