import type { Mesh, Region } from '../../mesh/mesh.ts';
import { topologyOfCell } from '../../mesh/topologies.ts';
import { encodeText } from '../text.ts';
import { UniqueNames } from './names.ts';

/** CalculiX reads only so much of a field or a line, and silently drops the rest. */
const longestNumber = 20;
const fieldsPerLine = 16;
/** CalculiX takes 80, but adds letters of its own. */
const longestName = 60;
const longestText = 120;

/** A number in full if it fits a field, and otherwise with as many digits as do. */
export function formatNumber(value: number, longest = longestNumber): string {
  let text = String(value);
  for (let digits = 16; text.length > longest; digits--) {
    text = value.toExponential(digits).replace('e+', 'e');
  }
  return text;
}

/** Users' text as one line that can start no keyword. */
function plainText(text: string): string {
  return text
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .replace(/^[ *]+/, '')
    .slice(0, longestText)
    .trim();
}

/** Builds the text of a deck within CalculiX's limits. */
export class DeckWriter {
  /** Where the deck may give other results than the model, in words for the user. */
  readonly warnings = new Set<string>();
  private readonly lines: string[] = [];
  private readonly sets: Region[] = [];
  private readonly names = new UniqueNames((name, number) => `${name}_${number}`);

  /** A name that is safe in a deck, like the one wanted and unlike any other. */
  name(wanted: string): string {
    const letters = wanted.normalize('NFKD').replace(/\p{M}/gu, '');
    const safe = letters
      .replace(/[^A-Za-z0-9_-]+/g, '_')
      .replace(/_+$/, '')
      .slice(0, longestName);
    return this.names.take(/^[A-Za-z_]/.test(safe) ? safe : `N${safe}`);
  }

  /** `text` is ours, with names from `name`. */
  keyword(text: string): void {
    this.lines.push(`*${text}`);
  }

  comment(text: string): void {
    this.lines.push(`** ${plainText(text)}`);
  }

  heading(text: string): void {
    this.keyword('HEADING');
    const lines = text
      .split(/\r\n?|\n/)
      .map(plainText)
      .filter((line) => line !== '');
    (lines.length > 0 ? lines : ['Untitled']).forEach((line) => this.lines.push(line));
  }

  row(...fields: readonly (string | number)[]): void {
    this.lines.push(
      fields.map((field) => (typeof field === 'number' ? formatNumber(field) : field)).join(', '),
    );
  }

  /** Whole numbers over as many lines as they need. */
  list(labels: readonly number[]): void {
    for (let start = 0; start < labels.length; start += fieldsPerLine) {
      const isLast = start + fieldsPerLine >= labels.length;
      this.lines.push(labels.slice(start, start + fieldsPerLine).join(',') + (isLast ? '' : ','));
    }
  }

  nodes(mesh: Mesh): void {
    const x = mesh.coordinates;
    this.keyword('NODE');
    mesh.nodeLabels.forEach((label, n) => this.row(label, x[3 * n], x[3 * n + 1], x[3 * n + 2]));
  }

  /** In the mesh's order, with a card for each run of one type. */
  elements(mesh: Mesh, typeOf: (cell: number) => string): void {
    let current = '';
    mesh.cellLabels.forEach((label, cell) => {
      if (typeOf(cell) !== current) {
        current = typeOf(cell);
        this.keyword(`ELEMENT, TYPE=${current}`);
      }
      const nodes = mesh.connectivity.subarray(mesh.cellOffsets[cell], mesh.cellOffsets[cell + 1]);
      const labels = nodes.map((node) => mesh.nodeLabels[node]);
      if (topologyOfCell(mesh, cell).name === 'line3') {
        // A deck lists the middle node of a line second.
        labels.subarray(1).reverse();
      }
      this.list([label, ...labels]);
    });
  }

  /** Writes a region as a set or a surface, and gives its name in the deck. */
  region(mesh: Mesh, { name: wanted, kind, members }: Region): string {
    const name = this.name(wanted);
    this.sets.push({ name, kind, members });
    if (kind === 'sides') {
      this.keyword(`SURFACE, NAME=${name}, TYPE=ELEMENT`);
      for (let k = 0; k < members.length; k += 2) {
        this.row(mesh.cellLabels[members[k]], `S${members[k + 1] + 1}`);
      }
    } else {
      const labels = kind === 'nodes' ? mesh.nodeLabels : mesh.cellLabels;
      this.keyword(kind === 'nodes' ? `NSET, NSET=${name}` : `ELSET, ELSET=${name}`);
      this.list(Array.from(members, (member) => labels[member]));
    }
    return name;
  }

  /** The name of a set with just these members. It is written if there is none yet. */
  setOf(mesh: Mesh, region: Region): string {
    const isSame = ({ kind, members }: Region): boolean =>
      kind === region.kind &&
      members.length === region.members.length &&
      members.every((member, k) => member === region.members[k]);
    return this.sets.find(isSame)?.name ?? this.region(mesh, region);
  }

  bytes(): Uint8Array {
    return encodeText(`${this.lines.join('\n')}\n`);
  }
}
