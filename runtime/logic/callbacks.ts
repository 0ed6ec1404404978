import { asFields, type Fields, isCallback, messageOf } from '@/runtime/shared/values';
import { attempt } from './report';

/** A few take the component to look in as their second argument. */
export type AsyncApi = (options: Fields, scope?: unknown) => unknown;
export type SyncApi = (...args: never[]) => unknown;

/** A module's APIs: those that answer through callbacks or a promise, and those that return. */
export interface ApiGroup {
  later?: Record<string, AsyncApi>;
  now?: Record<string, SyncApi>;
}

/** Runs `work`, and calls `success` or `fail`, then `complete`. Without any, gives a promise. */
export function answer(name: string, given: unknown, work: AsyncApi): Promise<Fields> | undefined {
  const { success, fail, complete, ...options } = asFields(given);

  const outcome = (async () => work(options))().then(
    (result) => ({ ...asFields(result), errMsg: `${name}:ok` }),
    (error) =>
      Promise.reject({
        ...asFields(asFields(error).details),
        errMsg: `${name}:fail ${messageOf(error)}`,
      }),
  );

  if (![success, fail, complete].some(isCallback)) return quietUnlessAwaited(outcome);

  const finish = (callback: unknown) => (result: Fields) => {
    attempt(callback, given, result);
    attempt(complete, given, result);
  };

  outcome.then(finish(success), finish(fail));

  return undefined;
}

/** Most calls without callbacks ignore the promise, and their failure is no error of the program. */
function quietUnlessAwaited(outcome: Promise<Fields>): Promise<Fields> {
  outcome.catch(() => {});

  return outcome;
}

/** Turns functions that throw into methods that take callbacks. */
export function withCallbacks(apis: Record<string, AsyncApi>) {
  const entries = Object.entries(apis).map(([name, work]) => [
    name,
    (given: unknown) => answer(name, given, work),
  ]);

  return Object.fromEntries(entries) as Record<
    string,
    (given?: unknown) => Promise<Fields> | undefined
  >;
}

/** Drops functions and whatever else cannot be posted. */
export function postable(options: Fields): Fields {
  try {
    return structuredClone(options);
  } catch {
    return JSON.parse(JSON.stringify(options));
  }
}
