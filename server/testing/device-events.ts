import { randomUUID } from 'node:crypto';
import { send } from './http';

/* It loads no server code, so that browser specs can use it. */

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

/** An event of the launch, so many milliseconds after it. */
export function during({ id: launchId, at, version }, laterMs, fields) {
  const later = new Date(Date.parse(at) + laterMs).toISOString();
  return { id: randomUUID(), at: later, version, launchId, ...fields };
}
