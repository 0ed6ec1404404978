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

/** An object whose every method fails, as does whatever is chained to one, such as a query. */
export function createFailingObject(
  name: string,
  reason: string,
  report: Report,
  own = {},
): object {
  const method = (key: string) => (given: unknown) => {
    const outcome = createFailingApi(`${name}.${key}`, reason, report)(given);
    const promise = outcome instanceof Promise ? outcome : undefined;

    const settlers = {
      // biome-ignore lint/suspicious/noThenProperty: the result stands in for a promise too.
      then: promise?.then.bind(promise),
      catch: promise?.catch.bind(promise),
      finally: promise?.finally.bind(promise),
    };

    return createFailingObject(`${name}.${key}`, reason, () => {}, settlers);
  };

  return new Proxy(own, {
    get(target, key) {
      const isOrdinary =
        typeof key === 'symbol' || key in target || key === 'then' || key === 'toJSON';

      return isOrdinary ? Reflect.get(target, key) : method(key);
    },
  });
}
