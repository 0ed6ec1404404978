import { expect } from '@playwright/test';
import { consoleRoutes } from '@/bench/support/routes';
import { can, roles } from '@/server/tenancy/access/roles';
import { readDemoFile } from '@/server/tenancy/accounts/demo-file';
import { test } from './support/cast';
import { crawl } from './support/crawl';
import { accessibilityFindings, hydrated } from './support/pages';
import { sharedAtrium } from './support/server';

const [desktop, phone] = [
  { width: 1440, height: 900 },
  { width: 390, height: 844 },
];

/** Most pages are seen by several roles, and so in several of these. */
const looks = [
  { colorScheme: 'light', locale: 'en-US' },
  { colorScheme: 'dark', locale: 'zh-CN' },
  { colorScheme: 'dark', locale: 'en-US' },
  { colorScheme: 'light', locale: 'zh-CN' },
];

/** They only read, and so see no page or state that axe has not seen as the reviewer or finance. */
const withoutAxe = ['viewer', 'analyst'];

function overflowOf(page) {
  return page.evaluate(async () => {
    // Charts follow a new width one frame late.
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
    return document.documentElement.scrollWidth - document.documentElement.clientWidth;
  });
}

/** A wide table may scroll within its frame, but not so far that a row's buttons are out of sight. */
function cutButtonsOn(page) {
  return page.evaluate(() =>
    [...document.querySelectorAll('main td button')]
      .filter((button) => {
        const frame = button.closest('table').parentElement;
        return button.getBoundingClientRect().right > frame.getBoundingClientRect().right;
      })
      .filter((button) => button.checkVisibility())
      .map((button) => button.ariaLabel ?? button.textContent),
  );
}

/** How a message shows an argument that it was not given. The demo's sample crash has the word too. */
const missingArgument = /.{0,40}(?<!properties of )(undefined|NaN)/;

/** Gives the routes that were reached. */
async function crawlAs(cast, role) {
  const demo = await readDemoFile(sharedAtrium().dataDir);
  const index = roles.indexOf(role);
  const look = looks[index % looks.length];
  const widths = [phone, desktop];

  const { context } = await cast.signedIn(demo.people[role], { ...look, viewport: desktop });
  const page = await context.newPage();
  const faults = [];
  const report = (fault) => faults.push(`${new URL(page.url()).pathname}: ${fault}`);
  page.on('console', (message) => message.type() === 'error' && report(message.text()));

  // The shop has something on every page, so it stands for the programs.
  const start = [`/programs/${demo.programs.shop.appid}`, '/'];
  const { broken, routes } = await crawl(page, { start, reloads: role === 'admin' }, async () => {
    await hydrated(page);
    await expect(page.locator('main [aria-busy="true"], [data-unfinished]')).toHaveCount(0);
    // Next.js streams the title after the page.
    await expect(page).toHaveTitle(/\S/);

    const [unfilled] = missingArgument.exec(await page.locator('main').innerText()) ?? [];
    if (unfilled) report(`a message lacks an argument: ${unfilled}`);

    // Each page starts at the width where the last one ended, so axe sees both in turn.
    for (const viewport of widths.reverse()) {
      await page.setViewportSize(viewport);
      const overflow = await overflowOf(page);
      if (overflow > 0) report(`scrolls ${overflow} px sideways at ${viewport.width} px`);

      const [cut] = await cutButtonsOn(page);
      if (cut) report(`“${cut}” is cut off at ${viewport.width} px`);
    }
    if (!withoutAxe.includes(role)) (await accessibilityFindings(page)).forEach(report);
  });

  expect([...broken, ...faults]).toEqual([]);
  return routes;
}

/** What one user did is not for the superapp's admin to see. */
const teamOnly = [
  '/programs/[appid]/crashes/[crashId]/occurrences/[occurrenceId]',
  '/programs/[appid]/logs/[launchId]',
];

test.describe.configure({ mode: 'parallel', timeout: 600_000 });

for (const role of roles.filter((one) => one !== 'admin')) {
  test(`every page that the ${role} can reach is sound`, { tag: '@soak' }, async ({ cast }) => {
    const reached = await crawlAs(cast, role);

    expect(reached.length).toBeGreaterThan(20);
    expect(teamOnly.filter((route) => reached.includes(route))).toEqual(
      can([role], 'logs.read') ? teamOnly : [],
    );
  });
}

test('the admin can reach every page but a single user’s, and each is sound', async ({ cast }) => {
  const reached = await crawlAs(cast, 'admin');

  expect(consoleRoutes.filter((route) => !reached.includes(route)).sort()).toEqual(teamOnly);
});
