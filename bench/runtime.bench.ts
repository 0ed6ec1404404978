import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { type Browser, chromium } from 'playwright';
import { findChromium } from '@/runtime/headless/chromium';
import { localManifest, serveStage, stageUrl } from '@/runtime/headless/stage';
import { visitPage } from '@/runtime/headless/visit-page';
import { packageRoot } from '@/server/package-root';
import { buildPackage } from '@/toolchain/build';
import { percentile } from './support/measure';

const runs = 7;
const runtimeDir = join(packageRoot, 'dist', 'runtime');

const list = {
  'app.json': '{"pages": ["list"]}',
  'app.js': 'App({})',
  'list.wxml':
    '<view wx:for="{{rows}}" wx:key="id" class="row" data-id="{{item.id}}">{{item.name}}</view>',
  'list.js': `Page({
    onReady() {
      const rows = Array.from({ length: 2000 }, (_, id) => ({ id, name: 'Row ' + id }));
      const startedAt = performance.now();

      this.setData({ rows }, () => wx.reportEvent('drawn', performance.now() - startedAt));
    },
  })`,
};

/** Each run has a new browser context, so nothing is cached or compiled. */
async function visitOften(browser: Browser, source: string, packageDir: string) {
  const { facts } = await buildPackage(source, { outDir: packageDir });
  const visits = [];

  if (!facts) throw new Error(`${source} could not be built.`);

  for (let run = 0; run < runs; run++) {
    const context = await browser.newContext({ viewport: { width: 375, height: 667 } });
    const tab = await context.newPage();

    await serveStage(context, { runtimeDir, packageDir, facts });
    await tab.goto(stageUrl);

    visits.push(
      await tab.evaluate(visitPage, {
        manifest: localManifest('program', facts),
        path: '',
        limitMs: 15_000,
      }),
    );
    await context.close();
  }

  return visits.flatMap(({ events }) => events);
}

function report(name: string, values: number[], unit: string, aim: number): void {
  const median = percentile(values, 50);

  console.log(
    `${name.padEnd(36)}${`${Math.round(median)} ${unit}`.padStart(8)}   aim: under ${aim} ${unit}`,
  );
}

/** Sizes and timings of the runtime, in a browser on this machine. */
export default async function run() {
  const scratch = await mkdtemp(join(tmpdir(), 'atrium-bench-'));
  const browser = await chromium.launch({ executablePath: findChromium() });

  try {
    await mkdir(join(scratch, 'list'));

    for (const [path, text] of Object.entries(list))
      await writeFile(join(scratch, 'list', path), text);

    const files = await Promise.all(
      ['host.js', 'frame.js'].map((name) => readFile(join(runtimeDir, name))),
    );
    const shop = await visitOften(browser, join(packageRoot, 'examples/programs/shop'), scratch);
    const rows = await visitOften(browser, join(scratch, 'list'), scratch);

    report(
      'Runtime, gzipped',
      [files.reduce((sum, file) => sum + gzipSync(file).length / 1024, 0)],
      'KB',
      150,
    );
    report(
      'Cold start of the sample shop',
      shop.flatMap((event) => (event.type === 'started' ? event.durationMs : [])),
      'ms',
      800,
    );
    report(
      'setData of 2,000 rows, laid out',
      rows.flatMap((event) => (event.type === 'analytics' ? Number(event.data) : [])),
      'ms',
      100,
    );
  } finally {
    await browser.close();
    await rm(scratch, { recursive: true, force: true });
  }
}
