import type { Body } from '../../elements/body.ts';
import { sidePatches } from '../../mesh/locator.ts';
import { cellNeighbours } from '../../mesh/skin.ts';
import { topologyOfCell } from '../../mesh/topologies.ts';
import type { ModelBolt } from '../../model/bolts.ts';
import type { DeckWriter } from './deck-writer.ts';
import { notInDecks } from './not-in-decks.ts';
import type { StepCards } from './step-cards.ts';

/** The sides between the shortened cells and those ahead of them. */
function cutOf({ mesh }: Body, { name, section, neighbours: beside }: ModelBolt): Int32Array {
  const { sideOffsets, neighbours } = cellNeighbours(mesh);
  const others = new Set(beside);
  const sides = section.cells.flatMap((cell) =>
    topologyOfCell(mesh, cell).sides.flatMap((_, side) => {
      const [{ nodes }] = sidePatches(mesh, Int32Array.of(cell, side));
      const isAhead = [...nodes].every((node) => section.ahead.has(node));
      return isAhead && others.has(neighbours[sideOffsets[cell] + side]) ? [cell, side] : [];
    }),
  );
  // CalculiX leaves a cell that has only an edge or a corner on the cut joined to both halves.
  const owners = new Set(sides.filter((_, at) => at % 2 === 0));
  if (owners.size < section.cells.length || topologyOfCell(mesh, sides[0]).dimension === 1) {
    const reason = 'CalculiX cuts a bolt only where every cell before the cut has a face on it';
    const remedy = 'Put its section within a layer of bricks, wedges or quadrilaterals.';
    throw notInDecks(`Bolt preload "${name}"`, reason, remedy);
  }
  return Int32Array.from(sides);
}

/** Where the direction leads into the cut cells, the node's motion and force have the other sign. */
function signOf({ entries }: ModelBolt): number {
  return entries[0].showsLengthening ? -1 : 1;
}

/** Writes a pre-tension section for each bolt, and what each step does to its node. */
export class PreloadWriter {
  private readonly bolts: { bolt: ModelBolt; label: number; isTightened: boolean }[] = [];

  /** New nodes are numbered after `lastLabel`. */
  constructor(writer: DeckWriter, body: Body, bolts: readonly ModelBolt[], lastLabel: number) {
    const { mesh } = body;
    bolts.forEach((bolt, index) => {
      const { name, reference, section } = bolt;
      const label = reference === undefined ? lastLabel + 1 + index : mesh.nodeLabels[reference];
      writer.comment(`Node ${label} moves by the adjustment of: ${name}`);
      if (reference === undefined) {
        writer.keyword('NODE');
        writer.row(label, ...section.centre);
      }
      const surface = writer.setOf(mesh, { name, kind: 'sides', members: cutOf(body, bolt) });
      writer.keyword(`PRE-TENSION SECTION, SURFACE=${surface}, NODE=${label}`);
      writer.row(...section.axis.map((along) => signOf(bolt) * along + 0));
      this.bolts.push({ bolt, label, isTightened: false });
    });
  }

  add(cards: StepCards): void {
    const { loads } = cards.stage;
    for (const own of this.bolts) {
      const { bolt, label } = own;
      const entry = bolt.entries.find(({ name }) => loads.has(name));
      const course = entry && loads.get(entry.name);
      if (entry === undefined || course === undefined) {
        cards.add('BOUNDARY', own.isTightened ? ', FIXED' : '', [[label, 1, 1, 0]]);
        continue;
      }
      const { preload } = entry;
      const { scale, option } = cards.drive(course);
      own.isTightened = true;
      if (preload.type === 'force') {
        cards.add('CLOAD', option, [[label, 1, signOf(bolt) * scale * preload.force]]);
      } else {
        cards.add('BOUNDARY', option, [[label, 1, 1, signOf(bolt) * scale * preload.adjustment]]);
      }
    }
  }
}
