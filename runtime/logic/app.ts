import type { EnterOptions } from '@/runtime/shared/protocol';
import { asFields, type Fields, isCallback } from '@/runtime/shared/values';
import { dialect } from './dialects/hooks';
import { signals } from './listeners';
import { loadPackage, units } from './packages';
import { attempt, failureOf, reportError } from './report';
import { loadModule } from './require';
import { session } from './session';

const handlers = {
  onShow: 'AppShow',
  onHide: 'AppHide',
  onError: 'Error',
  onPageNotFound: 'PageNotFound',
  onUnhandledRejection: 'UnhandledRejection',
  onThemeChange: 'ThemeChange',
};

/** An independent subpackage may fill this in before `App` has been called. */
const app: Fields = {};
let isDefined = false;
let hasStarted = false;
let launching: unknown;

/** Whether this is the promise of an async `onLaunch`. */
export const isLaunching = (promise: Promise<unknown>) => promise === launching;

export function defineApp(definition: unknown): void {
  if (isDefined) throw new Error('App() may be called only once.');

  isDefined = true;

  for (const [name, value] of Object.entries(asFields(definition))) {
    if (!(name in app))
      app[name] = isCallback(value) ? Object.assign(value.bind(app), value) : value;
  }

  for (const [handler, signal] of Object.entries(handlers)) {
    if (app[handler])
      signals.add(signal, (payload: unknown) => attempt(app[handler], app, payload));
  }

  try {
    if (isCallback(app.onLaunch)) launching = app.onLaunch(copyOf(session.launch));
  } catch (error) {
    reportError(error, { breaksLaunch: true });
  }
}

export function getApp(options?: { allowDefault?: boolean }): Fields | undefined {
  return isDefined || options?.allowDefault ? app : undefined;
}

/** Runs app.js, when the first page outside an independent subpackage opens. */
export async function startApp(): Promise<void> {
  if (hasStarted) return;

  await loadPackage('');
  hasStarted = true;

  runEntry(units.get('app')?.script);
  signals.emit('AppShow', copyOf(session.enter));
}

/** What it throws fails the start, and takes its stack along to the host. */
export function runEntry(script: string | undefined): void {
  try {
    if (script) loadModule(script);
  } catch (error) {
    throw failureOf(error);
  }
}

export function copyOf(options: EnterOptions): EnterOptions {
  const copy = structuredClone(options);

  return { ...copy, query: dialect.readQuery?.(copy.query) ?? copy.query };
}
