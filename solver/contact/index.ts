import { oneOf, type ValueOf } from '../base/schema.ts';
import { twoSides } from './two-sides.ts';

export const contactKinds = [twoSides] as const;

export const contactSchema = oneOf(
  { label: 'Contact', help: 'Faces that can press on something, slide over it and leave it.' },
  contactKinds,
);

export type Contact = ValueOf<typeof contactSchema>;
