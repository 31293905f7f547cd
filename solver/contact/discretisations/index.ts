import { oneOf } from '../../base/schema.ts';
import { mortar } from './mortar.ts';

export const discretisationKinds = [mortar] as const;

export const discretisationSchema = oneOf(
  { label: 'Discretisation', help: 'Where the gap is measured, and where the pressure acts.' },
  discretisationKinds,
);
