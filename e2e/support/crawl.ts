import { expect, type Page } from '@playwright/test';
import { routeOf } from '@/bench/support/routes';
import { visit } from './pages';

/** A long table links to many pages of one kind. So many of them are asked for. */
const linksPerRoute = 3;

/** Those that stay in the console. Downloads are left to their own specs. */
function linksOn(page: Page) {
  return page.evaluate(() =>
    [...document.querySelectorAll<HTMLAnchorElement>('a[href]:not([download])')]
      .filter((link) => link.origin === location.origin)
      .map((link) => link.pathname),
  );
}

async function linksInMenus(page: Page) {
  const links = [];

  for (const button of await page.locator('aside [aria-haspopup="menu"]').all()) {
    await button.click();
    await expect(page.getByRole('menu')).toBeVisible();
    links.push(...(await linksOn(page)));
    await page.keyboard.press('Escape');
    await expect(page.getByRole('menu')).toHaveCount(0);
  }
  return links;
}

/** As a click on a link does. The address changes once the new page is in place. */
async function moveTo(page: Page, path: string, endsAt: string) {
  await page.evaluate((wanted) => globalThis.next.router.push(wanted), path);
  await page.waitForURL(endsAt);
}

/**
 * Follows links from the home page and the menus. The first page of each route is opened and handed
 * to `inspect`. Further links are only asked for. `reloads` loads each page anew, which also tries
 * its hydration and takes twice as long.
 */
export async function crawl(page: Page, { start, reloads }, inspect: () => Promise<void>) {
  await visit(page, '/');
  const foundOn = new Map([...start, ...(await linksInMenus(page))].map((path) => [path, '/']));
  const counts = new Map<string, number>();
  const broken = [];

  // A Map's iterator also reaches what is added on the way.
  for (const [path, source] of foundOn) {
    const route = routeOf(path);
    const count = (counts.get(route ?? path) ?? 0) + 1;
    counts.set(route ?? path, count);
    if (count > linksPerRoute) continue;

    const isOpened = route && count === 1;
    const reply = await (isOpened && reloads ? page.goto(path) : page.request.get(path));
    if (!reply.ok()) broken.push(`${source} links to ${path}: ${reply.status()}`);
    if (!reply.ok() || !isOpened) continue;

    if (!reloads) await moveTo(page, path, reply.url());
    await inspect();
    for (const link of await linksOn(page)) if (!foundOn.has(link)) foundOn.set(link, path);
  }

  return { broken, routes: [...counts.keys()] };
}
