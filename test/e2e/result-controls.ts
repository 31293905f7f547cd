import type { Locator, Page } from '@playwright/test';
import { expect, type RunningApp } from './launch.ts';
import { writeFile } from './shell-models.ts';

export const legendOf = (page: Page) => page.getByRole('figure', { name: 'Legend' });
export const sliderOf = (page: Page) => page.getByRole('slider', { name: 'Snapshot' });

export function press(page: Page, name: string) {
  return page.getByRole('button', { name, exact: true }).click();
}

export function choose(page: Page, name: string, label: string) {
  return page.getByRole('combobox', { name, exact: true }).selectOption({ label });
}

export async function importModel({ page, home, chooseFile }: RunningApp, model: object) {
  await chooseFile(writeFile(home, 'model.json', model));
  await press(page, 'Import deck or mesh…');
  await expect(page.getByRole('img', { name: 'Model view' })).toBeVisible();
}

/** Waits for the end of a run, and for the legend to have found its range. */
export async function expectSolved(page: Page, caption: string) {
  await expect(legendOf(page)).toBeVisible();
  await expect(legendOf(page)).toContainText(caption, { timeout: 90_000 });
  await expect(page.getByText(/^Solved in/)).toBeVisible({ timeout: 90_000 });
  await expectSettled(page);
}

export function expectSettled(page: Page) {
  const results = page.getByRole('tabpanel', { name: 'Results' });
  return expect(results.locator('[aria-busy="true"]')).toHaveCount(0);
}

/** A number that the window shows under a name. */
export function readout(within: Page | Locator, name: string) {
  return within.getByRole('status', { name, exact: true });
}

export function expectNear(shown: Locator, expected: number, share: number) {
  const error = async () => Math.abs(parseFloat(await shown.innerText()) / expected - 1);
  return expect.poll(error, { message: `near ${expected}` }).toBeLessThan(share);
}

export function turnTo(page: Page, name: string) {
  return page.getByRole('region', { name: 'Ask' }).getByRole('tab', { name }).click();
}

/** Into the boxes of a place in the Ask panel, such as "Point". */
export async function typePlace(page: Page, label: string, ...coordinates: (number | string)[]) {
  for (const [i, value] of coordinates.entries()) {
    const name = `${label} ${'XYZ'[i]}`;
    await page.getByRole('textbox', { name, exact: true }).fill(String(value));
  }
}

export async function typePoint(page: Page, ...coordinates: number[]) {
  await turnTo(page, 'History');
  await typePlace(page, 'Point', ...coordinates);
}

/** A cell of a table, by the first cell of its row and its own place in that row. */
export function cellIn(page: Page, table: string | RegExp, row: string, column = 1) {
  const first = page.getByRole('cell', { name: row, exact: true });
  const rows = page.getByRole('table', { name: table }).getByRole('row');
  return rows.filter({ has: first }).getByRole('cell').nth(column);
}
