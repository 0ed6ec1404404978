import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, type Page } from '@playwright/test';

const axeSource = readFileSync(
  createRequire(import.meta.url).resolve('axe-core/axe.min.js'),
  'utf8',
);

/** Waits until React has taken over the page. A click before that would be lost. */
export async function hydrated(page: Page) {
  async function untilHydrated() {
    const keysOfMain = () => Object.keys(document.querySelector('main') ?? {});

    while (!keysOfMain().some((key) => key.startsWith('__reactProps')))
      await new Promise((resolve) => setTimeout(resolve, 20));
  }

  // `waitForFunction` would have each page compile Playwright's large script a second time.
  await expect(() => page.evaluate(untilHydrated)).toPass({ intervals: [20], timeout: 60_000 });
}

export async function visit(page: Page, path: string) {
  const response = await page.goto(path);
  await hydrated(page);
  return response;
}

const sameOnEachPage = ['aside li:not(:has([aria-current]))', 'aside + header'];
const checkedBars = new Set<string>();

/** The sidebar and top bar are half of axe's work, so it sees each look of theirs only once. */
async function hasCheckedBars(page: Page) {
  const look = await page.evaluate(() => {
    const bars = [...document.querySelectorAll('aside, aside + header')];
    const markup = bars.map((bar) => bar.outerHTML.replace(' aria-current="page"', ''));
    const isCovered = Boolean(document.querySelector('[role="dialog"], [role="menu"]'));

    return JSON.stringify([innerWidth, document.documentElement.className, isCovered, markup]);
  });

  const isChecked = checkedBars.has(look);
  checkedBars.add(look);
  return isChecked;
}

/** WCAG 2.2 AA, as far as axe can tell. */
export async function accessibilityFindings(page: Page): Promise<string[]> {
  const exclude = (await hasCheckedBars(page)) ? sameOnEachPage : [];
  if (!(await page.evaluate("'axe' in window"))) await page.evaluate(axeSource);

  return page.evaluate(async (exclude) => {
    // Half-way through a fade, any text has too little contrast.
    const isFading = ({ playState, effect }) =>
      playState === 'running' && effect.getTiming().iterations !== Infinity;
    while (document.getAnimations().some(isFading)) await new Promise(requestAnimationFrame);

    // Further down, whatever happens to lie under the sticky header would count as too small to press.
    const { scrollY } = window;
    scrollTo({ top: 0 });

    const { violations } = await globalThis.axe.run(
      { exclude },
      {
        runOnly: ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'],
        resultTypes: ['violations'],
        reporter: 'no-passes',
        selectors: false,
        // A frame holds somebody's program.
        iframes: false,
      },
    );
    scrollTo({ top: scrollY });

    return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`));
  }, exclude);
}

export async function expectAccessible(page: Page, title = /Atrium/) {
  await expect(page).toHaveTitle(title);
  expect(await accessibilityFindings(page), page.url()).toEqual([]);
}

/** Reads the value in an open reveal-once dialog, and closes it. */
export async function takeSecret(page: Page) {
  const dialog = page.getByRole('dialog').filter({ hasText: 'This is shown only once' });
  const secret = await dialog.locator('code').first().innerText();

  await dialog.getByRole('button', { name: 'Done' }).click();
  await page.getByRole('button', { name: 'I have saved it' }).click();
  await expect(page.getByText('This is shown only once')).toHaveCount(0);
  return secret;
}

/** Chooses from the "…" menu of the row with this name, and returns the dialog that opens. */
export async function chooseAction(page: Page, name: string, action: string) {
  await page.getByRole('button', { name: `Actions for ${name}` }).click();
  await page.getByRole('menuitem', { name: action }).click();
  return page.getByRole('dialog');
}

export async function fillSignIn(page: Page, { email, password }) {
  await page.getByLabel('E-mail address').fill(email);
  await page.getByLabel('Password', { exact: true }).fill(password);
  await page.getByRole('button', { name: 'Sign in', exact: true }).click();
}
