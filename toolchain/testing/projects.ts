import { createHash } from 'node:crypto';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { unzipSync } from 'fflate';
import { onTestFinished } from 'vitest';
import { type BuildOptions, buildPackage } from '../build';
import type { Report } from '../report';
import { writeZip } from './zip';

/** An object is written as JSON, and null leaves the file out. */
export type Files = Record<string, string | Buffer | object | null>;

export function page(path: string, script = 'Page({});'): Files {
  return { [`${path}.wxml`]: '<view>Sample</view>', [`${path}.js`]: script };
}

export function program(files: Files = {}, config: object = {}): Files {
  return {
    'app.json': { pages: ['pages/home'], ...config },
    'app.js': 'App({});',
    ...page('pages/home'),
    ...files,
  };
}

export function game(files: Files = {}, config: object = {}): Files {
  return { 'game.json': config, 'game.js': 'wx.createCanvas();', ...files };
}

export function inFolder(folder: string, files: Files): Files {
  return Object.fromEntries(
    Object.entries(files).map(([path, content]) => [`${folder}/${path}`, content]),
  );
}

export function entriesOf(files: Files) {
  return Object.entries(files)
    .filter(([, content]) => content !== null)
    .map(([name, content]) => ({
      name,
      content:
        typeof content === 'string' || Buffer.isBuffer(content)
          ? content
          : JSON.stringify(content, null, 2),
    }));
}

export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'atrium-toolchain-'));

  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function saveFolder(files: Files): string {
  const folder = scratchFolder();

  for (const { name, content } of entriesOf(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }

  return folder;
}

export function saveBytes(bytes: Buffer | string): string {
  const path = join(scratchFolder(), 'upload.zip');

  writeFileSync(path, bytes);
  return path;
}

export function saveZip(files: Files): string {
  return saveBytes(writeZip(entriesOf(files)));
}

export function check(files: Files, options: BuildOptions = {}): Promise<Report> {
  return buildPackage(saveZip(files), options);
}

/** Each finding as `severity code file:line`. */
export async function findingsOf(files: Files, options: BuildOptions = {}): Promise<string[]> {
  const { findings } = await check(files, options);

  return findings.map(({ severity, code, file, line }) =>
    [severity, code, file && `${file}:${line}`].filter(Boolean).join(' '),
  );
}

/** Builds, and unpacks each written package, the main one first. */
export async function unpack(files: Files, options: BuildOptions = {}) {
  const outDir = scratchFolder();
  const report = await check(files, { ...options, outDir });

  if (!report.ok) throw new Error(JSON.stringify(report.findings));

  return report.facts.packages.map((built) => {
    const bytes = readFileSync(join(outDir, `${built.hash}.zip`));
    const entries = unzipSync(bytes);
    const text = (name: string) => Buffer.from(entries[name]).toString();
    const index = JSON.parse(text('bundle.json'));
    const paths = Object.keys(entries).flatMap((name) => /^files\/(.*)/.exec(name)?.[1] ?? []);

    return { built, bytes, index, paths, read: (path: string) => text(`files/${path}`) };
  });
}

/** The same bytes every time, and none that compress. */
export function noise(size: number, seed = ''): Buffer {
  return createHash('shake256', { outputLength: size }).update(seed).digest();
}
