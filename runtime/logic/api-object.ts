import { needsNative, recorderCallNames, serviceApis } from '@/runtime/shared/host-apis';
import { asText, type Callback, type Fields } from '@/runtime/shared/values';
import { readBytes, userFolder } from './apis/file-store';
import { type ApiGroup, type AsyncApi, answer, postable } from './callbacks';
import { canIUse } from './can-i-use';
import { host } from './links';
import { signals } from './listeners';
import { createFailingApi, createFailingObject, knownApis } from './missing-apis';
import { reportUnsupported } from './report';
import { session } from './session';

/** The bridge's own calls, which are no APIs. */
const internal = new Set([
  'abortTask',
  'clearCookies',
  'chooseFiles',
  'checkForUpdate',
  'downloadUpdate',
  'applyUpdate',
  'shareAppMessage',
  'getRegions',
  'loadAd',
  'showAd',
  ...recorderCallNames,
]);

const missingNamespaces = ['cloud', 'worklet', 'router', 'serviceMarket'];

/** Builds `wx`. A dialect takes it unwrapped, and reports the calls under its own names. */
export function createApiObject(
  groups: Record<string, ApiGroup>,
  known = knownApis,
  wrap = reported,
): Fields {
  const working = new Map<string, Callback>();
  const addLater = (name: string, work: AsyncApi) =>
    working.set(name, (given, scope) => answer(name, given, (options) => work(options, scope)));

  for (const name of session.hostApis.filter((one) => !internal.has(one))) {
    if (/^on[A-Z]/.test(name)) addHostSignal(working, name);
    else addLater(name, (options) => callHost(name, options));
  }

  for (const { later = {}, now = {} } of Object.values(groups)) {
    for (const [name, work] of Object.entries(later)) addLater(name, work);
    for (const [name, work] of Object.entries(now)) working.set(name, work as Callback);
  }

  for (const [name, hook] of Object.entries(needsNative)) {
    if (!session.hostApis.includes(hook)) working.delete(name);
  }

  if (!session.hasMap) working.delete('createMapContext');

  for (const name of session.refusedApis) working.delete(name);

  working.set('canIUse', (schema) => canIUse(asText(schema), working));

  const names = new Set([
    ...known,
    ...Object.keys(serviceApis),
    ...working.keys(),
    ...session.refusedApis,
  ]);
  const entries = [...names].map((name) => [name, wrap(name, working.get(name) ?? failing(name))]);

  return {
    ...Object.fromEntries(entries),
    env: { USER_DATA_PATH: userFolder },
    ...Object.fromEntries(
      missingNamespaces.map((name) => [
        name,
        createFailingObject(name, 'not supported', reportUnsupported),
      ]),
    ),
  };
}

export function failing(name: string): Callback {
  if (!session.refusedApis.includes(name))
    return createFailingApi(name, 'not supported', reportUnsupported);

  // The host refuses it too, and so gets to tell its observer why.
  const tellHost = () => void host.call('invoke', name, {}).catch(() => {});

  return createFailingApi(
    name,
    'no permission: the superapp has not granted this API to the program',
    tellHost,
  );
}

export function reported(name: string, call: Callback): Callback {
  return (...args) => {
    host.notify('report', { type: 'api', name });

    return call(...args);
  };
}

async function callHost(name: string, options: Fields): Promise<Fields> {
  const file =
    typeof options.filePath === 'string' ? { bytes: await readBytes(options.filePath) } : {};

  return host.call('invoke', name, { ...postable(options), ...file });
}

/** The hook starts the container's side, which then sends events with `emit`. */
function addHostSignal(working: Map<string, Callback>, name: string): void {
  const signal = name.slice('on'.length);

  /** Those that the host has not allowed yet, which `off` must remove too. */
  const waiting = new Set<unknown>();

  working.set(`off${signal}`, (listener) => {
    if (listener) waiting.delete(listener);
    else waiting.clear();

    signals.remove(signal, listener);
  });

  working.set(name, (listener) => {
    waiting.add(listener);
    host.call('invoke', name, {}).then(
      () => waiting.delete(listener) && signals.add(signal, listener),
      () => waiting.delete(listener),
    );
  });
}
