import { once } from 'node:events';
import { expect, test } from 'vitest';
import { listen } from './listener';

test('closing refuses new connections, and lets a running request finish', async () => {
  const listener = await listen('127.0.0.1', 0, () => {});
  const url = `http://127.0.0.1:${listener.port}`;

  const reply = fetch(url);
  const [, response] = await once(listener.server, 'request');
  const closed = listener.close();

  await expect(fetch(url)).rejects.toMatchObject({ cause: { code: 'ECONNREFUSED' } });

  response.end('finished');
  expect(await (await reply).text()).toBe('finished');
  await closed;
});
