import { extname } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import {
  describeSchema,
  groupOf,
  type Description,
  type GroupDescription,
} from '../../solver/base/describe-schema.ts';
import { throwIfAny } from '../../solver/base/errors.ts';
import { writeMeshDeck } from '../../solver/formats/inp/write-deck.ts';
import { describeNumbering } from '../../solver/mesh/bandwidth.ts';
import type { Mesh, Region } from '../../solver/mesh/mesh.ts';
import { regionNodes } from '../../solver/mesh/regions.ts';
import { generateShape, shapeFacts, shapes } from '../../solver/mesh/shapes/index.ts';
import type { ShapeFact } from '../../solver/mesh/shapes/shape.ts';
import { parseDocument } from '../../solver/model/parse-document.ts';
import { resolveDocument } from '../../solver/model/resolve.ts';
import { checkOutput, writeFiles } from '../files/output-files.ts';
import { columns, print, say } from './terminal.ts';
import { decimalNumber, listItems, forceHelp, usageError } from './usage.ts';

/** Where the command line's name is not simply that of the schema. */
const shortNames: Readonly<Record<string, string>> = {
  'coarsening-block': 'coarsening',
  externalRanges: 'external',
};

type Flags = Readonly<Record<string, unknown>> & { out: string; force?: boolean };

/** A subcommand for each generated shape, with a flag for each field of its schema. */
export function addShapeCommands(mesh: Command): void {
  for (const { schema } of shapes) {
    const shape = describeSchema(schema) as GroupDescription & { type: string };
    // A shape that refers to something in a model cannot stand alone, and a point has no mesh.
    const fields = Object.values(shape.fields);
    if (fields.length === 0 || fields.some((field) => field.refersTo !== undefined)) {
      continue;
    }
    const command = mesh.command(shortNames[shape.type] ?? shape.type).description(shape.help);
    if (command.name() !== shape.type) {
      command.alias(shape.type);
    }
    const options = Object.entries(shape.fields).map(
      ([key, field]) => [key, optionFor(key, field)] as const,
    );
    options.forEach(([, option]) => command.addOption(option));
    command
      .requiredOption('--out <file>', 'the .inp deck to write')
      .option('--force', forceHelp)
      .action(async (flags: Flags) => {
        const values = options.map(([key, option]) => [key, flags[option.attributeName()]]);
        await writeMesh(shape, Object.fromEntries(values), flags);
      });
  }
}

function flagOf(key: string): string {
  return `--${shortNames[key] ?? key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

function optionFor(key: string, field: Description): Option {
  if (field.kind === 'list') {
    const flag = `${flagOf(key)} <${placeholder(field.item)}>`;
    return new Option(flag, `${field.help} It may be repeated.`).argParser(
      (text, earlier: unknown[] = []) => [
        // The first one given replaces the default.
        ...(earlier === field.defaultValue ? [] : earlier),
        readValue(field.item, text),
      ],
    );
  }
  const option = ['variants', 'group'].includes(field.kind)
    ? new Option(`${flagOf(key)} <settings>`, `${field.help} It takes ${placeholder(field)}.`)
    : new Option(`${flagOf(key)} <${placeholder(field)}>`, field.help);
  if (field.options === undefined) {
    option.argParser((text) => readValue(field, text));
  } else {
    option.choices(Object.keys(field.options));
  }
  return field.defaultValue === undefined
    ? option.makeOptionMandatory(!field.optional)
    : option.default(field.defaultValue);
}

function placeholder(field: Description): string {
  if (field.kind === 'tuple') {
    return field.items.map((item) => item.label).join(',');
  }
  if (field.kind === 'variants') {
    return field.variants.map(placeholder).join(' | ');
  }
  if (field.kind === 'group') {
    const settings = Object.keys(field.fields).map((key) => `${key}=…`);
    return (field.type === undefined ? settings : [field.type, ...settings]).join(',');
  }
  return field.kind === 'quantity' ? 'number' : field.kind;
}

/** Reads `extrude,lengthZ=10,nz=4`. Only a variant starts with its type. */
function readGroup(field: Description, text: string): unknown {
  const settings = text.split(/,(?=\w+=)/);
  const head = field.kind === 'variants' ? { type: settings.shift() } : {};
  const fields = groupOf(field, head)?.fields;
  const refusal = new InvalidArgumentError(`It takes ${placeholder(field)}.`);
  if (fields === undefined) {
    throw refusal;
  }
  const values = settings.map((setting) => {
    const [key, value, ...rest] = setting.split('=');
    if (!Object.hasOwn(fields, key) || !setting.includes('=') || rest.length > 0) {
      throw refusal;
    }
    return [key, readValue(fields[key], value)] as const;
  });
  return { ...head, ...Object.fromEntries(values) };
}

function readValue(field: Description, text: string): unknown {
  if (field.kind === 'variants' || field.kind === 'group') {
    return readGroup(field, text);
  }
  if (field.kind === 'tuple') {
    const items = listItems(text);
    if (items.length !== field.items.length) {
      throw new InvalidArgumentError(
        `It takes ${field.items.length} values, parted by commas, or by semicolons if they have decimal commas.`,
      );
    }
    return field.items.map((item, at) => readValue(item, items[at]));
  }
  if (field.kind === 'quantity' || field.kind === 'number') {
    return decimalNumber(text);
  }
  try {
    return field.kind === 'text' || field.kind === 'choice' ? text : JSON.parse(text);
  } catch {
    throw new InvalidArgumentError('It takes a value in JSON.');
  }
}

async function writeMesh(
  { type, label }: GroupDescription,
  fields: Readonly<Record<string, unknown>>,
  { out, force }: Flags,
): Promise<void> {
  if (extname(out).toLowerCase() !== '.inp') {
    throw usageError(`A mesh is written as a deck, not as "${out}".`, 'End the name in .inp.');
  }
  checkOutput(out, { overwrite: force });
  const parts = [{ name: label, shape: { type, ...fields } }];
  const { resolved, faults } = await resolveDocument(parseDocument({ units: 'none', parts }));
  throwIfAny(faults);
  const { shape } = resolved.parts[0];
  const mesh = generateShape(shape, {});
  const bytes = writeMeshDeck(withDeckSets(mesh), label);
  await writeFiles([{ path: out, bytes }], { overwrite: force });

  const { nodeDifference, halfBandwidth, profile } = describeNumbering(mesh);
  const facts: ShapeFact[] = [
    ...shapeFacts(shape),
    { label: 'Largest node difference', value: nodeDifference },
    { label: 'Half bandwidth', value: halfBandwidth },
    { label: 'Profile', value: profile },
  ];
  print(
    columns(
      facts.map((fact) => [
        fact.label + (fact.symbol ? ` (${fact.symbol})` : ''),
        String(fact.value),
      ]),
    ),
  );
  say(`Wrote "${out}".`);
}

/** A deck's sections need a set of elements, and its supports take nodes rather than a surface. */
function withDeckSets(mesh: Mesh): Mesh {
  const sideNodes = mesh.regions
    .filter(({ kind }) => kind === 'sides')
    .map(({ name }): Region => {
      const members = regionNodes({ ...mesh, parts: [] }, [name]);
      return { name: `${name}-nodes`, kind: 'nodes', members };
    });
  const all: Region[] = [
    { name: 'Nall', kind: 'nodes', members: mesh.nodeLabels.map((_, node) => node) },
    { name: 'Eall', kind: 'cells', members: mesh.cellLabels.map((_, cell) => cell) },
  ];
  return { ...mesh, regions: [...all, ...mesh.regions, ...sideNodes] };
}
