import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { packageRoot } from '@/server/package-root';
import { test } from './support/cast';
import { expectAccessible, fillSignIn, visit } from './support/pages';

/** Read from the routes, so that a new page is covered as soon as it exists. */
function pagesUnder(folder: string, id = '') {
  const files = readdirSync(join(packageRoot, 'app/(console)', folder), { recursive: true });
  const pages = files.filter((file) => file.endsWith('page.tsx'));
  expect(pages).not.toEqual([]);

  return pages.map((file) => `/${folder}/${file}`.replace('/page.tsx', '').replace(/\[\w+]/g, id));
}

async function expectStatus({ context }, paths: string[], status: number) {
  for (const path of paths) {
    expect((await context.request.get(path)).status(), path).toBe(status);
  }
}

test('a stranger is sent from every page to sign in', async ({ cast }) => {
  const { context } = await cast.visitor();
  const folders = ['superapps', 'teams', 'platform', 'account'];

  for (const path of folders.flatMap((folder) => pagesUnder(folder, 'any'))) {
    const reply = await context.request.get(path, { maxRedirects: 0 });
    expect(reply.headers().location, path).toBe(`/sign-in?next=${encodeURIComponent(path)}`);
  }
});

test("another tenant's pages, and the platform's, are not found", async ({ cast }) => {
  const superapp = await cast.superapp();
  const team = await cast.team(superapp);
  const { admin: outsider } = await cast.superapp();

  const superappPages = pagesUnder('superapps', superapp.id);
  const teamPages = pagesUnder('teams', team.id);

  // A plug-in's page needs a plug-in, and is opened by the crawl.
  const ownPages = [...superappPages, ...teamPages].filter((path) => !path.includes('/plugins/'));

  await expectStatus(superapp.admin, ownPages, 200);
  await expectStatus(outsider, [...superappPages, ...teamPages, ...pagesUnder('platform')], 404);
  await expectStatus(team.owner, superappPages, 404);

  const page = await outsider.open(`/teams/${team.id}/members`);
  await expect(page.getByRole('heading')).toHaveText('Page not found');
  await expect(page.getByRole('main')).toHaveCount(1);
  await expect(page.locator('aside')).toContainText(outsider.name);
  expect(await page.content()).not.toContain(team.name);
  await expectAccessible(page, /^Page not found/);

  for (const path of ['/programs/missing/versions', `/superapps/${superapp.id}`, '/platform']) {
    await visit(page, path);
    await expect(page, path).toHaveTitle(/^Page not found/);
  }
});

test('a viewer is neither offered nor given the audit log and settings', async ({ cast }) => {
  const { id, admin } = await cast.superapp();
  const viewer = await cast.member(admin, id, 'viewer');

  const page = await viewer.open(`/superapps/${id}`);
  const links = page.getByRole('navigation', { name: 'Main navigation' }).getByRole('link');
  await expect(links.filter({ hasText: 'Members' })).toBeVisible();
  await expect(links.filter({ hasText: /Audit log|Settings/ })).toHaveCount(0);

  await expectStatus(viewer, [`/superapps/${id}/audit`, `/superapps/${id}/settings`], 404);
  await visit(page, `/superapps/${id}/audit`);
  await expect(page).toHaveTitle(/^Page not found/);
  await expectStatus(viewer, [`/api/v1/audit.csv?placeId=${id}`], 403);

  const reviewer = await cast.member(admin, id, 'reviewer');
  const desk = await reviewer.open(`/superapps/${id}`);
  for (const path of [`/superapps/${id}/payments/orders`, '/platform/mail']) {
    await visit(desk, path);
    await expect(desk, path).toHaveTitle(/^Page not found/);
  }
});

test('sign-in leads only to a page of the console', async ({ cast }) => {
  const { id, admin } = await cast.superapp();
  const page = await (await cast.visitor()).open('/sign-in?next=//127.0.0.1:1/');

  await fillSignIn(page, admin);
  await expect(page).toHaveURL(`/superapps/${id}`);
});

test('a made-up link says that it does not work, in Chinese too', async ({ cast }) => {
  const page = await (await cast.visitor({ locale: 'zh-CN' })).open('/sign-in');

  for (const kind of ['setup', 'invite', 'reset', 'apply']) {
    await visit(page, `/${kind}/made-up`);
    await expect(page.getByRole('heading')).toHaveText('此链接已失效');
  }
});
