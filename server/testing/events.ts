import { randomUUID } from 'node:crypto';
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
export function report({ settings }, { appid }, events, { token, ...fields } = {}) {
  const device = { deviceId: 'device-1', platform: 'ios', containerVersion: '3.0.0' };

  return send(`${settings.publicUrl}/device/v1/programs/${appid}/events`, {
    body: { ...device, events, ...fields },
    token,
  });
}
