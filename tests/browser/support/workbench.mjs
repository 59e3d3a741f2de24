// The workbench, as its tests use it.

import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { inflateSync } from 'node:zlib';
import { test as base, expect } from '@playwright/test';
import { button } from './job.mjs';

/** Begins on the first screen, and fails on any error that the page leaves uncaught or logs. */
export const test = base.extend({
  page: async ({ page }, use) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.stack));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    await page.goto('./');
    await expect(status(page)).toHaveText('Ready');
    await use(page);
    expect(errors).toEqual([]);
  },
});

export const status = (page) => page.getByRole('status');
export const title = (page, name) => page.getByRole('heading', { name, level: 2 });
export const tab = (page, name) => page.getByRole('tab', { name, exact: true });
export const rows = (page, list) => page.getByRole('listbox', { name: list }).getByRole('option');

/** The values in the list of the assignment, whose code may still be on its way. */
export async function listedValues(page) {
  const values = rows(page, 'Assignment').locator('.list-value');
  await expect(values.first()).toBeVisible();
  return values.allInnerTexts();
}

/** A file of the public corpus. Without the corpus the test is skipped, but in CI it fails. */
export function corpusFile(name) {
  const root = process.env.ATOLL_CORPUS;
  const file = root && join(resolve(import.meta.dirname, '../../..', root), name);
  test.skip(!process.env.CI && !(file && existsSync(file)), 'ATOLL_CORPUS does not name the corpus');
  return file;
}

export const pick = (page, name, text) =>
  page.getByLabel('Open instance').setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });

export async function openText(page, name, text) {
  await pick(page, name, text);
  await expect(title(page, name)).toBeVisible();
}

export async function openExample(page, name) {
  await button(page, 'Examples').click();
  await page.getByRole('dialog').getByRole('button', { name }).click();
  await expect(status(page)).toHaveText('Ready');
}

/** Fills in the generator's fields by their labels, and submits them. */
export async function generate(page, family, fields) {
  await button(page, 'Generate').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Family').selectOption({ label: family });
  for (const [label, value] of Object.entries(fields)) {
    const field = dialog.getByLabel(label, { exact: true });
    await (typeof value === 'boolean' ? field.setChecked(value) : field.fill(String(value)));
  }
  await button(page, 'Generate problem').click();
}

/** The name and the bytes of the file that a button saves. */
export async function saved(page, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

export const figure = async (page, name) =>
  Number((await page.locator(`dt:text-is("${name}") + dd`).innerText()).replaceAll(',', ''));

export const editor = (page) => page.getByRole('textbox', { name: 'Problem text' });
export const editorText = async (page) => (await page.locator('.cm-line').allTextContents()).join('\n');
export const changes = (page) => page.getByRole('region', { name: 'Changes' });

/** Replaces the editor's text. */
export async function write(page, text) {
  await editor(page).press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}

/** Pins a variable at the value that is shown. */
export async function pin(page, name) {
  await tab(page, 'Assignment').click();
  // The list draws only the rows that are in sight.
  await page.getByLabel('Search variables').fill(`${name}=`);
  await rows(page, 'Assignment')
    .filter({ has: page.getByText(name, { exact: true }) })
    .click();
  await page.locator('.list-search').getByRole('button', { name: 'Pin', exact: true }).click();
  await expect(changes(page)).toContainText(`Pinned: ${name}`);
  await page.getByLabel('Search variables').fill('');
}

/** The link that Copy link makes. */
export async function link(page) {
  await button(page, 'Copy link').click();
  const address = await page.getByLabel('Text to copy').inputValue();
  await button(page, 'Close sharing').click();
  return unpackLink(address);
}

/** A link with its header and the problem's text. */
export function unpackLink(address) {
  const [header, ...lines] = inflateSync(Buffer.from(address.split(/#run=\d+\./)[1], 'base64url'))
    .toString()
    .split('\n');
  return { address, ...JSON.parse(header), text: lines.join('\n') };
}

/** Four variables that must all differ, on three values: exactly one pair is equal at best. */
export const PIGEONS = 'var a, b, c, d in 1..3\na != b\na != c\na != d\nb != c\nb != d\nc != d\n';
