import { isMechanical, isSearch, type Stage } from '../analysis/stage.ts';
import { ModelError } from '../base/errors.ts';
import { shortNumber } from '../base/wording.ts';
import { singleNode } from '../constraints/constraint.ts';
import { partOfCell, type Body } from '../elements/body.ts';
import { isBolt, type BoltPreload } from '../loads/bolt-preload.ts';
import { boltSections, nodesOfCell, type BoltSection } from '../loads/bolt-sections.ts';
import { leanOfShank } from './bolt-measures.ts';
import type { ModelConstraints } from './constraints.ts';
import type { ResolvedDocument } from './document.ts';
import { FaultList } from './entries.ts';
import { isCase } from './load-cases.ts';
import { changesTemperature, isHeatLoad } from './stages.ts';
import { isThinShank } from './thin-shank.ts';

/** A shank whose surface leans from the axis by more than 2° has perhaps another axis. */
const leanLimit = Math.sin((2 * Math.PI) / 180);

/** One shank. */
export interface ModelBolt {
  readonly name: string;
  readonly section: BoltSection;
  /** The other cells that have nodes of the section's. */
  readonly neighbours: readonly number[];
  /** All that tighten it, each in steps of its own. */
  readonly entries: BoltPreload[];
  /** The node that shows its adjustment. */
  readonly reference?: number;
}

interface Setting {
  readonly document: ResolvedDocument;
  readonly body: Body;
  readonly constraints: ModelConstraints;
  readonly stages: readonly Stage[];
}

function refuse(code: string, field: string, message: string, remedy: string): never {
  throw new ModelError({ code, message, remedy, at: { path: [field] } });
}

function fieldOf({ faces = [] }: BoltPreload): string {
  return faces.length > 0 ? 'faces' : 'point';
}

/** Whether some nodes lie on both sides of a section, and so would bridge it. */
function bridges({ ahead, behind }: BoltSection, nodes: Iterable<number>): boolean {
  const all = [...nodes];
  return all.some((node) => ahead.has(node)) && all.some((node) => behind.has(node));
}

function neighboursOf({ mesh }: Body, { cells, ahead, behind }: BoltSection): number[] {
  const marks = new Uint8Array(mesh.nodeLabels.length);
  [...ahead, ...behind].forEach((node) => (marks[node] = 1));
  const found = new Set<number>();
  for (let cell = 0; cell < mesh.cellLabels.length; cell++) {
    for (let at = mesh.cellOffsets[cell]; at < mesh.cellOffsets[cell + 1]; at++) {
      if (marks[mesh.connectivity[at]] === 1) {
        found.add(cell);
      }
    }
  }
  return [...found.difference(new Set(cells))];
}

/** Refuses a section that cannot be shortened, and answers what is doubtful about it. */
function checkSection(entry: BoltPreload, bolt: ModelBolt, setting: Setting): string[] {
  const { document, body, constraints } = setting;
  const { mesh, space } = body;
  const { section, neighbours } = bolt;
  const [x, , z] = section.axis;
  if (Math.hypot(space === 'axisymmetric' ? x : 0, space === 'solid' ? 0 : z) > 1e-9) {
    const remedy = space === 'plane' ? 'Keep it in the XY plane.' : 'Give the axis 0, 1, 0.';
    refuse('wrong-axis', 'axis', `Its axis does not fit a model that is ${space}.`, remedy);
  }
  const special = new Set(mesh.macroCells?.flatMap(({ cells }) => [...cells]));
  const isSpecial = (cell: number): boolean =>
    special.has(cell) || Boolean(document.parts[partOfCell(mesh, cell)].substructure);
  if (section.cells.some(isSpecial)) {
    const message = 'Its section runs through a substructure or a transition element.';
    refuse('bolt-not-cut', fieldOf(entry), message, 'Put it through ordinary cells.');
  }
  const bonds = constraints.all.flatMap(({ bonds: own }) => own.map(({ unknowns }) => unknowns));
  const groups = [...neighbours.map((cell) => nodesOfCell(mesh, cell)), ...bonds];
  if (groups.some((nodes) => bridges(section, nodes))) {
    const message =
      'At its section the bolt is joined to something else, which bridges the section.';
    const remedy = 'Put the section where the shank is free, and leave the shank free of its hole.';
    refuse('bolt-not-free', fieldOf(entry), message, remedy);
  }
  const doubts = bridges(section, bonds.flat())
    ? ['The bolt is tied on both sides of its section. If its shank is tied, that takes the force.']
    : [];
  if (isThinShank(body, section)) {
    doubts.push(
      'Its shank is one 20-node brick across, with reduced integration, which leaves the shape of ' +
        'its cross-section undecided. Refine it, or integrate it fully.',
    );
  }
  const lean = leanOfShank(mesh, section);
  const angle = shortNumber((Math.asin(Math.min(lean, 1)) * 180) / Math.PI);
  const leaning = `At its section the bolt's surface leans from the axis by ${angle}°.`;
  if (lean > leanLimit && entry.axis === undefined && space !== 'axisymmetric') {
    refuse('wrong-axis', 'axis', leaning, 'Give its axis, or a point in the plain shank.');
  }
  return lean > leanLimit ? [...doubts, `${leaning} Check its axis and its point.`] : doubts;
}

/** Refuses steps that cannot tighten it, and answers what is doubtful about those that do. */
function checkSteps(entry: BoltPreload, { document, stages }: Setting): string[] {
  const solving = stages.filter(({ step }) => isMechanical(step));
  const acting = solving.filter(({ loads }) => loads.has(entry.name));
  const unknown = entry.tightenedIn?.find((name) => !document.steps.some((s) => s.name === name));
  if (unknown !== undefined) {
    refuse('unknown-step', 'tightenedIn', `There is no step "${unknown}".`, 'Name a step.');
  }
  if (acting.length === 0 && solving.length > 0) {
    return ['No step that finds stresses tightens it.'];
  }
  return (entry.preload.type === 'force' ? acting : []).flatMap((stage) => {
    const before = solving[solving.indexOf(stage) - 1];
    if (isCase(stage)) {
      const message = `The load case "${stage.name}" tightens it by force, and such cases do not add.`;
      refuse('cases-not-linear', 'preload', message, 'Give it an adjustment, or use steps.');
    }
    if (isSearch(stage.step) && before !== undefined && !before.loads.has(entry.name)) {
      const message = `The step "${stage.name}" searches for a factor, and cannot begin to tighten it.`;
      refuse('conflicting-options', 'tightenedIn', message, 'Tighten it in a static step first.');
    }
    const rising = document.loads.find((load) => {
      const course = stage.loads.get(load.name);
      const isOutside = !isBolt(load) && !isHeatLoad(load) && load.type !== 'gravity';
      return isOutside && course !== undefined && course.factor !== course.from;
    });
    const what = rising ? `"${rising.name}"` : 'the temperature';
    return rising !== undefined || changesTemperature(stage)
      ? `The step "${stage.name}" sets its force while ${what} changes, so the force does not ` +
          'answer to that. Tighten it in a step of its own first.'
      : [];
  });
}

function referenceOf(entry: BoltPreload, count: number, setting: Setting): number | undefined {
  const { reference = [] } = entry;
  const node = reference.length > 0 ? singleNode(setting.body, reference, 'reference') : undefined;
  if (node !== undefined && (count > 1 || setting.constraints.connectedNodes[node] === 1)) {
    const message = 'The node that shows its adjustment is in use, or stands for several bolts.';
    refuse('conflicting-options', 'reference', message, 'Give each bolt a point of its own.');
  }
  return node;
}

/** Adds the shanks of an entry to `bolts`, or the entry to those that are there already. */
function addEntry(entry: BoltPreload, bolts: ModelBolt[], setting: Setting): string[] {
  const { body, stages } = setting;
  const sections = boltSections(body.mesh, entry, body.space === 'axisymmetric');
  const reference = referenceOf(entry, sections.length, setting);
  const doubts = sections.flatMap((section, at) => {
    const cells = new Set(section.cells);
    const known = bolts.find((own) => own.section.cells.some((cell) => cells.has(cell)));
    if (known === undefined) {
      const name = sections.length > 1 ? `${entry.name} ${at + 1}` : entry.name;
      const neighbours = neighboursOf(body, section);
      const bolt = { name, section, neighbours, entries: [entry], reference };
      bolts.push(bolt);
      return checkSection(entry, bolt, setting);
    }
    const isSame = known.section.ahead.symmetricDifference(section.ahead).size === 0;
    const isAtOnce = ({ loads }: Stage): boolean =>
      loads.has(entry.name) && known.entries.some(({ name }) => loads.has(name));
    if (!isSame || stages.some(isAtOnce)) {
      const message = `"${known.name}" shortens the same cells${isSame ? ' in the same step' : ''}.`;
      const remedy = 'Give both the very same section, and tighten them in different steps.';
      refuse('conflicting-options', isSame ? 'tightenedIn' : fieldOf(entry), message, remedy);
    }
    known.entries.push(entry);
    return [];
  });
  return [...new Set([...doubts, ...checkSteps(entry, setting)])];
}

/** Finds the shanks of the entries that have no fault. */
export function checkBolts(
  setting: Setting,
  faults: FaultList = new FaultList(setting.document),
): { bolts: ModelBolt[]; warnings: string[] } {
  const bolts: ModelBolt[] = [];
  const warnings = setting.document.loads.flatMap((load, index) => {
    const isSound = isBolt(load) && !faults.has('loads', index);
    const doubts = isSound && faults.check('loads', index, () => addEntry(load, bolts, setting));
    return (doubts || []).map((text) => `Bolt preload "${load.name}": ${text}`);
  });
  return { bolts, warnings };
}
