import { createReadStream } from 'node:fs';
import { chmod, readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { PageResult, RunResult } from '@/runtime/headless/run-pages';
import type { StageFiles } from '@/runtime/headless/stage';
import { inScratchFolder } from '@/server/core/blobs/scratch-folder';
import { MINUTE } from '@/server/core/clock';
import type { Platform } from '@/server/core/platform';
import { sha256 } from '@/server/core/vault/secrets';
import { packageRoot } from '@/server/package-root';
import { listPinnedPlugins } from '@/server/publishing/plugins/pinned-plugins';
import { copyBundles, copyVersion } from '@/server/publishing/versions/copy-version';
import { readPolicy } from '@/server/publishing/versions/read-policy';
import type { Version } from '@/server/publishing/versions/tables';
import type { Program } from '@/server/tenancy/programs/tables';
import type { Finding, PackageFacts } from '@/toolchain/report';
import { checkLibraries } from './advisories/check-libraries';
import type { CodeScan, EvidenceTasks } from './evidence-worker';
import { judgeCalls, judgeHosts, judgePages, judgePayment } from './judge-run';
import { runTask } from './run-task';
import {
  type CheckResult,
  type EvidenceCheck,
  type EvidenceReport,
  evidenceChecks,
  type Gap,
  type PageEvidence,
} from './vocabulary';

export interface Subject {
  version: Version & { facts: PackageFacts };
  program: Program;
}

/** No page is begun after this. The process is killed two minutes later. */
const runBudgetMs = 8 * MINUTE;
const maxFindingsPerCheck = 200;

type Outcome<Result> = { result: Result; gap?: undefined } | { result?: undefined; gap: Gap };

function resultOf(name: EvidenceCheck, gap: Gap | undefined, findings: Finding[]): CheckResult {
  const isFlagged = findings.some(({ severity }) => severity !== 'info');
  const status = gap ? 'not_checked' : isFlagged ? 'flagged' : 'passed';

  return { name, status, gap: gap ?? null, findings: findings.slice(0, maxFindingsPerCheck) };
}

export function uncheckedReport(gap: Gap): EvidenceReport {
  const checks = evidenceChecks.map((name) => resultOf(name, gap, []));

  return { checks, pages: [], calls: [], hosts: [], libraries: [], confinement: null };
}

async function attempt<Result>(
  { log }: Platform,
  work: Promise<Outcome<Result>>,
): Promise<Outcome<Result>> {
  return work.catch((error) => {
    log.warn({ err: error }, 'A part of the evidence could not be gathered');
    return { gap: { code: error.killed ? 'timed_out' : 'failed' } };
  });
}

function openPages({ settings, log }: Platform, files: StageFiles, signal?: AbortSignal) {
  return inScratchFolder(async (temporary): Promise<Outcome<RunResult>> => {
    // The browser's user must get through to its own folder in here.
    await chmod(temporary, 0o711);

    const { PATH, HOME, ATRIUM_CHROMIUM, PLAYWRIGHT_BROWSERS_PATH, ATRIUM_ENV_FILE } = process.env;
    const protect = [
      ...['master.key', 'blobs', 'postgres'].map((name) => join(settings.dataDir, name)),
      resolve(ATRIUM_ENV_FILE || '.env'),
    ];
    const options = { outDir: files.packageDir, explore: true, protect, budgetMs: runBudgetMs };

    const result = await runTask(
      'run',
      { files, options },
      {
        timeoutMs: runBudgetMs + 2 * MINUTE,
        env: { PATH, HOME, ATRIUM_CHROMIUM, PLAYWRIGHT_BROWSERS_PATH, TMPDIR: temporary },
        signal,
      },
    );
    if (!('unavailable' in result)) return { result };

    log.warn({ detail: result.detail }, 'The browser for review evidence could not be started');
    return { gap: { code: result.unavailable } };
  });
}

async function scanCode(
  task: EvidenceTasks['scan']['task'],
  signal?: AbortSignal,
): Promise<Outcome<CodeScan>> {
  return {
    result: await runTask('scan', task, { timeoutMs: MINUTE, heapMegabytes: 1024, signal }),
  };
}

/** What a page would have done after it was stopped is not known. */
function gapsOf({ pages, pagesLeft }: RunResult): { opening?: Gap; conduct?: Gap } {
  if (pagesLeft > 0) {
    const params = { opened: pages.length, all: pages.length + pagesLeft };
    const gap: Gap = { code: 'pages_left', params };

    return { opening: gap, conduct: gap };
  }

  const count = pages.filter(({ ended, startMs }) => ended || startMs === undefined).length;
  return count > 0 ? { conduct: { code: 'pages_stopped', params: { count } } } : {};
}

async function keepPage({ blobs }: Platform, page: PageResult): Promise<PageEvidence> {
  const { path, rendered, errors, startMs = null, redirectedTo = null } = page;
  let screenshot: string | null = null;

  if (page.screenshot) {
    screenshot = `${sha256(await readFile(page.screenshot))}.png`;
    await blobs.put('screenshots', screenshot, createReadStream(page.screenshot));
  }

  const shortErrors = errors.map((error) => error.slice(0, 600));
  return { path, rendered, errors: shortErrors, screenshot, startMs, redirectedTo };
}

/** Runs the pages and reads the code. A part that fails becomes a gap in the checks that need it. */
export function buildReport(platform: Platform, subject: Subject, signal?: AbortSignal) {
  return inScratchFolder(async (folder): Promise<EvidenceReport> => {
    const { version, program } = subject;
    const copies = await copyVersion(platform.blobs, version, folder);
    const pinned = await listPinnedPlugins(platform.db, version.id);
    const plugins = pinned.filter(({ status }) => status === 'live');
    for (const { facts } of plugins) await copyBundles(platform.blobs, facts, folder);

    const runtimeDir = join(packageRoot, 'dist', 'runtime');
    const files = { facts: version.facts, packageDir: folder, runtimeDir, plugins };

    const [run, scan] = await Promise.all([
      attempt(platform, openPages(platform, files, signal)),
      attempt(platform, scanCode({ ...copies, root: version.sourceRoot }, signal)),
    ]);

    const { pages = [], confinement = null } = run.result ?? {};
    const gaps = run.gap ? { opening: run.gap, conduct: run.gap } : gapsOf(run.result);

    const policy = await readPolicy(platform.db, program);
    const observed = { facts: version.facts, policy, pages, scan: scan.result ?? null };
    const apis = judgeCalls(observed);
    const network = judgeHosts(observed);
    const libraries = await checkLibraries(platform, scan.result?.libraries ?? []);

    return {
      checks: [
        resultOf('pages', gaps.opening, judgePages(observed)),
        resultOf('apis', gaps.conduct, apis.findings),
        resultOf('hosts', gaps.conduct, network.findings),
        resultOf('payment', gaps.conduct ?? scan.gap, judgePayment(observed, network.hosts)),
        resultOf('libraries', scan.gap ?? libraries.gap, libraries.findings),
      ],
      pages: await Promise.all(pages.map((page) => keepPage(platform, page))),
      calls: apis.calls,
      hosts: network.hosts,
      libraries: libraries.libraries,
      confinement,
    };
  });
}
