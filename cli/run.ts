import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import type { PageResult, RunResult } from '@/runtime/headless/run-pages';
import { packageRoot } from '@/server/package-root';
import { formatJson, formatReport, printable } from './check';

interface RunOptions {
  json?: boolean;
  root?: string;
  out?: string;
  maxPages?: number;
}

export function registerRun(program: Command): void {
  program
    .command('run')
    .description("open a program's pages in a headless browser, with no network")
    .argument('<path>', 'a project folder or a ZIP of one')
    .option('--json', 'print the result as one JSON value')
    .option('--root <dir>', 'the program to run, where the path holds several')
    .option('--out <dir>', 'save a screenshot of each page in this folder')
    .option('--max-pages <count>', 'open only the first pages', parseCount)
    .action(run);
}

function parseCount(text: string): number {
  if (!/^[1-9]\d*$/.test(text))
    throw new InvalidArgumentError('It must be a whole number, 1 or more.');

  return Number(text);
}

async function run(path: string, options: RunOptions): Promise<void> {
  const scratch = await import('@/server/core/blobs/scratch-folder');
  await scratch.removeAbandonedScratchFolders();

  await scratch.inScratchFolder((folder) => runIn(folder, path, options));
}

async function runIn(packageDir: string, path: string, { json, root, out, maxPages }: RunOptions) {
  const { buildProject } = await import('@/toolchain/plugins/build-project');
  const { runPages } = await import('@/runtime/headless/run-pages');
  const { explainBlank } = await import('@/runtime/headless/explain-blank');

  const { report, plugins } = await buildProject(path, {
    root,
    outDir: packageDir,
    writesDespiteErrors: true,
  });
  const { facts, findings } = report;

  const files = facts && {
    facts,
    plugins,
    packageDir,
    runtimeDir: join(packageRoot, 'dist', 'runtime'),
  };
  const result = files
    ? await runPages(files, { outDir: out, maxPages })
    : { pages: [], calls: [], requests: [], unsupported: [] };
  const problems = [
    ...findings.filter(
      ({ severity, code }) => severity === 'error' || /^plugin(Absent|InGame)$/.test(code),
    ),
    ...result.pages.flatMap(explainBlank),
  ];
  const ok = report.ok && result.pages.every(({ errors }) => errors.length === 0);
  const preface =
    problems.length === 0
      ? ''
      : `${formatReport({ ...report, findings: problems, facts: null })}\n\n`;

  process.stdout.write(
    `${json ? formatJson({ ok, ...result, findings: problems }) : preface + formatResult(result)}\n`,
  );

  if (!ok) process.exitCode = existsSync(path) ? 1 : 2;
}

function formatResult({
  pages,
  calls,
  requests,
  unsupported,
}: Omit<RunResult, 'pagesLeft' | 'confinement'>): string {
  const lists = { Calls: calls, Requests: requests, Unsupported: unsupported };

  const lines = [
    ...pages.flatMap(describePage),
    '',
    ...Object.entries(lists).map(
      ([label, list]) => `${label.padEnd(13)}${list.join(', ') || 'none'}`,
    ),
    '',
    `${pages.filter(({ rendered }) => rendered).length} of ${pages.length} pages rendered.`,
  ];

  return lines.map(printable).join('\n');
}

function describePage({ path, rendered, redirectedTo, errors }: PageResult): string[] {
  const state = rendered ? 'rendered' : redirectedTo ? 'left' : 'blank';

  return [
    `${state.padEnd(10)}${path}${redirectedTo ? ` for ${redirectedTo}` : ''}`,
    ...errors.map((error) => `  ${error}`),
  ];
}
