import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { test as base, expect } from '@playwright/test';
import { localManifest } from '@/runtime/headless/stage';
import { packageRoot } from '@/server/package-root';
import { buildPackage } from '@/toolchain/build';
import { startLoopback } from './loopback';

const stagePage =
  '<!doctype html><body style="margin:0"><div id="stage" style="width:375px;height:667px"></div>';

/** The files of a page or component. A script may be given as a function, whose body is used. */
export function unit(
  stem,
  { script = 'Page({})', template = `<view>${stem}</view>`, style = '', config = {} } = {},
) {
  return {
    [`${stem}.js`]: script,
    [`${stem}.wxml`]: template,
    [`${stem}.wxss`]: style,
    [`${stem}.json`]: config,
  };
}

export function onePage(parts, files = {}) {
  return { 'app.json': { pages: ['home'] }, 'app.js': 'App({})', ...unit('home', parts), ...files };
}

function writeProject(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    const target = join(folder, path);

    mkdirSync(dirname(target), { recursive: true });

    if (content instanceof URL) cpSync(content, target, { recursive: true });
    else if (typeof content === 'function') writeFileSync(target, `(${content})()`);
    else writeFileSync(target, typeof content === 'string' ? content : JSON.stringify(content));
  }
}

/** A program in a page that embeds the host library, as a container does. */
class Stage {
  folder = mkdtempSync(join(tmpdir(), 'atrium-stage-'));
  servers = [];
  /** The roots of the packages that were downloaded, in order. */
  downloads = [];

  constructor(page) {
    this.page = page;
    this.frame = page.frameLocator('#stage iframe');
    this.front = this.frame.locator('section:not([inert])');
  }

  async serve(answer) {
    const server = await startLoopback(answer);

    this.servers.push(server);

    return server;
  }

  /** `plugins` holds each plug-in's files, by its alias. */
  async open(files, plugins = {}) {
    const source = join(this.folder, 'source');

    writeProject(source, files);

    const { findings, facts, kind } = await buildPackage(source, { outDir: this.folder });

    expect(findings.filter(({ severity }) => severity === 'error')).toEqual([]);

    const pins = [];

    for (const [alias, own] of Object.entries(plugins)) {
      writeProject(join(this.folder, `plugin-${alias}`), own);

      const built = await buildPackage(join(this.folder, `plugin-${alias}`), {
        outDir: this.folder,
      });

      pins.push({ alias, id: `id-${alias}`, version: '1.0.0', facts: built.facts });
    }

    this.facts = facts;
    this.manifest = localManifest(kind, facts, pins);

    this.site = await this.serve(({ url }, reply) => {
      const [path, root] = url.split('?');
      const built =
        facts.packages.find((one) => one.root === root) ??
        pins.find(({ id }) => id === root)?.facts.packages[0];

      if (built) this.downloads.push(root);
      if (built) return reply.end(readFileSync(join(this.folder, `${built.hash}.zip`)));

      reply.setHeader('content-type', path.endsWith('.js') ? 'text/javascript' : 'text/html');
      reply.setHeader('set-cookie', 'session=console-secret');
      reply.end(
        path.endsWith('.js') ? readFileSync(join(packageRoot, 'dist/runtime', path)) : stagePage,
      );
    });

    await this.page.goto(this.site.url);
  }

  /** `hooks` runs in the page, and gives the options that hold functions. */
  async launch({ manifest = {}, allowed = [], hooks = () => ({}), ...options } = {}) {
    const domains = { ...this.manifest.domains, allowed, ...manifest.domains };

    await this.page.evaluate(`window.hooks = ${hooks}; undefined`);

    await this.page.evaluate(
      async (given) => {
        const host = await import('/host.js');

        window.program?.close();
        window.events = [];
        window.storage ??= host.memoryStorage();

        window.program = host.launchProgram({
          element: document.getElementById('stage'),
          frameScript: fetch('/frame.js').then((reply) => reply.text()),
          loadPackage: async (root) => (await fetch(`/package?${root}`)).arrayBuffer(),
          loadPlugin: async ({ id }) => (await fetch(`/package?${id}`)).arrayBuffer(),
          storage: window.storage,
          observer: (event) => window.events.push(event),
          ...given,
          ...window.hooks(host),
        });

        await window.program.ready.catch(() => {});
      },
      { ...options, manifest: { ...this.manifest, ...manifest, domains } },
    );
  }

  async run(files, options) {
    await this.open(files);
    await this.launch(options);
  }

  /** Runs a function inside a page of the program. `result` gives what it returned. */
  async probe(work, { template, files, input = null, ...options } = {}) {
    const script = `
      const failureOf = (call) => Promise.resolve().then(call).then(() => 'no failure', (error) => error.errMsg ?? error.message);

      Page({ async onReady() { console.info(await (${work}).call(this, ${JSON.stringify(input)}, failureOf)); } });`;

    await this.run(onePage({ script, template }, files), options);
  }

  async result() {
    const find = () =>
      window.events.find(({ level, type }) => level === 'info' || type === 'error');
    const event = await (await this.page.waitForFunction(find)).jsonValue();

    expect(event.message).toBeUndefined();

    return event.values[0];
  }

  events(type) {
    return this.page.evaluate(
      (wanted) => (window.events ?? []).filter((event) => event.type === wanted),
      type,
    );
  }

  /** Waits until the program has logged exactly these lines since the last call. */
  async expectLogs(...lines) {
    const read = async () =>
      (await this.events('console')).filter(({ level }) => level === 'log').map(({ text }) => text);

    await expect.poll(read).toEqual(lines);

    await this.page.evaluate(() => {
      window.events = window.events.filter(({ type }) => type !== 'console');
    });
  }

  tap(text) {
    return this.front.getByText(text, { exact: true }).click();
  }

  async drag(locator, dx, dy) {
    const { x, y, width, height } = await locator.boundingBox();
    const { mouse } = this.page;

    await mouse.move(x + width / 2, y + height / 2);
    await mouse.down();
    await mouse.move(x + width / 2 + dx, y + height / 2 + dy, { steps: 6 });
    await mouse.up();
  }
}

export const test = base.extend({
  async stage({ page }, use) {
    const stage = new Stage(page);

    try {
      await use(stage);
      expect((await stage.events('error')).filter(({ origin }) => origin === 'runtime')).toEqual(
        [],
      );
    } finally {
      for (const server of stage.servers) server.stop();

      rmSync(stage.folder, { recursive: true, force: true });
    }
  },
});
