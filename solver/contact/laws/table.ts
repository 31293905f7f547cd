import { pairs, variant, type ValueOf } from '../../base/schema.ts';
import type { Circumstances, Objection } from '../choice.ts';
import { contactState, type InterfaceLaw, type InterfacePoint } from './law.ts';
import type { NormalLawKind } from './law.ts';
import { objectToPenalty } from './own-stiffness.ts';

const schema = variant(
  'table',
  { label: 'Table', help: 'Straight lines between measured points. The last one goes on.' },
  {
    rows: pairs({
      label: 'Rows',
      help: 'From a pressure of 0 upwards. A gap is a negative closure. Two columns can be pasted here.',
      columns: [
        { label: 'Closure', dimension: 'length' },
        { label: 'Pressure', dimension: 'stress' },
      ],
    }),
  },
);

type Settings = ValueOf<typeof schema>;

/** What is wrong with rows of a closure and a pressure, if anything. */
export function tableFlaw(rows: readonly (readonly number[])[]): string | undefined {
  if (rows.length < 2 || rows[0][1] !== 0 || !(rows[rows.length - 1][1] > 0)) {
    return 'The table of the pressure must rise from a first row with a pressure of 0.';
  }
  const fall = rows.findIndex(
    ([depth, pressure], k) => k > 0 && (depth <= rows[k - 1][0] || pressure < rows[k - 1][1]),
  );
  return fall < 0 ? undefined : `Row ${fall + 1} of the table of the pressure does not rise.`;
}

function objection(circumstances: Circumstances, { rows }: Settings): Objection | undefined {
  const message = tableFlaw(rows);
  const remedy = 'Begin where the sides first press. Each row needs more closure than the last.';
  return message === undefined ? objectToPenalty(circumstances) : { message, remedy };
}

function create({ rows }: Settings): InterfaceLaw {
  const first = rows.findLastIndex(([, pressure]) => pressure === 0);
  const respond = (point: InterfacePoint): void => {
    const depth = -point.gap;
    if (depth >= rows[first][0] - point.touch) {
      let row = first;
      while (row < rows.length - 2 && depth > rows[row + 1][0]) {
        row++;
      }
      const slope = (rows[row + 1][1] - rows[row][1]) / (rows[row + 1][0] - rows[row][0]);
      point.state = contactState.slip;
      point.traction[0] = Math.max(rows[row][1] + slope * (depth - rows[row][0]), 0);
      point.tangent[0] = slope;
    }
  };
  return { historySize: 0, respond };
}

export const table = { schema, create, objection } satisfies NormalLawKind<Settings>;
