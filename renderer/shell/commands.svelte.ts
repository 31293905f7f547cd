import { untrack } from 'svelte';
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
