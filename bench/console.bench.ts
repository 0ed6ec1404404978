import { gzipSync } from 'node:zlib';
import { type Browser, chromium, type Page } from 'playwright';
import { findChromium } from '@/runtime/headless/chromium';
import { type DemoFile, readDemoFile } from '@/server/demo/demo-file';
import { ensureConsoleBuilt } from '@/server/startup/console-build';
import { startCommand, withScratch } from './support/installation';
import { percentile } from './support/measure';
import { routeOf } from './support/routes';

interface Figures {
  path: string;
  /** It has a chart, a diff or a simulator. */
  isHeavy: boolean;
  usableMs: number;
  scriptKb: number;
  moveMs: number;
  /** From the same click, on a page with a chart in view. */
  drawnMs?: number;
}

async function signedIn(browser: Browser, { url, people }: DemoFile) {
  const context = await browser.newContext({ baseURL: url });
  const { csrfToken } = await (await context.request.get('/api/auth/csrf')).json();
  const { email, password } = people.admin;

  await context.request.post('/api/auth/callback/credentials', {
    form: { csrfToken, email, password },
  });
  return context.newPage();
}

/** With an empty cache, until React has taken the page over and no table waits for its rows. */
async function open(page: Page, path: string) {
  const session = await page.context().newCDPSession(page);
  await session.send('Network.clearBrowserCache');
  await page.goto(path, { waitUntil: 'commit' });

  const usable = await page.waitForFunction(() => {
    const main = document.querySelector('main');
    const isLive = main && Object.keys(main).some((key) => key.startsWith('__reactProps'));
    return isLive && !main.querySelector('[aria-busy="true"]') && performance.now();
  });
  await session.detach();
  return Number(await usable.jsonValue());
}

const scriptSizes = new Map<string, number>();

/** All that the page has fetched by the time it is idle, and not only what its HTML names. */
async function scriptKbOf(page: Page): Promise<number> {
  await page.waitForLoadState('networkidle');
  const fetched = await page.evaluate(() =>
    performance.getEntriesByType('resource').map(({ name }) => name),
  );

  let total = 0;
  for (const url of new Set(fetched.filter((name) => name.endsWith('.js')))) {
    const size = scriptSizes.get(url) ?? gzipSync(await (await fetch(url)).bytes()).length;
    scriptSizes.set(url, size);
    total += size;
  }
  return total / 1024;
}

/** From the click until the frame after the new page is in place, and after its charts are. */
function follow(page: Page, path: string): Promise<Pick<Figures, 'moveMs' | 'drawnMs'>> {
  return page.evaluate(async (wanted) => {
    const links = [...document.querySelectorAll('a')];
    const startedAt = performance.now();
    links.find((link) => link.pathname === wanted)?.click();

    async function timeUntil(isDone: () => boolean) {
      while (!isDone()) {
        if (performance.now() - startedAt > 30_000) throw new Error(`${wanted} did not open.`);
        await new Promise(requestAnimationFrame);
      }
      await new Promise(requestAnimationFrame);
      return performance.now() - startedAt;
    }

    const moveMs = await timeUntil(
      () => location.pathname === wanted && !document.querySelector('main [aria-busy="true"]'),
    );

    const charts = [...document.querySelectorAll('main figure[aria-label]')].filter(
      (chart) => chart.getBoundingClientRect().top < innerHeight,
    );
    if (charts.length === 0) return { moveMs };

    return {
      moveMs,
      drawnMs: await timeUntil(() => charts.every((one) => one.querySelector('svg'))),
    };
  }, path);
}

/** One page of each route, with the page that links to it. The walk also warms the server up. */
async function findPages(page: Page, start: string[]) {
  const found = new Map(start.map((path) => [routeOf(path), { path, from: '' }]));

  for (const { path: from } of found.values()) {
    await open(page, from);
    const links = await page.$$eval('a', (all) => all.map((link) => link.pathname));

    for (const path of links) {
      const route = routeOf(path);
      if (route && route !== '/' && !found.has(route)) found.set(route, { path, from });
    }
  }
  return [...found.values()].filter(({ from }) => from);
}

function report(
  label: string,
  pages: Figures[],
  key: 'usableMs' | 'moveMs' | 'scriptKb',
  aim: number,
) {
  const values = pages.map((page) => page[key]);
  const over = pages.filter((page) => page[key] >= aim);
  const [median, slow, most] = [50, 95, 100].map((share) => Math.round(percentile(values, share)));

  console.log(`${label}: median ${median}, p95 ${slow}, most ${most} (aim: under ${aim})`);
  for (const page of over) console.log(`  ${Math.round(page[key])} ${routeOf(page.path)}`);
}

/** The demo's pages, as its admin sees them on loopback. */
export default function run() {
  return withScratch(async (data, teardown) => {
    const flags = ['demo', '--port', '0', '--data', data];
    const env = { ...process.env, ATRIUM_LOG_LEVEL: 'warn' };
    await ensureConsoleBuilt();

    const startedAt = performance.now();
    await startCommand(teardown, { flags, env, ready: /sample superapp is at (\S+)/ });
    const seconds = (performance.now() - startedAt) / 1000;
    console.log(`A new demo starts in ${seconds.toFixed(1)} s (aim: under 30)`);

    const demo = await readDemoFile(data);
    if (!demo) throw new Error('The demo wrote no demo.json.');

    const browser = await chromium.launch({ executablePath: findChromium() });
    teardown.add(() => browser.close());
    const page = await signedIn(browser, demo);

    const start = [`/programs/${demo.programs.shop.appid}`, `/superapps/${demo.superapp.id}`];
    const pages: Figures[] = [];

    for (const { path, from } of await findPages(page, [...start, '/platform', '/account'])) {
      const usableMs = await open(page, path);
      const scriptKb = await scriptKbOf(page);
      const heavy = page.locator(
        'main figure[aria-label], main nav[aria-label="Files"], main iframe',
      );
      const isHeavy = (await heavy.count()) > 0;

      await open(page, from);
      await page.waitForLoadState('networkidle');
      pages.push({ path, isHeavy, usableMs, scriptKb, ...(await follow(page, path)) });
    }

    console.log(`${pages.length} pages, each opened once and reached once by a link`);
    report('Usable, in ms', pages, 'usableMs', 1000);
    report('A move, in ms', pages, 'moveMs', 200);
    for (const { path, drawnMs } of pages) {
      if (drawnMs)
        console.log(`Charts in view are drawn after ${Math.round(drawnMs)} ms: ${routeOf(path)}`);
    }

    const plain = pages.filter(({ isHeavy }) => !isHeavy);
    report(`Gzipped script of ${plain.length} plain pages, in KB`, plain, 'scriptKb', 250);
  });
}
