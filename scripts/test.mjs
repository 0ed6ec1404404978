// Runs one tier of tests: `fast`, `standard` or `soak`. Every step runs even after one has failed, so that one run shows all that is wrong.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { constants, setPriority, tmpdir } from 'node:os';
import { join } from 'node:path';
import { ensureInstalled } from './install.mjs';
import { root } from './root.mjs';
import { Tally } from './tally.mjs';

/** A file is in a tier by its name, and a browser test may also be tagged `@soak`. */
const tiers = {
  fast: { checks: true, vitest: ['--exclude=**/*.{browser,soak}.test.ts'] },
  standard: {
    checks: true,
    vitest: ['--exclude=**/*.soak.test.ts'],
    playwright: ['--grep-invert=[.@]soak'],
  },
  soak: { checks: false, vitest: ['.soak.test.ts'], playwright: ['--grep=[.@]soak'] },
};

const tier = tiers[process.argv[2]];
const failedScripts = [];

async function runScript(name, { args = [], env = {}, heldOutput } = {}) {
  const script = spawn('npm', ['run', name, '--', ...args], {
    cwd: root,
    // React's production build has no test helpers, so an inherited NODE_ENV is dropped.
    env: { ...process.env, NODE_ENV: undefined, ...env },
    stdio: heldOutput ? ['ignore', 'pipe', 'pipe'] : 'inherit',
  });

  if (heldOutput) {
    setPriority(script.pid, constants.priority.PRIORITY_LOW);
    for (const pipe of [script.stdout, script.stderr])
      pipe.on('data', (chunk) => heldOutput.push(chunk));
  }

  const [status, signal] = await once(script, 'close');
  if (signal === 'SIGINT') process.kill(process.pid, signal);
  if (status !== 0) failedScripts.push(name);

  return status === 0;
}

function readReport(path) {
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined;
}

async function runUnitTests(tally, report) {
  const env = tier.playwright ? {} : { TEST_WITHOUT_BROWSER: 'true' };
  const args = [
    ...tier.vitest,
    '--reporter=default',
    '--reporter=json',
    `--outputFile.json=${report}`,
  ];
  const succeeded = await runScript('test:unit', { args, env });

  tally.addVitest(succeeded, readReport(report));
}

async function runBrowserTests(tally, report) {
  const env = { PLAYWRIGHT_JSON_OUTPUT_FILE: report };
  const succeeded = await runScript('test:e2e', {
    args: [...tier.playwright, '--reporter=list,json'],
    env,
  });

  tally.addPlaywright(succeeded, readReport(report));
}

/** Runs beside the unit tests at a low priority, in the time that they leave idle. */
async function checkAndBuild(tally, heldOutput) {
  async function step(name) {
    const succeeded = await runScript(name, { heldOutput });
    tally.addStep(succeeded);
    return succeeded;
  }

  if (tier.checks) await step('lint');
  if (tier.checks) await step('unused');

  // The build goes before the type check, which reads the route types that it generates.
  const isBuilt = tier.playwright && (await step('build'));
  if (tier.checks) await step('typecheck');

  return isBuilt;
}

await ensureInstalled();

const reports = mkdtempSync(join(tmpdir(), 'atrium-reports-'));
const tally = new Tally();

const heldOutput = [];
const [isBuilt] = await Promise.all([
  checkAndBuild(tally, heldOutput),
  runUnitTests(tally, join(reports, 'vitest.json')),
]);
process.stdout.write(Buffer.concat(heldOutput));

if (isBuilt) await runBrowserTests(tally, join(reports, 'playwright.json'));

rmSync(reports, { recursive: true });

if (failedScripts.length > 0) console.log(`\nFailed: ${failedScripts.join(', ')}`);
console.log(`\n${tally}`);
process.exitCode = tally.failed > 0 ? 1 : 0;
