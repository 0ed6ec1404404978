import { asFields, isCallback } from './values';

/**
 * A promise that can also be used as the value that it will have: calls on it and assignments to
 * it wait, in order. So `plugin.getManager().start()` works as it was written.
 */
export function pending(
  base: Promise<unknown>,
  onMisuse: () => void,
  path: string[] = [],
): unknown {
  const reach = (value: unknown) => path.reduce((owner, key) => asFields(owner)[key], value);

  // Like an API's, a result that nobody waits for may fail without being the caller's error.
  base.catch(() => {});

  function invoke(value: unknown, args: unknown[]) {
    const method = reach(value);

    if (!isCallback(method)) throw new Error(`${path.join('.') || 'The result'} is not a function`);

    return method(...args);
  }

  function asPlainValue() {
    onMisuse();

    return '';
  }

  return new Proxy(() => {}, {
    get(_target, key) {
      if (key === Symbol.toPrimitive || key === 'toJSON') return asPlainValue;
      if (typeof key === 'symbol') return undefined;

      if (key === 'then' || key === 'catch' || key === 'finally') {
        return (...handlers: unknown[]) =>
          Reflect.apply(Promise.prototype[key], base.then(reach), handlers);
      }

      return pending(base, onMisuse, [...path, key]);
    },

    set(_target, key, assigned) {
      base.then((value) => Reflect.set(asFields(reach(value)), key, assigned)).catch(() => {});

      return true;
    },

    apply: (_target, _self, args) =>
      pending(
        base.then((value) => invoke(value, args)),
        onMisuse,
      ),
  });
}
