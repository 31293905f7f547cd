// The studies that the command line is asked for: kept ones by name, or one made of flags.
import { suggestName } from '../../solver/base/near-names.ts';
import { readStudyTable } from '../../solver/formats/study-table.ts';
import { decodeText } from '../../solver/formats/text.ts';
import type { UnitSystem } from '../../solver/base/units.ts';
import type { ModelDocument } from '../../solver/model/document.ts';
import type { Study } from '../../solver/model/review/studies.ts';
import { readBytes } from '../files/read-bytes.ts';
import { warn } from './terminal.ts';
import { usageError } from './usage.ts';

export interface StudyFlags {
  readonly vary?: readonly string[];
  readonly table?: string;
  readonly find?: string;
  readonly target?: string;
  readonly tolerance?: string;
  readonly refine?: number | true;
  readonly continue?: boolean;
  readonly gauge?: readonly string[];
  readonly keep?: string;
  readonly show?: boolean;
  readonly jobs?: number;
  readonly json?: boolean;
  readonly out?: string;
  readonly units?: UnitSystem;
  readonly force?: boolean;
}

/** A gauge's name may hold the sign itself, and a value never does. */
function assignment(flag: string, text: string, example: string): [name: string, value: string] {
  const at = text.lastIndexOf('=');
  if (at < 1) {
    throw usageError(`${flag} cannot be "${text}".`, `Write it as ${flag} "${example}".`);
  }
  return [text.slice(0, at).trim(), text.slice(at + 1).trim()];
}

function search(flags: StudyFlags, find: string, name: string): Study {
  const example = 'depth=10 to 40 mm';
  const [parameter, range] = assignment('--find', find, example);
  const ends = range.split(/\s+to\s+/i);
  if (ends.length !== 2) {
    throw usageError(`--find has no range in "${range}".`, `Write it as --find "${example}".`);
  }
  if (flags.target === undefined) {
    throw usageError('--find needs a target.', 'Add one, as in --target "Largest stress=235 MPa".');
  }
  const [gauge, value] = assignment('--target', flags.target, 'Largest stress=235 MPa');
  const [from, to] = ends;
  return {
    type: 'target',
    name,
    parameter,
    from,
    to,
    gauge,
    value,
    tolerance: flags.tolerance ?? '0.1',
  };
}

function table(path: string, name: string, document: ModelDocument): Study {
  const known = document.parameters.map((parameter) => parameter.name);
  const { parameters, rows, ignored } = readStudyTable(decodeText(readBytes(path)), known);
  if (parameters === undefined) {
    throw usageError(`"${path}" has no heading.`, 'Name the parameters in its first row.');
  }
  ignored.forEach((heading) => warn(`The column "${heading}" is no parameter, and is left out.`));
  return { type: 'table', name, parameters, rows };
}

/** The study that the flags describe, if they describe one. */
export function quickStudy(flags: StudyFlags, document: ModelDocument): Study | undefined {
  const { vary, find, refine, keep, gauge } = flags;
  const kinds = [vary, flags.table, find, refine].filter((flag) => flag !== undefined).length;
  if (kinds > 1) {
    throw usageError(
      '--vary, --table, --find and --refine exclude one another.',
      'Give one of them.',
    );
  }
  if (find === undefined && (flags.target ?? flags.tolerance) !== undefined) {
    throw usageError(
      '--target and --tolerance apply only with --find.',
      'Add --find "depth=10 to 40 mm".',
    );
  }
  if (kinds === 0 && (gauge ?? keep) !== undefined) {
    throw usageError(
      '--gauge and --keep apply only with --vary, --table, --find or --refine.',
      'Leave them out.',
    );
  }
  if (keep?.trim() === '' || document.review?.studies?.some(({ name }) => name === keep)) {
    throw usageError(`--keep cannot be "${keep}".`, 'Give a name that no study of the model has.');
  }
  const gauges = gauge && { gauges: [...gauge] };
  if (vary !== undefined) {
    const axes = vary.map((text) => assignment('--vary', text, 'depth=10 to 40 mm step 5'));
    const own = axes.map(([parameter, values]) => ({ parameter, values }));
    return { type: 'grid', name: keep ?? 'Sweep', vary: own, ...gauges };
  }
  if (refine !== undefined) {
    const limit = refine === true ? {} : { mostNodes: refine };
    return { type: 'refinement', name: keep ?? 'Refinement', ...limit, ...gauges };
  }
  if (flags.table !== undefined) {
    return { ...table(flags.table, keep ?? 'Table', document), ...gauges };
  }
  return find === undefined ? undefined : { ...search(flags, find, keep ?? 'Target'), ...gauges };
}

/** Those of these names, or all if there are no names. */
export function chooseByName<T>(
  names: readonly string[],
  all: readonly T[],
  nameOf: (own: T) => string,
  what: string,
): readonly T[] {
  const known = all.map(nameOf);
  const chosen = [...new Set(names)].map((name) => {
    if (!known.includes(name)) {
      const remedy = suggestName(name, known) ?? `Choose among "${known.join('", "')}".`;
      throw usageError(`There ${what} "${name}".`, remedy);
    }
    return all[known.indexOf(name)];
  });
  return names.length > 0 ? chosen : all;
}
