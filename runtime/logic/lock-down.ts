/** The language itself, and the few web classes that neither store nor connect. */
const kept = new Set(
  `globalThis undefined NaN Infinity Object Function Array Number Boolean String Symbol BigInt Date
  RegExp Promise Proxy Reflect JSON Math Intl Map Set WeakMap WeakSet WeakRef FinalizationRegistry
  Iterator Error AggregateError EvalError RangeError ReferenceError SyntaxError TypeError URIError
  ArrayBuffer DataView Int8Array Uint8Array Uint8ClampedArray Int16Array Uint16Array Int32Array
  Uint32Array Float32Array Float64Array BigInt64Array BigUint64Array parseInt parseFloat isNaN
  isFinite escape unescape encodeURI decodeURI encodeURIComponent decodeURIComponent eval console
  setTimeout clearTimeout setInterval clearInterval queueMicrotask structuredClone atob btoa
  requestAnimationFrame cancelAnimationFrame performance crypto TextEncoder TextDecoder
  URLSearchParams OffscreenCanvas ImageData Path2D constructor`.split(/\s+/),
);

/** Libraries test for these without `typeof`. */
const absent = ['window', 'document', 'self', 'navigator', 'location', 'localStorage'];

/**
 * Removes every other global, wherever on the prototype chain it lies. The frame's policy already
 * stops the network and eval. This stops what that allows the runtime: loading a blob as a script.
 */
export function lockDown(): void {
  for (let owner = globalThis; owner !== Object.prototype; owner = Object.getPrototypeOf(owner)) {
    for (const name of Object.getOwnPropertyNames(owner)) {
      if (!kept.has(name)) Reflect.deleteProperty(owner, name);
    }
  }

  for (const name of absent) defineGlobal(name, undefined);

  defineGlobal('global', globalThis);
  defineGlobal('Function', createFunctionStandIn());
}

export function defineGlobal(name: string, value: unknown): void {
  Object.defineProperty(globalThis, name, { value, writable: true, configurable: true });
}

/** Bundled libraries find the global object with `Function('return this')()`. */
function createFunctionStandIn() {
  function standIn(...source: unknown[]) {
    if (/^\s*return this;?\s*$/.test(source.join())) return () => globalThis;

    throw new EvalError('A mini program cannot run text as code.');
  }

  standIn.prototype = Function.prototype;

  return standIn;
}
