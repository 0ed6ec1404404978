import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { request } from 'undici';
import { millisecondsOf, percentile } from '../support/measure';
import { launchOf, shopArchive } from './samples';
import type { Scene } from './scene';

type Quiet = Scene['quiet'][number];

const patienceMs = 120_000;
let uploads = 0;

async function call(url: string, options: Parameters<typeof request>[1] = {}): Promise<Buffer> {
  const { statusCode, body } = await request(url, { ...options, headersTimeout: patienceMs });
  const bytes = Buffer.from(await body.arrayBuffer());

  if (statusCode >= 300) throw new Error(`${statusCode} from ${url}: ${bytes}`);
  return bytes;
}

/** What a quiet team and its users do, and how often in a round. Each throws if it fails. */
export async function probesOf({ url, authorization, receiver }: Scene, team: Quiet) {
  const device = `${url}/device/v1/programs/${team.appid}`;
  const manage = async (path: string, options: Parameters<typeof request>[1] = {}) =>
    JSON.parse(
      String(await call(`${url}/api/v1${path}`, { ...options, headers: { authorization } })),
    );

  const [bundlePath] =
    /\/bundles\/[\w/]+\.zip/.exec(String(await call(`${device}/manifest`))) ?? [];
  const archive = await shopArchive();

  /** From the request that causes it until the receiver has it. */
  async function delivery() {
    await Promise.all([
      once(receiver.events, 'delivery', { signal: AbortSignal.timeout(patienceMs) }),
      manage(`/webhooks/${team.webhookId}/test`, { method: 'POST' }),
    ]);
  }

  /** Until its checks have passed. */
  async function upload() {
    const path = `/programs/${team.appid}/versions?version=2.0.${++uploads}`;
    let { id, status } = await manage(path, { method: 'POST', body: archive });

    for (let waited = 0; status === 'checking' && waited < patienceMs; waited += 50) {
      await sleep(50);
      ({ status } = await manage(`/versions/${id}`));
    }
    if (status !== 'ready') throw new Error(`An upload is ${status}.`);
  }

  async function events() {
    const batch = Array.from({ length: 5 }, () => launchOf(randomUUID()));
    const body = JSON.stringify({ deviceId: randomUUID(), events: batch });
    const reply = String(await call(`${device}/events`, { method: 'POST', body }));

    if (JSON.parse(reply).accepted !== batch.length) throw new Error(`Not stored: ${reply}`);
  }

  return [
    { name: 'manifest', times: 10, run: () => call(`${device}/manifest`) },
    { name: 'download', times: 10, run: () => call(url + bundlePath) },
    { name: 'delivery', times: 4, run: delivery },
    { name: 'upload', times: 1, run: upload },
    { name: 'events', times: 5, run: events },
  ].map((probe) => ({ ...probe, team: team.name }));
}

export type Probe = Awaited<ReturnType<typeof probesOf>>[number];

/** The median and the longest time of each probe, in their order. */
export async function measure(probes: Probe[], rounds: number) {
  const results = probes.map((probe) => ({ probe, waits: [] as number[] }));

  for (let round = 0; round < rounds; round++) {
    for (const { probe, waits } of results) {
      for (let n = 0; n < probe.times; n++) {
        // Or the next request would always arrive just as the server is free.
        await sleep(Math.random() * 20);
        waits.push(await millisecondsOf(probe.run));
      }
    }
  }
  return results.map(({ waits }) => ({ median: percentile(waits, 50), max: Math.max(...waits) }));
}
