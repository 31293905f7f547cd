import { MediaQuery } from 'svelte/reactivity';

export type Scheme = 'light' | 'dark';

/** The main process makes this query follow the choice in the View menu. */
const prefersDark = new MediaQuery('prefers-color-scheme: dark');
const resolved = new Map<string, string>();

/** The theme on show. An effect that reads it runs again when it changes. */
export function currentScheme(): Scheme {
  return prefersDark.current ? 'dark' : 'light';
}

/**
 * A CSS colour such as `var(--text)` as `rgb(27, 36, 48)`, which a canvas can take.
 * Without a scheme it follows the theme, as `currentScheme` does.
 */
export function themeColour(colour: string, scheme = currentScheme()): string {
  const key = `${scheme} ${colour}`;
  let known = resolved.get(key);
  if (known === undefined) {
    const probe = document.body.appendChild(document.createElement('i'));
    probe.style.colorScheme = scheme;
    probe.style.color = colour;
    known = getComputedStyle(probe).color;
    probe.remove();
    resolved.set(key, known);
  }
  return known;
}
