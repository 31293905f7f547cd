import type { GroupDescription } from '../../solver/base/describe-schema.ts';
import { kindOf } from '../../solver/base/schema.ts';
import { methodKinds } from '../../solver/contact/methods/index.ts';
import { usualChoices, type MethodKind } from '../../solver/contact/methods/method.ts';
import { startingGroup } from './starting-values.ts';

/**
 * A named method starts from its own defaults, since a setting of another would make it something
 * else. An own combination starts as the method before it, spelt out.
 */
export function switchMethod(method: { type: string } | undefined, to: GroupDescription): object {
  if (to.type !== 'custom') {
    return startingGroup(to);
  }
  const choices = method
    ? kindOf<MethodKind<unknown>>(methodKinds, method.type).choices(method)
    : usualChoices;
  // A document has no keys without a value.
  return JSON.parse(JSON.stringify({ ...choices, type: to.type })) as object;
}
