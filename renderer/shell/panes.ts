const paneSelector =
  '[data-pane], aside, nav, section[aria-label], canvas[tabindex], [role="tabpanel"]';
const controlSelector = 'a[href], button, input, select, textarea, summary, [tabindex]';

function takesFocus(element: HTMLElement): boolean {
  return (
    element.tabIndex >= 0 &&
    !element.matches(':disabled, [inert] *') &&
    element.checkVisibility({ visibilityProperty: true })
  );
}

/** The sections of a side panel count as that panel. */
function paneOf(element: Element): Element | null {
  return element.closest('aside') ?? element.closest(paneSelector);
}

/** Moves the keyboard to the first control of the next pane of the window, or the previous. */
export function focusPane(step: 1 | -1): void {
  const scope = document.querySelector('[role="dialog"]') ?? document;
  const controls = [...scope.querySelectorAll<HTMLElement>(controlSelector)].filter(takesFocus);
  const panes = [...Map.groupBy(controls, paneOf)];
  const active = document.activeElement;
  const here = panes.findIndex(([pane]) => active !== document.body && pane === paneOf(active!));
  const next = here < 0 ? Math.min(step, 0) : (here + step) % panes.length;
  panes.at(next)?.[1][0].focus({ focusVisible: true });
}
