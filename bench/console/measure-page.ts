import { gzipSync } from 'node:zlib';
import type { BrowserContext, Page } from 'playwright';

export interface Move {
  moveMs: number;
  /** From the same click, on a page that paints its first screen before the rest. */
  wholeMs?: number;
  /** From the same click, on a page with a chart in view. */
  drawnMs?: number;
}

/** Between two moves, as a quick reader would take. */
const readingMs = 400;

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

/** From the click until the new page has been painted, then its lower part, and then its charts. */
function follow(page: Page, path: string): Promise<Move> {
  return page.evaluate(async (wanted) => {
    const links = [...document.querySelectorAll('a')];
    const startedAt = performance.now();
    links.find((link) => link.pathname === wanted)?.click();

    async function timeUntil(isDone: () => boolean) {
      // Asking at every frame would make the browser draw frames that it otherwise skips.
      await new Promise<void>((resolve, reject) => {
        const observer = new MutationObserver(check);
        observer.observe(document, { subtree: true, childList: true, attributes: true });
        setTimeout(() => reject(new Error(`${wanted} did not open.`)), 30_000);
        check();

        function check() {
          if (!isDone()) return;
          observer.disconnect();
          resolve();
        }
      });
      await new Promise(requestAnimationFrame);

      // A task that is posted during a frame runs once that frame is laid out and painted.
      await scheduler.postTask(() => {}, { priority: 'user-blocking' });
      return performance.now() - startedAt;
    }

    const isWhole = () => !document.querySelector('[data-unfinished]');
    const moveMs = await timeUntil(
      () => location.pathname === wanted && !document.querySelector('main [aria-busy="true"]'),
    );
    const wholeMs = isWhole() ? undefined : await timeUntil(isWhole);

    const charts = [...document.querySelectorAll('main figure[aria-label]')].filter(
      (chart) => chart.getBoundingClientRect().top < innerHeight,
    );
    if (charts.length === 0) return { moveMs, wholeMs };

    return {
      moveMs,
      wholeMs,
      drawnMs: await timeUntil(() => charts.every((one) => one.querySelector('svg'))),
    };
  }, path);
}

async function medianOfThree(measure: () => Promise<Move>): Promise<Move> {
  const moves = [await measure(), await measure(), await measure()];
  return moves.sort((a, b) => a.moveMs - b.moveMs)[1] ?? { moveMs: Number.NaN };
}

/** The first move from a page that was loaded with an empty cache and is idle. */
export function firstMove(page: Page, from: string, path: string): Promise<Move> {
  return medianOfThree(async () => {
    await open(page, from);
    await page.waitForLoadState('networkidle');
    return follow(page, path);
  });
}

/** Goes back, and makes the last move again. The server renders the page anew. */
export function repeatedMove(page: Page, path: string): Promise<Move> {
  return medianOfThree(async () => {
    await page.goBack();
    await page.waitForTimeout(readingMs);
    return follow(page, path);
  });
}
