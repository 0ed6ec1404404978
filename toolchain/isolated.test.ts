import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { buildPackage } from './build';
import { buildPackageIsolated, screenArchiveIsolated } from './isolated';
import { buildBudget, MB } from './limits';
import { noise, program, saveBytes, saveZip, scratchFolder } from './testing/projects';

afterEach(() => vi.unstubAllEnvs());

test('the worker gives the same report as this process, and writes the packages', async () => {
  const path = saveZip(program({ 'app.js': 'if (a) eval("示例");' }));
  const outDir = join(scratchFolder(), 'new');
  const report = await buildPackageIsolated(path, { outDir });

  expect(report).toEqual(await buildPackage(path));
  expect(readdirSync(outDir)).toEqual([`${report.facts.packages[0].hash}.zip`]);
});

test('screening accepts a program and refuses what is no ZIP', async () => {
  expect(await screenArchiveIsolated(saveZip(program()))).toMatchObject({
    ok: true,
    kind: 'program',
  });
  expect(await screenArchiveIsolated(saveBytes('text'))).toMatchObject({
    finding: { code: 'archiveNotZip' },
  });
});

test('the worker inherits none of the environment', async () => {
  vi.stubEnv('NODE_OPTIONS', '--require ./would-stop-the-worker.cjs');

  expect((await buildPackageIsolated(saveZip(program()))).ok).toBe(true);
});

test('nesting that overflows the parser is an error that names the file', async () => {
  const report = await buildPackageIsolated(saveZip(program({ 'app.js': '['.repeat(1_000_000) })));

  expect(report).toMatchObject({ ok: false, findings: [{ rule: 'check-limits', file: 'app.js' }] });
});

test('a chain of two thousand operators is checked like any other code', async () => {
  const code = `if (a) eval(${"'a' + ".repeat(2000)}b);`;
  const report = await buildPackageIsolated(saveZip(program({ 'app.js': code })));

  expect(report.findings).toMatchObject([{ code: 'evalCall' }]);
});

test('a check that never ends is stopped', async () => {
  const ignore = [{ type: 'regexp', value: '(a+)+b' }];
  const files = program({
    'project.config.json': { packOptions: { ignore } },
    ['a'.repeat(80)]: '',
  });
  const report = await buildPackageIsolated(
    saveZip(files),
    {},
    { ...buildBudget, milliseconds: 1500 },
  );

  expect(report).toMatchObject({ ok: false, findings: [{ code: 'checkTimedOut' }] });
});

test('memory outside the JavaScript heap counts towards the limit', async () => {
  const files = program({ 'a.png': Buffer.alloc(150 * MB), 'b.png': noise(MB) });
  const report = await buildPackageIsolated(
    saveZip(files),
    {},
    { ...buildBudget, memoryBytes: 200 * MB },
  );

  expect(report).toMatchObject({ ok: false, findings: [{ code: 'checkOutOfMemory' }] });
});

test('a fault of the machine throws, and is not blamed on the package', async () => {
  const outDir = join(saveBytes('a file, not a folder'), 'out');

  await expect(buildPackageIsolated(saveZip(program()), { outDir })).rejects.toThrow(/ENOTDIR/);
});
