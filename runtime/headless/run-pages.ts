import { mkdir } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { type Browser, chromium, type Page } from 'playwright';
import type { RuntimeEvent } from '@/runtime/shared/events';
import { browserApis, needsNative, serviceApis } from '@/runtime/shared/host-apis';
import { messageOf } from '@/runtime/shared/values';
import { findChromium } from './chromium';
import { kindOf, localManifest, type StageFiles, serveStage, stageUrl } from './stage';
import { type Visit, visitPage } from './visit-page';

export interface PageResult {
  path: string;
  /** The page's own content is visible, bars aside. */
  rendered: boolean;
  errors: string[];
  /** API failures that the program did not catch. Without network or user, many calls must fail. */
  uncaughtFailures: string[];
  screenshot: string | null;
  /** The page that the program opened in its place. */
  redirectedTo?: string;
  startMs?: number;
}

export interface RunResult {
  pages: PageResult[];
  calls: string[];
  requests: string[];
  unsupported: string[];
}

const phone = { width: 375, height: 667 };
const startLimitMs = 15_000;
const pageLimitMs = 25_000;
const maxErrors = 20;

/** These fail here for want of a container, but the runtime has them. */
const withContainer = [...Object.keys(serviceApis), ...browserApis, ...Object.keys(needsNative)];

const browserArguments = [
  // Nothing resolves, addresses included, whatever gets past the sandbox and the routes.
  '--host-resolver-rules=MAP * ~NOTFOUND',
  '--no-proxy-server',
  '--js-flags=--max-old-space-size=512',
  '--disable-gpu',
];

/** With no GPU, Chromium offers WebGL only when asked. That compiles shaders, so only games get it. */
const softwareWebGl = ['--enable-unsafe-swiftshader'];

/** Opens each page in a browser that has a fresh profile, no network and none of our environment. */
export async function runPages(
  files: StageFiles,
  options: { outDir?: string; maxPages?: number },
): Promise<RunResult> {
  const executablePath = findChromium();

  if (!executablePath)
    throw new Error(
      'Running a program needs Chromium. Install it, or set ATRIUM_CHROMIUM to its path.',
    );
  if (options.outDir) await mkdir(options.outDir, { recursive: true });

  const isGame = kindOf(files.facts) === 'game';
  const browser = await launchBrowser(executablePath, isGame ? softwareWebGl : []);

  // A game has no pages, and counts as one.
  const paths = isGame ? ['game.js'] : files.facts.pages;
  const pages: PageResult[] = [];
  const events: RuntimeEvent[] = [];
  let tab: Page | undefined;

  try {
    for (const [index, path] of paths.slice(0, options.maxPages).entries()) {
      const name = `${String(index + 1).padStart(3, '0')}-${path.replace(/[^\w-]+/g, '_').slice(-120)}.png`;
      const screenshot = options.outDir ? resolve(join(options.outDir, name)) : null;

      tab ??= await openStage(browser, files);

      const visit = await visitWithin(tab, files, path, screenshot);

      events.push(...visit.events);
      pages.push(summarise(path, visit));

      // A program that hung or ran out of memory may have taken the tab with it.
      if (visit.events.some(({ type }) => type === 'crash')) {
        await tab.context().close();
        tab = undefined;
      }
    }
  } finally {
    await browser.close();
  }

  const distinct = (pick: (event: RuntimeEvent) => string | false) =>
    [...new Set(events.map(pick))].filter((one) => one !== false).sort();

  return {
    pages,
    calls: distinct((event) => event.type === 'api' && String(event.name)),
    requests: distinct((event) => event.type === 'network' && event.url),
    unsupported: distinct(
      (event) =>
        event.type === 'unsupported' && !withContainer.includes(event.name) && String(event.name),
    ),
  };
}

/** Chromium's own sandbox cannot start as root, or where user namespaces are forbidden. */
function launchBrowser(executablePath: string, more: string[]): Promise<Browser> {
  const options = {
    executablePath,
    args: [...browserArguments, ...more],
    env: { PATH: process.env.PATH ?? '' },
  };

  if (process.getuid?.() === 0) return chromium.launch(options);

  return chromium
    .launch({ ...options, chromiumSandbox: true })
    .catch(() => chromium.launch(options));
}

async function openStage(browser: Browser, files: StageFiles): Promise<Page> {
  const context = await browser.newContext({
    viewport: phone,
    acceptDownloads: false,
    serviceWorkers: 'block',
  });

  await context.route('**', (route) => route.abort());
  await serveStage(context, files);

  const tab = await context.newPage();

  await tab.goto(stageUrl);

  return tab;
}

async function visitWithin(
  tab: Page,
  { facts }: StageFiles,
  path: string,
  screenshot: string | null,
) {
  const timer = setTimeout(
    () => tab.context().close({ reason: 'The page took too long.' }),
    pageLimitMs,
  );

  try {
    const visit = await tab.evaluate(visitPage, {
      manifest: localManifest(facts),
      path,
      limitMs: startLimitMs,
    });

    if (visit.events.some(({ type }) => type === 'landscape'))
      await tab.setViewportSize({ width: phone.height, height: phone.width });
    if (screenshot) await photograph(tab, screenshot);

    return { ...visit, screenshot };
  } catch (error) {
    const [message = ''] = messageOf(error)
      .replace(/^page\.\w+: /, '')
      .split('\n');
    const events: RuntimeEvent[] = [{ type: 'crash', message, stack: '' }];

    return { rendered: false, events, screenshot: null };
  } finally {
    clearTimeout(timer);
  }
}

/** A chart may still be moving, so it gets a few tries to show the same picture twice. */
async function photograph(tab: Page, path: string): Promise<void> {
  const tries = (await tab.frames()[1]?.locator('canvas').count()) ? 6 : 1;
  let last: Buffer | undefined;

  for (let left = tries; left > 0; left--) {
    const picture = await tab.screenshot({ path });

    if (left === 1 || last?.equals(picture)) return;

    last = picture;
    await tab.waitForTimeout(200);
  }
}

function summarise(
  path: string,
  { rendered, events, screenshot }: Visit & { screenshot: string | null },
): PageResult {
  const shown = events.findLast((event) => event.type === 'page')?.path ?? path;

  const failures = events.flatMap((event) =>
    event.type === 'error' && event.isApiFailure ? event.message : [],
  );

  const errors = events
    .filter((event) => event.type === 'error' || event.type === 'crash')
    .filter((event) => !('isApiFailure' in event && event.isApiFailure))
    .map((event) => {
      const isOurs = event.type === 'error' && event.origin === 'runtime';
      const places = String(event.stack).match(/[^\s(]+:\d+:\d+/g) ?? [];
      const place = places.find((one) => !one.startsWith('<runtime>'));

      return `${isOurs ? 'Runtime fault: ' : ''}${event.message}${place ? ` (${place})` : ''}`;
    });

  return {
    path,
    rendered: rendered && shown === path,
    errors: [...new Set(errors)].slice(0, maxErrors),
    uncaughtFailures: [...new Set(failures)].slice(0, maxErrors),
    screenshot,
    redirectedTo: shown === path ? undefined : shown,
    startMs: events.find((event) => event.type === 'started')?.durationMs,
  };
}
