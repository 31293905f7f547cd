import type { Page } from '@playwright/test';
import axe from 'axe-core';
import { expect } from './launch.ts';

/** Checks what is on show against WCAG 2.1 A and AA: names, roles, contrast and keyboard reach. */
export async function expectAccessible(page: Page) {
  if (!(await page.evaluate(() => 'axe' in window))) {
    await page.evaluate(axe.source);
  }
  const faults = await page.evaluate(async () => {
    const { violations } = await Reflect.get(window, 'axe').run({
      runOnly: ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa'],
      // An experimental rule, which takes "Max" for no part of "Take the maximum".
      rules: { 'label-content-name-mismatch': { enabled: false } },
      resultTypes: ['violations'],
      preload: false,
    });
    return violations.flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html.slice(0, 160)} ${failureSummary}`),
    );
  });
  expect.soft(faults).toEqual([]);
}
