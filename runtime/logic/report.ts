import { asFields, asText, failure, isCallback } from '@/runtime/shared/values';
import { printable } from './console';
import { host } from './links';
import { translateStack } from './packages';

const unsupported = new Set<string>();
const notStored = new Set<string>();
const maxNotStored = 20;
let tellProgram: (text: string) => void = () => {};
let isTelling = false;

export function forwardErrors(listener: typeof tellProgram): void {
  tellProgram = listener;
}

export function describeError(error: unknown): { message: string; stack: string } {
  const isError = error instanceof Error;
  const plain = typeof error === 'string' ? error : JSON.stringify(printable(error));

  return {
    message: isError ? `${error.name}: ${error.message}` : plain,
    stack: translateStack(asText(asFields(error).stack)),
  };
}

/** An error that takes the program's own stack along to the other side of a link. */
export function failureOf(error: unknown): Error {
  const { message, stack } = describeError(error);

  return failure(message, { stack });
}

export function reportError(
  error: unknown,
  { isRejection = false, breaksLaunch = false } = {},
): void {
  const { message, stack } = describeError(error);
  const place = /^.*:\d+:\d+\)?$/m.exec(stack)?.[0] ?? '';
  const isOurs = error instanceof TypeError && place.includes('<runtime>');
  const isApiFailure = isRejection && /^[\w.]+:fail/.test(asText(asFields(error).errMsg));

  host.notify('report', {
    type: 'error',
    origin: isOurs ? 'runtime' : 'program',
    message,
    stack,
    isApiFailure,
    ...(breaksLaunch && !isApiFailure && { breaksLaunch }),
  });

  // An `onError` that throws would otherwise be told of that too, without end.
  if (isTelling || isRejection) return;

  isTelling = true;
  tellProgram(stack.includes(message) ? stack : `${message}\n${stack}`);
  isTelling = false;
}

export function reportUnsupported(name: string): void {
  if (!unsupported.has(name)) host.notify('report', { type: 'unsupported', name });

  unsupported.add(name);
}

export function reportNotStored(key: string): void {
  if (notStored.has(key) || notStored.size >= maxNotStored) return;

  notStored.add(key);
  host.notify('report', { type: 'notStored', key });
}

/** Calls a program's function, if it is one. What it throws is reported, and we carry on. */
export function attempt(callback: unknown, self: unknown, ...args: unknown[]): unknown {
  try {
    return isCallback(callback) ? callback.apply(self, args) : undefined;
  } catch (error) {
    reportError(error);

    return undefined;
  }
}
