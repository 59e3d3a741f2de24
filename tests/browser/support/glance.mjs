// Reads and works the workbench from inside the page, for a test that does so hundreds of times.
// Playwright's own actions each wait for several frames.

import { unpackLink } from './workbench.mjs';

/** Runs in the page. A download goes no further than its content, which saves the browser's work on a file. */
async function gather({ withLink }) {
  const one = (selector) => document.querySelector(selector);
  const all = (selector) => [...document.querySelectorAll(selector)];
  const nameOf = (button) => button.ariaLabel ?? button.textContent.trim();
  const control = (name) => all('button:enabled').find((button) => nameOf(button) === name);

  /** A press comes to nothing if the problem is replaced meanwhile. The caller then looks again. */
  async function until(find) {
    for (let tries = 0; tries < 400; tries++) {
      if (find()) return find();
      await new Promise((resolve) => setTimeout(resolve, 4));
    }
    throw new Error(`waited in vain for ${find}`);
  }

  async function address() {
    const field = () => one('[aria-label="Text to copy"]');
    control('Close sharing')?.click();
    await until(() => !field());
    control('Copy link').click();
    const { value } = await until(field);
    control('Close sharing').click();
    return value;
  }

  async function result() {
    if (!control('Download result')) return undefined;
    let file;
    URL.createObjectURL = (blob) => {
      file = blob;
      return '#';
    };
    HTMLAnchorElement.prototype.click = () => {};
    control('Download result').click();
    return JSON.parse(await (await until(() => file)).text());
  }

  const said = one('[role=status]').textContent;
  const taken = { address: withLink ? await address() : undefined, result: await result() };
  if (one('[role=status]').textContent !== said) throw new Error(`the status has moved on from ${said}`);
  const figure = (term) => [term.textContent, Number(term.nextElementSibling.textContent.replaceAll(',', ''))];
  return {
    ...taken,
    said,
    figures: Object.fromEntries(all('.figures dt').map(figure)),
    strip: one('[aria-label=Changes]')?.textContent,
    listed: all('[aria-label=Changes] li:has(button)').length,
    typed: one('.cm-content')
      ? all('.cm-line')
          .map((line) => line.textContent)
          .join('\n')
      : undefined,
    offered: all('button:enabled').map(nameOf),
  };
}

export async function glance(page, { withLink = true } = {}) {
  const { address, ...seen } = await page.evaluate(gather, { withLink });
  return { ...seen, link: address && unpackLink(address) };
}

/** Runs in the page. */
function pressByName(name) {
  const controls = [...document.querySelectorAll('button:enabled')];
  controls.find((button) => (button.ariaLabel ?? button.textContent.trim()) === name).click();
}

/** Fails unless the button or tab is there and enabled. */
export const tap = (page, name) => page.evaluate(pressByName, name);

/** Opens the settings, and types into the fields that have these labels. */
export async function enter(page, values) {
  await page.evaluate(() => document.querySelector('.run-bar > [aria-expanded=false]')?.click());
  await page.locator('.settings').waitFor({ state: 'attached' });
  await page.evaluate((entries) => {
    for (const [name, value] of entries) {
      const { control } = [...document.querySelectorAll('label')].find((label) => label.textContent === name);
      control.value = value;
      for (const type of ['input', 'change']) control.dispatchEvent(new Event(type, { bubbles: true }));
    }
  }, Object.entries(values));
}
