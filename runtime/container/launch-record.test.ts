import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { LaunchRecord } from './launch-record';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const line = (message, level = 'info') => ({ type: 'log', level, message: String(message) });
const custom = (name) => ({ type: 'analytics', name, data: {} });

const request = (path, status = 200) => ({
  ...{ type: 'network', kind: 'request', method: 'GET', state: 'done', durationMs: 1, status },
  url: `https://shop.example/${path}`,
});

function startLaunch() {
  const sent = [];
  const launch = new LaunchRecord((fields, at) => sent.push({ ...fields, at }), { start: 'cold' });
  const inOrder = () => sent.toSorted((a, b) => a.at - b.at);

  launch.countStart();

  return {
    launch,
    inOrder,
    all: (type) => inOrder().filter((event) => event.type === type),
    crash: (moment = launch.mark()) => launch.countFault({ type: 'crash' }, moment),
    repeat(times, eventOf) {
      for (let index = 0; index < times; index++) launch.trace(eventOf(index));
    },
  };
}

test('failures are still sent when successes have used up their share', () => {
  const { launch, repeat, all } = startLaunch();

  repeat(500, request);
  launch.trace(request('pay', 502));
  repeat(500, request);

  expect(all('request')).toHaveLength(51);
  expect(all('request').at(-1)).toMatchObject({ path: '/pay', status: 502 });
});

test('a noisy log hides no failed payment, and a noisy event no step of a funnel', () => {
  const { launch, repeat, all } = startLaunch();

  repeat(500, (index) => line(index, 'error'));
  repeat(500, () => custom('scroll'));
  launch.trace({ type: 'callFailed', name: 'requestPayment', code: 'offline' });
  launch.trace(custom('pay'));

  expect(all('log').at(-1).message).toBe('requestPayment failed: offline');
  expect(all('custom').map(({ name }) => name)).toEqual([...Array(80).fill('scroll'), 'pay']);
});

test('the last 15 lines and requests before a crash are sent, whatever came before or after', () => {
  const { launch, repeat, all, crash } = startLaunch();
  const long = (index) => line(`${index} ${'茶'.repeat(990)}`, 'error');

  repeat(1000, long);
  repeat(1000, (index) => request(index, 500));
  launch.pause();
  repeat(20, long);
  repeat(20, request);

  // An error counts as a crash only once its page has stayed blank.
  const moment = launch.mark();
  repeat(100, () => line('later'));
  crash(moment);

  const before = (type) => all(type).filter(({ at }) => at < moment.at);
  const last = Array.from({ length: 15 }, (_, index) => index + 5);

  expect(
    before('log')
      .slice(-15)
      .map(({ message }) => Number.parseInt(message, 10)),
  ).toEqual(last);
  expect(
    before('request')
      .slice(-15)
      .map(({ path }) => Number(path.slice(1))),
  ).toEqual(last);
});

test('leaving adds the newest lines that were held back, and one session', () => {
  const { launch, repeat, all } = startLaunch();

  repeat(200, line);
  vi.advanceTimersByTime(4000);
  launch.end();
  launch.end();

  expect(all('log')).toHaveLength(60);
  expect(all('log').at(-1).message).toBe('199');
  expect(all('session')).toMatchObject([{ durationMs: 4000, launchId: launch.id }]);
});

test('long lines stop at their share of 64 KB', () => {
  const { repeat, all } = startLaunch();

  repeat(100, () => line('茶'.repeat(1000)));

  expect(all('log')).toHaveLength(10);
});

test('a flood of dropped lines does not move later events into the future', () => {
  const { repeat, all, crash } = startLaunch();

  repeat(50_000, line);
  crash();

  expect(all('crash')[0].at - Date.now()).toBeLessThan(100);
});

test('any launch stays within its budget, and in order by `at` alone', () => {
  const step = fc.tuple(
    fc.constantFrom('info', 'error', 200, 500, 'custom', 'pause', 'crash'),
    fc.integer({ min: 1, max: 90 }),
    fc.integer({ min: -50, max: 50 }),
  );

  const holds = (steps) => {
    const { launch, repeat, all, inOrder, crash } = startLaunch();
    let count = 0;

    for (const [kind, times, clockShift] of steps) {
      vi.setSystemTime(Date.now() + clockShift);

      if (kind === 'pause') launch.pause();
      else if (kind === 'crash') crash();
      else if (kind === 'custom') repeat(times, () => custom(`${count++}`));
      else repeat(times, () => (typeof kind === 'number' ? request : line)(count++, kind));
    }

    const numbers = inOrder().flatMap(({ name, message, path }) => {
      const written = name ?? message ?? path?.slice(1);
      return written ? [Number(written)] : [];
    });

    expect(inOrder()[0].type).toBe('launch');
    expect(new Set(inOrder().map(({ at }) => at)).size).toBe(inOrder().length);
    expect(numbers).toEqual([...new Set(numbers)].toSorted((a, b) => a - b));
    for (const type of ['custom', 'log', 'request']) expect(all(type).length).toBeLessThan(101);
  };

  fc.assert(fc.property(fc.array(step, { maxLength: 30, size: 'max' }), holds), { seed: 7 });
});
