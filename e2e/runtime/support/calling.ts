import { expect } from '@playwright/test';

/** A page whose buttons each log what their call gives, as JSON. `calls` holds code by the button's text. */
export function callingPage(calls, { template = '', methods = '' } = {}) {
  const works = Object.entries(calls).map(([name, work]) => `${JSON.stringify(name)}: ${work}`);
  const buttons = Object.keys(calls).map(
    (name) => `<view data-name="${name}" bindtap="run">${name}</view>`,
  );

  return {
    template: template + buttons.join(''),
    script: `const works = { ${works.join()} };
      Page({
        async run({ currentTarget }) {
          const work = async () => works[currentTarget.dataset.name].call(this);
          console.info((await work().catch((error) => error)) ?? null);
        },
        tell: ({ type, detail }) => console.info({ type, detail }),
        ${methods}
      })`,
  };
}

/** Waits for the next thing that the program gave `console.info`, and takes it off the record. */
export async function nextTold(page) {
  const take = () => {
    const at = window.events.findIndex(({ level }) => level === 'info');

    return at >= 0 && window.events.splice(at, 1)[0].values;
  };

  return (await (await page.waitForFunction(take, null, { timeout: 15_000 })).jsonValue())[0];
}

/** Taps a button of a `callingPage`, and gives what its call gave. */
export async function outcomeOf(stage, name) {
  await stage.tap(name);

  return nextTold(stage.page);
}

/** The requests that the page's hooks have noted in `window.asked` since the last look. */
export async function expectAsked(page, ...requests) {
  await expect.poll(() => page.evaluate(() => window.asked ?? [])).toEqual(requests);
  await page.evaluate(() => window.asked?.splice(0));
}

export const bannerPicture =
  '<svg xmlns="http://www.w3.org/2000/svg" width="400" height="100"><path d="M0 0h400v100H0z" fill="#00f"/></svg>';

/**
 * Gives `hooks` with a native call for each reply. Each notes its request in `window.asked`, and
 * answers from `window.replies`, where a text is an error. Bytes are text on both ways.
 */
export function noteCalls(replies) {
  function makeHooks(given) {
    const asText = (_, value) =>
      value instanceof Uint8Array ? new TextDecoder().decode(value) : value;

    const hookFor = (name) => (request) => {
      const reply = window.replies[name];

      window.asked.push(JSON.parse(JSON.stringify({ name, ...request }, asText)));

      if (typeof reply === 'string') throw new Error(reply);

      return reply.bytes ? { ...reply, bytes: new TextEncoder().encode(reply.bytes) } : reply;
    };
    const entries = Object.keys(given).map((name) => [name, hookFor(name)]);

    Object.assign(window, { asked: [], replies: given });

    return { services: { native: Object.fromEntries(entries) } };
  }

  return `() => (${makeHooks})(${JSON.stringify(replies)})`;
}
