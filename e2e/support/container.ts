import { readDemoFile } from '@/server/tenancy/accounts/demo-file';
import type { Cast } from './cast';
import { sharedAtrium } from './server';

export const sharedDemo = () => readDemoFile(sharedAtrium().dataDir);

/** The frame of the program that is in front. */
export const screenOf = (page) => page.locator('iframe:visible').contentFrame();

/** Files for a program whose one page shows this text, and runs this code. */
export function showing(text: string, page = '{}') {
  return { 'pages/home/home.wxml': `<view>${text}</view>`, 'pages/home/home.js': `Page(${page});` };
}

/**
 * A page on an origin of its own that embeds the container for a seeded superapp.
 * With `buyer`, `{getToken, pay}`, someone is signed in and has a payment sheet.
 */
export async function openHost(cast: Cast, { superapp, appid }, buyer?) {
  const { url: server, superapp: sample } = await sharedDemo();
  const { context } = await cast.visitor({ viewport: { width: 390, height: 700 } });
  const page = await context.newPage();
  const { keys } = await (
    await context.request.get(`/device/v1/superapps/${superapp.id}/keys`)
  ).json();

  for (const [name, hook] of Object.entries(buyer ?? {})) await page.exposeFunction(name, hook);
  await page.goto(`${sample.backendUrl}/app/settings`);

  /** What a restart of the app does: the programs end, and what was kept stays. */
  async function restart(changes = {}) {
    await page.evaluate(
      async (options) => {
        window.container?.close();
        window.sdk ??= await import(`${options.server}/runtime/container.js`);
        document.body.innerHTML = '<main style="position:relative;height:600px"></main>';

        window.events = [];
        const observer = (_, event) => window.events.push(event);
        window.container = window.sdk.createContainer({
          ...options,
          ...(window.pay && { user: { id: 'buyer', getToken: window.getToken }, pay: window.pay }),
          observer,
          element: document.querySelector('main'),
        });
      },
      { server, superappId: superapp.id, keys, ...changes },
    );
  }
  await restart();

  return {
    page,
    context,
    restart,
    /** Resolves to `opened`, or to the code of the refusal. */
    open: (id = appid) =>
      page.evaluate(
        (wanted) =>
          window.container.open(wanted).then(
            () => 'opened',
            (error) => error.code ?? error.message,
          ),
        id,
      ),
    update: () => page.evaluate(() => window.container.update()),
  };
}
