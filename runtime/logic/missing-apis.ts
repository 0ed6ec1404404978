import { type Callback, isCallback } from '@/runtime/shared/values';
import { answer } from './callbacks';
import names from './known-apis.json';
import { attempt } from './report';

type Report = (name: string) => void;

/** Every API that WeChat documents, so that calling one that we lack is no TypeError. */
export const knownApis: string[] = names;

const givesObject =
  /^create(?!BLEConnection|BLEPeripheralServer)|^get\w*(Manager|Adapter|Performance|System)$/;

/** Fails in the way that an API of this name can: by callback, by throwing, or by its object. */
export function createFailingApi(name: string, reason: string, report: Report): Callback {
  const method = name.slice(name.lastIndexOf('.') + 1);

  return (given) => {
    report(name);

    if (method.endsWith('Sync')) throw new Error(`${name}:fail ${reason}`);
    if (givesObject.test(method)) return createFailingObject(name, reason, () => report(name));

    if (name.includes('.') && method === 'onError' && isCallback(given)) {
      queueMicrotask(() => attempt(given, null, { errMsg: `${name}:fail ${reason}` }));
    }

    if (/^(on|off)[A-Z]/.test(method)) return undefined;

    return answer(name, given, () => {
      throw new Error(reason);
    });
  };
}

/** An object whose every method fails. */
export function createFailingObject(name: string, reason: string, report: Report): object {
  return new Proxy(
    {},
    {
      get(own, key) {
        if (typeof key === 'symbol' || key in own || ['then', 'toJSON'].includes(key))
          return Reflect.get(own, key);

        return createFailingApi(`${name}.${key}`, reason, report);
      },
    },
  );
}
