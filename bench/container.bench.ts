import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { type Browser, chromium, type Page } from 'playwright';
import { findChromium } from '@/runtime/headless/chromium';
import { packageRoot } from '@/server/package-root';
import { startCommand, withScratch } from './support/installation';
import { percentile } from './support/measure';

const runs = 9;

interface Launch {
  type: string;
  cached: boolean;
  durationMs: number;
}

/** From the tap in the storefront to the first page drawn, as the container itself reports it. */
async function openShop(page: Page, appUrl: string, cached: boolean): Promise<number> {
  await page.goto(appUrl, { waitUntil: 'networkidle' });
  const launchIn = (body: { events: Launch[] } | null) =>
    body?.events.find(({ type }) => type === 'launch');

  const reporting = page.waitForResponse(
    (reply) => reply.url().endsWith('/events') && Boolean(launchIn(reply.request().postDataJSON())),
  );
  await page.getByRole('region', { name: 'Programs' }).getByText('Sample Tea Shop').click();

  const launch = launchIn((await reporting).request().postDataJSON());
  if (launch?.cached !== cached)
    throw new Error('The launch was not of the kind that is being measured.');

  // The container must forget this launch before the page goes, or it would be reported again.
  await page.evaluate(async () => {
    const settled = <Result>(request: IDBRequest<Result>) =>
      new Promise<Result>((resolve) => {
        request.onsuccess = () => resolve(request.result);
      });
    const { name = '' } =
      (await indexedDB.databases()).find((one) => one.name?.startsWith('atrium-container')) ?? {};
    const shelf = await settled(indexedDB.open(name));
    const events = IDBKeyRange.bound('event ', 'event \uffff');

    while (await settled(shelf.transaction('shelf').objectStore('shelf').count(events)));
  });
  return launch.durationMs;
}

/** The least that an app does: a channel that answers nothing, and `start` once the page has loaded. */
function poseAsApp(params: unknown): void {
  const start = JSON.stringify({ atrium: 1, secret: crypto.randomUUID(), method: 'start', params });

  Object.assign(window, { Atrium: { postMessage() {} } });
  addEventListener('load', () => Reflect.get(window, 'atriumShell')?.receive(start));
}

async function sizeOf(name: string): Promise<number> {
  const file = await readFile(join(packageRoot, 'dist', 'runtime', name));

  return Math.round(gzipSync(file).length / 1024);
}

/** Medians with a download, and from the cache. */
async function timeStarts(browser: Browser, appUrl: string, shellSettings?: object) {
  const [cold, cached]: [number[], number[]] = [[], []];

  for (let run = 0; run < runs; run++) {
    const context = await browser.newContext({
      viewport: { width: 375, height: 667 },
      locale: 'en',
    });
    const page = await context.newPage();

    if (shellSettings) await page.addInitScript(poseAsApp, shellSettings);

    cold.push(await openShop(page, appUrl, false));
    cached.push(await openShop(page, appUrl, true));
    await context.close();
  }

  return { cold: percentile(cold, 50), cached: percentile(cached, 50) };
}

async function measure(browser: Browser, appUrl: string): Promise<void> {
  const settings = await (await fetch(new URL('/app/settings', appUrl))).json();
  const own = await timeStarts(browser, appUrl);
  const shell = await timeStarts(browser, `${settings.server}/runtime/shell.html`, settings);
  const ratio = (start: keyof typeof own) => (shell[start] / own[start]).toFixed(2);

  console.log(
    `Container with runtime, gzipped: ${await sizeOf('container.js')} KB (aim: under 150)`,
  );
  console.log(`Cold start with a download: ${own.cold} ms (aim: under 800)`);
  console.log(`Cold start from the cache: ${own.cached} ms (aim: under 300)`);
  console.log(`Shell page, gzipped: ${await sizeOf('shell.html')} KB`);
  console.log(`The two starts in the shell: ${ratio('cold')} and ${ratio('cached')} times as long`);
}

/** The sample shop in the demo's sample superapp, on loopback. */
export default function run() {
  return withScratch(async (data, teardown) => {
    const { url: appUrl } = await startCommand(teardown, {
      flags: ['demo', '--port', '0', '--data', data],
      ready: /sample superapp is at (\S+)/,
    });
    const browser = await chromium.launch({ executablePath: findChromium() });
    teardown.add(() => browser.close());

    await measure(browser, appUrl);
  });
}
