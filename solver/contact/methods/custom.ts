import { variant, type ValueOf } from '../../base/schema.ts';
import { choicesShape, type Choices, type MethodKind } from './method.ts';

const schema = variant(
  'custom',
  { label: 'Own combination', help: 'Each part of the method, chosen by itself.' },
  choicesShape,
);

export const customMethod = {
  schema,
  choices: (settings): Choices => settings,
} satisfies MethodKind<ValueOf<typeof schema>>;
