// `npm test`. Every step runs even after one has failed, so that one run shows all that is wrong.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ensureInstalled } from './install.mjs';
import { root } from './root.mjs';
import { Tally } from './tally.mjs';

const failedScripts = [];

function runScript(name, args = [], env = {}) {
  const { status, signal } = spawnSync('npm', ['run', name, '--', ...args], {
    cwd: root,
    // React's production build has no test helpers, so an inherited NODE_ENV is dropped.
    env: { ...process.env, NODE_ENV: undefined, ...env },
    stdio: 'inherit',
  });

  if (signal === 'SIGINT') process.kill(process.pid, signal);
  if (status !== 0) failedScripts.push(name);

  return status === 0;
}

function readReport(path) {
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined;
}

function runUnitTests(tally, report) {
  const flags = ['--reporter=default', '--reporter=json', `--outputFile.json=${report}`];
  const succeeded = runScript('test:unit', flags);

  tally.addVitest(succeeded, readReport(report));
}

function runBrowserTests(tally, report) {
  const env = { PLAYWRIGHT_JSON_OUTPUT_FILE: report };
  const succeeded = runScript('test:e2e', ['--reporter=list,json'], env);

  tally.addPlaywright(succeeded, readReport(report));
}

await ensureInstalled({ dev: true });

const reports = mkdtempSync(join(tmpdir(), 'atrium-reports-'));
const tally = new Tally();

tally.addStep(runScript('lint'));
tally.addStep(runScript('unused'));

// The build goes before the type check, which reads the route types that it generates.
const isBuilt = runScript('build');
tally.addStep(isBuilt);
tally.addStep(runScript('typecheck'));

runUnitTests(tally, join(reports, 'vitest.json'));
if (isBuilt) runBrowserTests(tally, join(reports, 'playwright.json'));

rmSync(reports, { recursive: true });

if (failedScripts.length > 0) console.log(`\nFailed: ${failedScripts.join(', ')}`);
console.log(`\n${tally}`);
process.exitCode = tally.failed > 0 ? 1 : 0;
