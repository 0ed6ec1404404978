import { expect, test, vi } from 'vitest';
import { HOUR, MINUTE } from '@/server/core/clock';
import { Refusal } from '@/server/core/errors/refusal';
import { startTestPlatform } from '@/server/testing/test-platform';
import { cached } from './cached';

const { platform, clock } = await startTestPlatform();

async function warmCache() {
  const load = vi.fn().mockResolvedValue('first');
  const lookUp = cached(load);
  await lookUp(platform, 'id');

  return { load, read: () => lookUp(platform, 'id') };
}

test('a value is loaded again after a minute', async () => {
  const { load, read } = await warmCache();
  load.mockResolvedValue('second');
  expect(await read()).toBe('first');

  clock.advance(MINUTE);
  expect([await read(), await read()]).toEqual(['second', 'second']);
  expect(load).toHaveBeenCalledTimes(2);
});

test('it outlives a failing database by up to an hour', async () => {
  const { load, read } = await warmCache();
  load.mockRejectedValue(new Error('down'));

  clock.advance(HOUR - MINUTE);
  expect([await read(), await read()]).toEqual(['first', 'first']);
  expect(load).toHaveBeenCalledTimes(2);

  clock.advance(MINUTE);
  await expect(read()).rejects.toThrow('down');
});

test('and a silent one, whose late answer is then used', async () => {
  const { load, read } = await warmCache();
  let answer: (value: string) => void;
  load.mockReturnValue(new Promise((resolve) => (answer = resolve)));

  clock.advance(MINUTE);
  expect(await read()).toBe('first');

  answer('second');
  await expect.poll(read).toBe('second');
});

test('but never a change that was announced', async () => {
  const { load, read } = await warmCache();
  load.mockRejectedValue(new Error('down'));
  platform.changes.emit('changed', 'id');

  await expect(read()).rejects.toThrow('down');
});

test('nor a refusal', async () => {
  const { load, read } = await warmCache();
  load.mockRejectedValue(new Refusal('missing.not_found'));

  clock.advance(MINUTE);
  await expect(read()).rejects.toMatchObject({ code: 'not_found' });
});

test('after a lost connection it is loaded again, and serves on if that fails', async () => {
  const { load, read } = await warmCache();
  load.mockRejectedValueOnce(new Error('starting up')).mockResolvedValue('second');

  platform.changes.emit('reconnected');
  expect(await read()).toBe('first');

  clock.advance(1000);
  expect(await read()).toBe('second');
});
