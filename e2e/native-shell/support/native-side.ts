import { expect } from '@playwright/test';
import { shellUrl } from './program';

export const secret = 'a-secret-of-enough-letters';

export const channels = {
  Android: () => {
    window.Atrium = {
      postMessage(text) {
        if (this !== window.Atrium) throw new Error('not called on the injected object');
        window.toNative(text);
      },
    };
  },
  WebKit: () => {
    window.webkit = { messageHandlers: { Atrium: { postMessage: window.toNative } } };
  },
  'React Native': () => {
    window.ReactNativeWebView = { postMessage: window.toNative };
  },
};

/** The test is the native side. A call gives back what it was given, unless `results` has its own. */
export async function openShell(context, setUpChannel, results = {}) {
  const page = await context.newPage();
  const heard = [];
  const deliver = (text) => page.evaluate((given) => window.atriumShell.receive(given), text);
  const send = (message) => deliver(JSON.stringify({ atrium: 1, secret, ...message }));
  let lastId = 0;

  await page.exposeFunction('toNative', (text) => {
    const { id, method, params } = heard[heard.push(JSON.parse(text)) - 1];

    if (method === 'call') send({ id, result: results[params.name] ?? params.options });
    else if (results[method]) send({ id, result: results[method] });
  });
  await page.addInitScript(setUpChannel);
  await page.goto(shellUrl());

  async function call(method, params, changes = {}) {
    const id = ++lastId;
    const reply = () => heard.find((one) => one.id === id && !one.method);

    await send({ id, method, params, ...changes });
    await expect.poll(reply).toBeDefined();

    return reply();
  }

  return { page, heard, deliver, send, call };
}
