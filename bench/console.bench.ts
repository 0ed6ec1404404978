import { type Browser, chromium, type Page } from 'playwright';
import { findChromium } from '@/runtime/headless/chromium';
import { ensureConsoleBuilt } from '@/server/entry/startup/console-build';
import { type DemoFile, readDemoFile } from '@/server/tenancy/accounts/demo-file';
import {
  firstMove,
  inNewTab,
  type Move,
  open,
  repeatedMove,
  scriptKbOf,
} from './console/measure-page';
import { startCommand, withScratch } from './support/installation';
import { percentile } from './support/measure';
import { routeOf } from './support/routes';

interface Figures extends Move {
  path: string;
  /** It has a chart, a diff or a simulator. */
  isHeavy: boolean;
  usableMs: number;
  repeatMs: number;
  scriptKb: number;
}

async function signedIn(browser: Browser, { url, people }: DemoFile) {
  const context = await browser.newContext({ baseURL: url });
  const { csrfToken } = await (await context.request.get('/api/auth/csrf')).json();
  const { email, password } = people.admin;

  await context.request.post('/api/auth/callback/credentials', {
    form: { csrfToken, email, password },
  });
  return context;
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

async function measure(page: Page, from: string, path: string): Promise<Figures> {
  const usableMs = await open(page, path);
  const scriptKb = await scriptKbOf(page);
  const heavy = page.locator('main figure[aria-label], main nav[aria-label="Files"], main iframe');
  const isHeavy = (await heavy.count()) > 0;

  const first = await firstMove(page, from, path);
  const repeatMs = (await repeatedMove(page, path)).moveMs;

  return { path, isHeavy, usableMs, scriptKb, repeatMs, ...first };
}

function report(
  label: string,
  pages: Figures[],
  key: 'usableMs' | 'moveMs' | 'repeatMs' | 'scriptKb',
  aim?: number,
) {
  const values = pages.map((page) => page[key]);
  const over = pages.filter((page) => aim !== undefined && page[key] >= aim);
  const [median, slow, most] = [50, 95, 100].map((share) => Math.round(percentile(values, share)));

  const aimText = aim === undefined ? '' : ` (aim: under ${aim})`;

  console.log(`${label}: median ${median}, p95 ${slow}, most ${most}${aimText}`);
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
    const context = await signedIn(browser, demo);

    const start = [`/programs/${demo.programs.shop.appid}`, `/superapps/${demo.superapp.id}`];
    const links = await inNewTab(context, (page) =>
      findPages(page, [...start, '/platform', '/account']),
    );
    const pages: Figures[] = [];

    for (const { path, from } of links) {
      pages.push(await inNewTab(context, (page) => measure(page, from, path)));
    }

    console.log(`${pages.length} pages, each opened once and reached six times by a link`);
    report('Usable, in ms', pages, 'usableMs', 1000);
    report('A first move, in ms', pages, 'moveMs', 200);
    report('The same move again, in ms', pages, 'repeatMs', 200);
    for (const { path, wholeMs, drawnMs } of pages) {
      if (wholeMs)
        console.log(`The lower part is painted after ${Math.round(wholeMs)} ms: ${routeOf(path)}`);
      if (drawnMs)
        console.log(`Charts in view are drawn after ${Math.round(drawnMs)} ms: ${routeOf(path)}`);
    }

    const plain = pages.filter(({ isHeavy }) => !isHeavy);
    report(`Gzipped script of ${plain.length} plain pages, in KB`, plain, 'scriptKb');
  });
}
