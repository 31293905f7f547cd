import { getContext, setContext, untrack } from 'svelte';
import { SvelteSet } from 'svelte/reactivity';
import type { MenuCommand } from '../../main/app/bridge.ts';

interface Offer {
  readonly command: MenuCommand;
  readonly action: () => unknown;
}

const offers = new SvelteSet<Offer>();

/**
 * Enables an item of the menus, and obeys it, while the calling component is there and `applies`.
 * The items are in main/app/commands.ts.
 */
export function offerCommand(
  command: MenuCommand,
  action: () => unknown,
  applies: () => boolean = () => true,
): void {
  const offer = { command, action };
  const isOffered = $derived(applies());
  $effect(() => {
    if (isOffered) {
      untrack(() => offers.add(offer));
      return () => offers.delete(offer);
    }
  });
}

export function offeredCommands(): MenuCommand[] {
  return [...offers].map(({ command }) => command);
}

/** Of two offers, the later one is taken. */
export function obeyOffered(command: MenuCommand): void {
  [...offers].findLast((offer) => offer.command === command)?.action();
}

const inFront = Symbol('in front');

export function setInFront(isShown: () => boolean): void {
  setContext(inFront, isShown);
}

/** As `offerCommand`, and only while the component's tab is the one on show. */
export function offerInFront(
  command: MenuCommand,
  action: () => unknown,
  applies: () => boolean = () => true,
): void {
  const isShown = getContext<(() => boolean) | undefined>(inFront) ?? (() => true);
  offerCommand(command, action, () => isShown() && applies());
}
