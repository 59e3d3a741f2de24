// The main job on the page, as a user does it.

import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { plantedGraph } from './graph.mjs';

export const GRAPH = plantedGraph(120, 6, 0.4);

export const button = (page, name) => page.getByRole('button', { name, exact: true });

/** Runs in the page. */
export function dropFile(namesAndTexts) {
  const dataTransfer = new DataTransfer();
  for (let at = 0; at < namesAndTexts.length; at += 2)
    dataTransfer.items.add(new File([namesAndTexts[at + 1]], namesAndTexts[at]));
  document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
}

export async function openGraph(page) {
  await expect(button(page, 'Solve')).toBeVisible();
  await page.evaluate(dropFile, ['planted.col', GRAPH.text]);
  await expect(page.getByRole('heading', { name: 'planted.col' })).toBeVisible();
  await expect(page.getByRole('status')).toHaveText('Ready');
}

/** Fills in settings by their labels. */
export async function choose(page, { Method, Pace, Representation, ...numbers }) {
  const toggle = page.getByRole('button', { name: /^Settings/ });
  if ((await toggle.getAttribute('aria-expanded')) !== 'true') await toggle.click();
  if (Method) await page.getByLabel('Method', { exact: true }).selectOption({ label: Method });
  if (Pace) await page.getByLabel('Pace', { exact: true }).selectOption({ label: Pace });
  if (Representation) {
    const field = page.getByLabel('Representation', { exact: true });
    await page.locator('details', { has: field }).evaluate((details) => details.setAttribute('open', ''));
    await field.selectOption({ label: Representation });
  }
  const budget = page.locator('details', { has: page.getByLabel('Threads', { exact: true }) });
  await budget.evaluate((details) => details.setAttribute('open', ''));
  for (const [label, value] of Object.entries(numbers)) {
    await page.getByLabel(label, { exact: true }).fill(String(value));
    await page.getByLabel(label, { exact: true }).blur();
  }
}

export async function solve(page, verdict = 'Solved') {
  await button(page, 'Solve').click();
  await expect(page.getByRole('status')).toContainText(verdict);
}

/** `frame` is where the button is, if that is not the page itself. */
export async function downloadResult(page, frame = page) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(frame, 'Download result').click()]);
  return JSON.parse(readFileSync(await download.path(), 'utf8'));
}
