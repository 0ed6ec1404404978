import { randomUUID } from 'node:crypto';
import { openStore } from '@/server/analytics/usage/open-store';
import { settleEvents } from '@/server/analytics/usage/settle-events';
import { send } from './http';

export function launch(fields = {}) {
  return {
    id: randomUUID(),
    type: 'launch',
    at: new Date().toISOString(),
    version: '1.0.0',
    start: 'cold',
    cached: true,
    durationMs: 400,
    ...fields,
  };
}

export function crashOf({ id: launchId, at, version }, fields = {}) {
  return {
    id: randomUUID(),
    type: 'crash',
    at,
    version,
    launchId,
    message: 'TypeError: total is undefined',
    stack: 'TypeError: total is undefined\n    at onLoad (pages/home/home.js:1:1)',
    ...fields,
  };
}

/** Sends a batch through the device API. `fields` go into its body, except for `token`. */
export function post({ settings }, { appid }, events, { token, ...fields } = {}) {
  const device = { deviceId: 'device-1', platform: 'ios', containerVersion: '3.0.0' };

  return send(`${settings.publicUrl}/device/v1/programs/${appid}/events`, {
    body: { ...device, events, ...fields },
    token,
  });
}

/** Does at once what the server does within a second or two. */
export async function settle(platform) {
  await settleEvents(platform, await openStore(platform));
}

/** The same as `post`, and then every report has the batch. */
export async function report(platform, program, events, fields = {}) {
  const reply = await post(platform, program, events, fields);
  await settle(platform);
  return reply;
}

/** An event of the launch, so many milliseconds after it. */
export function during({ id: launchId, at, version }, laterMs, fields) {
  const later = new Date(Date.parse(at) + laterMs).toISOString();
  return { id: randomUUID(), at: later, version, launchId, ...fields };
}
