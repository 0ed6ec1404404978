import { randomUUID } from 'node:crypto';
import { dayOf } from '@/server/core/calendar/calendar';
import { DAY, SECOND } from '@/server/core/clock';
import type { DeviceEvent, Launch } from '@/server/core/telemetry/events';
import type { Profile } from './sample-traffic';
import type { Random } from './seeded-random';

/* What the demo adds to a session's launch, pages and failures. The benchmark plays them bare. */

type Own<Event> = Event extends unknown
  ? Omit<Event, 'id' | 'at' | 'stamp' | 'day' | 'version'>
  : never;

/** An event, so many milliseconds after its launch. */
type Detail = [laterMs: number, fields: Own<DeviceEvent>];

const origins = [
  { source: 'storefront', scene: 1001 },
  { source: 'storefront', scene: 1089 },
  { source: 'search', scene: 1005 },
  { source: 'share', scene: 1007 },
  { source: 'qr', scene: 1047 },
  { source: 'message', scene: 1014 },
  { source: 'sample-banner', scene: 1001 },
];

const teas = ['Oolong', 'Jasmine', 'Pu-erh', 'Sencha', 'Earl Grey'];

/** Each with the share of those from the step before who take it, and the call that it makes. */
const purchase = [
  { name: 'view_product', share: 0.72, call: ['GET', '/v1/products/:id', 140] },
  { name: 'add_to_cart', share: 0.5, call: ['POST', '/v1/cart', 180] },
  { name: 'checkout', share: 0.6, call: ['POST', '/v1/orders', 520] },
  { name: 'purchase', share: 0.8, call: ['GET', '/v1/orders/:id', 160] },
] as const;

export const sampleFunnel = {
  name: 'Sample: from home to purchase',
  windowMinutes: 60,
  steps: [{ page: 'pages/home/home' }, ...purchase.map(({ name }) => ({ event: name }))],
};

function request(random: Random, method: string, route: string, medianMs: number) {
  return {
    type: 'request' as const,
    method,
    host: 'api.example.com',
    route,
    path: route.replace(':id', String(1000 + random.below(40))),
    status: 200,
    durationMs: random.around(medianMs, 0.5),
  };
}

const log = (level: 'info' | 'warn' | 'error', text: string) =>
  ({ type: 'log', level, message: `${text} (sample)` }) as const;

function shopping(random: Random): Detail[] {
  const tea = random.pick(teas, 1.5);
  const data = { tea: JSON.stringify(tea), member: String(random.chance(0.3)) };
  const details: Detail[] = [[900, request(random, 'GET', '/v1/catalog', 220)]];

  if (random.chance(0.06)) {
    const refused = { host: 'tracker.example.net', status: 0, error: 'domain_refused' };
    details.push([1200, { ...request(random, 'POST', '/collect', 1), ...refused }]);
  }

  for (const [step, { name, share, call }] of purchase.entries()) {
    if (!random.chance(share)) break;

    const laterMs = (step + 1) * 8 * SECOND + random.below(3 * SECOND);
    const [method, route, medianMs] = call;
    const made = request(random, method, route, medianMs);

    if (random.chance(name === 'checkout' ? 0.07 : 0.008)) {
      const timeout = { status: 0, error: 'timeout', durationMs: 6000 };
      details.push(
        [laterMs, { ...made, ...(random.chance(0.3) ? timeout : { status: 503 }) }],
        [laterMs + 20, log('error', `${method} ${made.path} failed, so ${name} was given up`)],
      );
      break;
    }

    details.push([laterMs, made], [laterMs + 20, { type: 'custom', name, data }]);
    if (name === 'purchase') details.push([laterMs + 40, log('info', `Paid for ${tea}`)]);
  }
  return details;
}

/** The request that fails just before each of the session's failures that has such a cause. */
function causes(random: Random, events: DeviceEvent[], launch: Launch, { faults }: Profile) {
  return events.flatMap((event): Detail[] => {
    const fault = faults.find(({ message }) => event.type === 'crash' && event.message === message);
    if (!fault?.failedRoute) return [];

    const laterMs = event.at - launch.at;
    const failed = { ...request(random, 'GET', fault.failedRoute, 900), status: 502 };
    return [
      [laterMs - 400, failed],
      [laterMs - 380, log('warn', `${failed.path} gave no data, going on without it`)],
    ];
  });
}

export interface Detailing {
  profile: Profile;
  /** For so many days back, sessions also have custom events, requests and log lines. */
  shoppingDays?: number;
  timeZone: string;
  now: number;
}

/** Gives a played session a source and a length, and a recent one what its user did. */
export function withDetails(random: Random, events: DeviceEvent[], setting: Detailing) {
  const { profile, shoppingDays = 0, timeZone, now } = setting;
  const [launch, ...rest] = events;
  if (launch?.type !== 'launch') return events;

  const details =
    launch.at > now - shoppingDays * DAY
      ? [...shopping(random), ...causes(random, rest, launch, profile)]
      : [];

  const busyMs = Math.max(0, ...rest.map(({ at }) => at - launch.at), ...details.map(([ms]) => ms));
  const idleMs = rest.some(({ type }) => type === 'crash') ? 1 : random.around(45 * SECOND, 1.4);
  const durationMs = Math.min(busyMs + idleMs, now - launch.at);
  details.push([durationMs, { type: 'session', durationMs }]);

  const added = details.map(([laterMs, fields]): DeviceEvent => {
    const at = launch.at + laterMs;
    const times = { at, stamp: Math.floor(at / SECOND), day: dayOf(at, timeZone) };
    return { ...fields, ...times, id: randomUUID(), launchId: launch.id, version: launch.version };
  });
  return [{ ...launch, ...random.pick(origins, 1.6) }, ...rest, ...added];
}
