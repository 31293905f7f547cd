import { oneOf, type ValueOf } from '../base/schema.ts';
import { rigidObstacle } from './obstacles/entry.ts';
import { twoSides } from './two-sides.ts';

export const contactKinds = [twoSides, rigidObstacle] as const;

export const contactSchema = oneOf(
  { label: 'Contact', help: 'Faces that can press on something, slide over it and leave it.' },
  contactKinds,
);

export type Contact = ValueOf<typeof contactSchema>;
