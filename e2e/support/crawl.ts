import { expect, type Page } from '@playwright/test';
import { routeOf } from '@/bench/support/routes';
import { visit } from './pages';

/** A long table links to many pages of one kind. So many of them are asked for. */
const linksPerRoute = 3;

/** Those that stay in the console. Downloads are left to their own specs. */
function linksOn(page: Page) {
  return page.$$eval('a[href]:not([download])', (links: HTMLAnchorElement[]) =>
    links.filter((link) => link.origin === location.origin).map((link) => link.pathname),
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

/**
 * Follows links from the home page and the menus. The first page of each route is opened and handed
 * to `inspect`. Further links are only asked for.
 */
export async function crawl(
  page: Page,
  start: string[],
  inspect: (route: string) => Promise<void>,
) {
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
    const reply = await (isOpened ? page.goto(path) : page.request.get(path));
    if (!reply.ok()) broken.push(`${source} links to ${path}: ${reply.status()}`);
    if (!reply.ok() || !isOpened) continue;

    await inspect(route);
    for (const link of await linksOn(page)) if (!foundOn.has(link)) foundOn.set(link, path);
  }

  return { broken, routes: [...counts.keys()] };
}
