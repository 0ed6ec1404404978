import { gzipSync } from 'node:zlib';
import type { BrowserContext, Page } from 'playwright';

export interface Move {
  moveMs: number;
  /** From the same click, on a page with a chart in view. */
  drawnMs?: number;
}

/**
 * A tab that loads page after page keeps gigabytes of dead ones, and stalls for a second whenever it
 * collects them. A new tab has a new process.
 */
export async function inNewTab<Result>(
  context: BrowserContext,
  work: (page: Page) => Promise<Result>,
) {
  const page = await context.newPage();
  return work(page).finally(() => page.close());
}

/** With an empty cache, until React has taken the page over and no table waits for its rows. */
export async function open(page: Page, path: string) {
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
export async function scriptKbOf(page: Page): Promise<number> {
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

/** From the click until the new page has been painted, and until its charts have. */
function follow(page: Page, path: string): Promise<Move> {
  return page.evaluate(async (wanted) => {
    const links = [...document.querySelectorAll('a')];
    const everything = { subtree: true, childList: true, attributes: true };
    const startedAt = performance.now();
    links.find((link) => link.pathname === wanted)?.click();

    async function timeUntil(isDone: () => boolean) {
      // Asking at every frame would make the browser draw frames that it otherwise skips.
      await new Promise<void>((resolve, reject) => {
        const check = () => isDone() && resolve();

        new MutationObserver(check).observe(document, everything);
        setTimeout(() => reject(new Error(`${wanted} did not open.`)), 30_000);
        check();
      });
      await new Promise(requestAnimationFrame);

      // A task that is posted during a frame runs once that frame is laid out and painted.
      await scheduler.postTask(() => {}, { priority: 'user-blocking' });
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

/** The median of three. Each starts on a page that was loaded with an empty cache and is idle. */
export async function move(page: Page, from: string, path: string): Promise<Move> {
  const moves: Move[] = [];

  while (moves.length < 3) {
    await open(page, from);
    await page.waitForLoadState('networkidle');
    moves.push(await follow(page, path));
  }
  return moves.sort((a, b) => a.moveMs - b.moveMs)[1] ?? { moveMs: Number.NaN };
}
