import { asFields, asText, isCallback, kebabCase } from '@/runtime/shared/values';
import { boundMethodsProperty } from '@/toolchain/compile/code-index';
import type { Renderer } from './hooks';

const unitless = /^(--.*|opacity|z-index|flex(-grow|-shrink)?|order|zoom|font-weight|line-height)$/;

const equipped = new WeakSet<Renderer>();

/** Lets `class` and `style` be objects and lists. True the first time, for more to be added. */
export function equipOnce(renderer: Renderer): boolean {
  if (equipped.has(renderer)) return false;

  const { c: setClass, y: setStyle } = renderer;

  equipped.add(renderer);
  renderer.c = (element, value) => setClass(element, printClasses(value));
  renderer.y = (element, value) => setStyle(element, printStyle(value));

  return true;
}

/** A dialect's expression may call a value's methods, as in `price.toFixed(2)`. */
export function defineBoundMethods(): void {
  Object.defineProperty(Object.prototype, boundMethodsProperty, {
    get() {
      return new Proxy(
        {},
        { get: (_target, name) => isCallback(this[name]) && this[name].bind(this) },
      );
    },
  });
}

function printClasses(value: unknown): string {
  if (Array.isArray(value)) return value.map(printClasses).join(' ');
  if (typeof value !== 'object') return asText(value || '');

  const names = Object.keys(asFields(value));

  return names.filter((name) => asFields(value)[name]).join(' ');
}

function printStyle(value: unknown): string {
  if (Array.isArray(value)) return value.map(printStyle).join(';');
  if (typeof value !== 'object') return asText(value);

  const rules = Object.entries(asFields(value)).map(([key, setting]) => {
    const name = key.startsWith('--') ? key : kebabCase(key);
    const unit = typeof setting === 'number' && !unitless.test(name) ? 'px' : '';

    return `${name}:${asText(setting)}${unit}`;
  });

  return rules.join(';');
}
