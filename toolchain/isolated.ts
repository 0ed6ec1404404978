import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { access } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import type { BuildOptions } from './build';
import { createFinding } from './findings/create';
import { type Budget, buildBudget, formatBytes, MB, screeningBudget } from './limits';
import type { Selection } from './project/locate';
import { outOfMemoryMark, type Results, type Task, type WorkerMessage } from './protocol';
import type { Finding, Report, Screening } from './report';

/** This file is one folder below the package root both as source and bundled. */
const packageRoot = dirname(dirname(fileURLToPath(import.meta.url)));
const workerFile = join(packageRoot, 'dist', 'toolchain-worker.js');

/** Generated code chains thousands of operators, which the default stack cannot walk. */
const stackKilobytes = 3900;

type Outcome<Result> = { result: Result } | { stopped: Finding };

export async function screenArchiveIsolated(
  zipPath: string,
  options: Selection = {},
  budget: Budget = screeningBudget,
): Promise<Screening> {
  const outcome = await runWorker({ name: 'screen', path: resolve(zipPath), options, budget });

  return 'result' in outcome
    ? outcome.result
    : { ok: false, finding: outcome.stopped, choices: [] };
}

export async function buildPackageIsolated(
  path: string,
  options: BuildOptions = {},
  budget: Budget = buildBudget,
): Promise<Report> {
  const outcome = await runWorker({ name: 'build', path: resolve(path), options, budget });

  if ('result' in outcome) return outcome.result;

  return { ok: false, kind: null, root: null, findings: [outcome.stopped], facts: null };
}

export const isolatedToolchain = { screen: screenArchiveIsolated, build: buildPackageIsolated };

export type Toolchain = typeof isolatedToolchain;

/** Whatever the package does to the worker becomes a finding. Only our own faults throw. */
async function runWorker<Name extends keyof Results>(
  task: Task<Name>,
): Promise<Outcome<Results[Name]>> {
  const { milliseconds, memoryBytes } = task.budget;

  await access(workerFile);

  const flags = [
    `--max-old-space-size=${Math.ceil(memoryBytes / MB)}`,
    // Syntax trees die young, so a large nursery saves most of the collector's work.
    '--min-semi-space-size=32',
    `--stack-size=${stackKilobytes}`,
  ];

  const child = spawn(process.execPath, [...flags, workerFile], {
    env: { NODE_ENV: 'production' },
    timeout: milliseconds,
    killSignal: 'SIGKILL',
  });

  const received: { last?: WorkerMessage<Results[Name]>; errors: string } = { errors: '' };

  createInterface({ input: child.stdout }).on('line', (line) => {
    received.last = parseMessage<Results[Name]>(line) ?? received.last;
  });

  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    received.errors = (received.errors + text).slice(0, 20_000);
  });

  // A worker that dies before it reads its task breaks the pipe. Its exit tells why.
  child.stdin.on('error', () => {});
  child.stdin.end(JSON.stringify(task));

  const [status, signal] = await once(child, 'close');
  const { last, errors } = received;

  if (last?.type === 'result') return { result: last.result };
  if (last?.type === 'failure') throw new Error(`The checks could not finish: ${last.message}`);

  const details = { file: last?.file };

  if (child.killed) {
    return { stopped: createFinding('checkTimedOut', { seconds: milliseconds / 1000 }, details) };
  }

  if (errors.includes(outOfMemoryMark)) {
    return {
      stopped: createFinding('checkOutOfMemory', { limit: formatBytes(memoryBytes) }, details),
    };
  }

  if (!last) throw new Error(`The checks could not start: ${errors || signal || status}`);

  const detail = signal ?? /^\w*Error\b.*/m.exec(errors)?.[0] ?? `exit status ${status}`;

  return { stopped: createFinding('checkCrashed', { detail }, details) };
}

/** A worker that is killed may leave half a line. */
function parseMessage<Result>(line: string): WorkerMessage<Result> | undefined {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}
