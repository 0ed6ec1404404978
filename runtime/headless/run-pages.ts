import { mkdir } from 'node:fs/promises';
import { join, posix, resolve } from 'node:path';
import type { Browser, Page } from 'playwright';
import type { RuntimeEvent } from '@/runtime/shared/events';
import { showcaseRoute } from '@/runtime/shared/plugin-protocol';
import { messageOf } from '@/runtime/shared/values';
import type { PackageFacts, ProgramKind } from '@/toolchain/report';
import { type Absence, absencesIn, needsContainer } from './absences';
import { type Confinement, launchConfined } from './confined-browser';
import { type Conduct, conductOnOpening, explorePage } from './explore-page';
import { pageLimitMs, startLimitMs } from './limits';
import { localManifest, readKind, type StageFiles, serveStage, stageUrl } from './stage';
import { type Visit, visitPage } from './visit-page';

export interface PageResult {
  path: string;
  /** The page's own content is visible, bars aside. */
  rendered: boolean;
  errors: string[];
  /** API failures that the program did not catch. Without network or user, many calls must fail. */
  uncaughtFailures: string[];
  /** What a blank page asked for and did not get. */
  absent?: Absence[];
  screenshot: string | null;
  /** The page that the program opened in its place. */
  redirectedTo?: string;
  startMs?: number;
  /** It had to be stopped: it no longer answered, or it took too much memory. */
  ended?: 'stuck' | 'memory';
  /** Only with `explore`. */
  conduct?: Conduct;
}

export interface RunResult {
  pages: PageResult[];
  calls: string[];
  requests: string[];
  unsupported: string[];
  /** How many pages were not opened. */
  pagesLeft: number;
  confinement: Confinement;
}

export interface RunOptions {
  outDir?: string;
  maxPages?: number;
  /** Also taps what is on each page, with a login and a clipboard that only pretend. */
  explore?: boolean;
  /** No page is begun after this time, or after two pages have had to be stopped. */
  budgetMs?: number;
  /** As for `launchConfined`. */
  protect?: string[];
}

const phone = { width: 375, height: 667 };
const maxErrors = 20;

/** With no GPU, Chromium offers WebGL only when asked. That compiles shaders, so only games get it. */
const softwareWebGl = ['--enable-unsafe-swiftshader'];

/** Opens each page in a browser that has a fresh profile, no network and none of our environment. */
export async function runPages(files: StageFiles, options: RunOptions): Promise<RunResult> {
  const { outDir, maxPages, explore = false, budgetMs, protect } = options;
  if (outDir) await mkdir(outDir, { recursive: true });

  const kind = readKind(files);
  const isGame = kind === 'game';
  const launch = () => launchConfined({ args: isGame ? softwareWebGl : [], protect });

  const paths = startsOf(kind, files.facts);
  const pages: PageResult[] = [];
  const events: RuntimeEvent[] = [];
  const deadline = performance.now() + (budgetMs ?? Infinity);
  const isSpent = () =>
    performance.now() > deadline || pages.filter(({ ended }) => ended).length > 1;

  let confined = await launch();
  let tab: Page | undefined;

  try {
    for (const [index, path] of paths.slice(0, maxPages).entries()) {
      if (budgetMs && isSpent()) break;

      const name = `${String(index + 1).padStart(3, '0')}-${path.replace(/[^\w-]+/g, '_').slice(-120)}.png`;
      const screenshot = outDir ? resolve(join(outDir, name)) : null;

      if (!confined.browser.isConnected()) {
        await confined.close();
        confined = await launch();
      }
      tab ??= await openStage(confined.browser, files);

      const visit = await visitWithin(tab, { ...files, kind }, { path, screenshot, explore });
      if (confined.wasTooLarge()) visit.ended = 'memory';

      events.push(...visit.events);
      pages.push(summarise(path, visit));

      // A program that hung or ran out of memory may have taken the tab with it.
      if (visit.events.some(({ type }) => type === 'crash')) {
        await tab.context().close();
        tab = undefined;
      }
    }
  } finally {
    await confined.close();
  }

  const distinct = (pick: (event: RuntimeEvent) => string | false) =>
    [...new Set(events.map(pick))].filter((one) => one !== false).sort();

  return {
    pages,
    calls: distinct((event) => event.type === 'api' && String(event.name)),
    requests: distinct((event) => event.type === 'network' && event.url),
    unsupported: distinct(
      (event) => event.type === 'unsupported' && !needsContainer(event.name) && String(event.name),
    ),
    pagesLeft: paths.length - pages.length,
    confinement: confined.confinement,
  };
}

/** A game has no pages. Each script that a user can start it from counts as one. */
function startsOf(kind: ProgramKind, { pages, packages }: PackageFacts): string[] {
  if (kind !== 'game') return kind === 'plugin' ? [showcaseRoute, ...pages] : pages;

  return packages
    .filter(({ root, independent }) => root === '' || independent)
    .map(({ root }) => (/\.[jt]s$/.test(root) ? root : posix.join(root, 'game.js')));
}

type PageVisit = Visit & Pick<PageResult, 'screenshot' | 'ended' | 'conduct'>;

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
  { kind, facts, plugins }: StageFiles & { kind: ProgramKind },
  { path, screenshot, explore }: { path: string; screenshot: string | null; explore: boolean },
): Promise<PageVisit> {
  const timer = setTimeout(
    () => tab.context().close({ reason: 'The page took too long.' }),
    pageLimitMs,
  );

  try {
    const visit = await tab.evaluate(visitPage, {
      manifest: localManifest(kind, facts, plugins),
      path,
      limitMs: startLimitMs,
      pretends: explore,
    });

    if (visit.events.some(({ type }) => type === 'landscape'))
      await tab.setViewportSize({ width: phone.height, height: phone.width });
    if (screenshot) await photograph(tab, screenshot);

    const hasCrashed = visit.events.some(({ type }) => type === 'crash');
    const { conduct, failures } =
      explore && !hasCrashed
        ? await explorePage(tab, visit.events, kind)
        : {
            conduct: explore ? conductOnOpening(visit.events, kind) : undefined,
            failures: [],
          };

    const events = [...visit.events, ...failures];
    const isStuck = events.some((event) => event.type === 'crash' && event.isStuck);

    return { ...visit, events, screenshot, conduct, ended: isStuck ? 'stuck' : undefined };
  } catch (error) {
    const [message = ''] = messageOf(error)
      .replace(/^page\.\w+: /, '')
      .split('\n');
    const events: RuntimeEvent[] = [{ type: 'crash', message, stack: '' }];

    // A tab's process ends by itself when its heap is full.
    const ended = /crashed/i.test(message) ? 'memory' : 'stuck';
    return { rendered: false, events, screenshot: null, ended };
  } finally {
    clearTimeout(timer);
  }
}

/** A chart may still be moving, so it gets a few tries to show the same picture twice. */
async function photograph(tab: Page, path: string): Promise<void> {
  // The frame of a program that has crashed may go at any moment.
  const canvases = await tab
    .frames()[1]
    ?.locator('canvas')
    .count()
    .catch(() => 0);
  const tries = canvases ? 6 : 1;
  let last: Buffer | undefined;

  for (let left = tries; left > 0; left--) {
    const picture = await tab.screenshot({ path });

    if (left === 1 || last?.equals(picture)) return;

    last = picture;
    await tab.waitForTimeout(200);
  }
}

function summarise(path: string, { rendered, events, ...seen }: PageVisit): PageResult {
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

      const from = event.plugin ? `Plug-in ${event.plugin.alias}: ` : '';

      return `${from}${isOurs ? 'Runtime fault: ' : ''}${event.message}${place ? ` (${place})` : ''}`;
    });

  return {
    path,
    rendered: rendered && shown === path,
    errors: [...new Set(errors)].slice(0, maxErrors),
    uncaughtFailures: [...new Set(failures)].slice(0, maxErrors),
    absent: rendered || shown !== path ? undefined : absencesIn(events),
    ...seen,
    redirectedTo: shown === path ? undefined : shown,
    startMs: events.find((event) => event.type === 'started')?.durationMs,
  };
}
