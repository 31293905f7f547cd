import { variant } from '../../base/schema.ts';
import { keepShear, type Enforcement, type EnforcementKind } from './enforcement.ts';

const schema = variant(
  'none',
  { label: 'By the law alone', help: 'For a pressure law that has a stiffness of its own.' },
  {},
);

/** The stiffness serves only a friction law that has none. */
export const none = {
  schema,
  create: ({ cellStiffness }): Enforcement => ({
    stiffness: 40 * cellStiffness,
    prepare: keepShear,
  }),
} satisfies EnforcementKind;
