import type { Element, template } from 'glass-easel';
import { asText, type Callback } from '@/runtime/shared/values';
import { typeNameProperty } from '@/toolchain/compile/code-index';
import { dialect } from '../dialects/hooks';
import { modules, styledData } from '../packages';
import { attempt } from '../report';
import { loadModule, requireFrom, viewScriptGlobals } from '../require';
import { backendOf } from './backend';
import { callHandler, noteViewFunctions, wrapPropertyObserver } from './events';

type Template = template.ComponentTemplate['content'];

const templates = new Map<string, Template | undefined>();

const builtInMethods = new Set(
  [String, Number, Array].flatMap(({ prototype }) =>
    Object.values(Object.getOwnPropertyDescriptors(prototype)).map(({ value }) => value),
  ),
);

/** In WXML, `price.toFixed(2)` gives nothing. A function that throws leaves the rest to be drawn. */
function callableOf(value: unknown): Callback {
  return (...args) => (builtInMethods.has(value) ? undefined : attempt(value, undefined, ...args));
}

// What compiled templates call X, Y, Z, P and Q.
const templateHelpers = [
  (value: unknown) => value ?? Object.create(null),
  (value: unknown) => asText(value),
  (changes: Record<string, unknown> | true | undefined, key: string) =>
    changes === true || changes?.[key],
  callableOf,
  {
    a: (changes: unknown[]) => (changes.some(Boolean) ? changes : undefined),
    // The engine's own gives a list, in which no field of the object can be looked up.
    b: (changes: object) => Object.values(changes).some(Boolean) || undefined,
    A: wrapPropertyObserver,
    C: callHandler,
  },
];

/** A compiled template asks for our way of calling handlers only if it has a WXS module. */
export function loadUnitTemplate(path: string): Template | undefined {
  const compiled = loadTemplate(path);

  if (!compiled) return undefined;

  return (name) => {
    const render = compiled(name);

    return (wrapper, ...rest) => {
      wrapper.setEventListenerWrapper(callHandler as template.EventListenerWrapper);

      if (styledData.size > 0) wrapper.d = setStyledDataset;

      dialect.equipRenderer?.(wrapper);

      return render ? render(wrapper, ...rest) : { C: () => {}, B: {} };
    };
  };
}

/** The engine keeps a dataset to itself, but a style sheet may select by it. */
function setStyledDataset(element: Element, name: string, value: unknown): void {
  element.setDataset(name, value);

  if (styledData.has(name)) backendOf(element)?.setAttribute(`data-${name}`, asText(value));
}

function loadTemplate(path: string): Template | undefined {
  const module = modules.get(path);

  if (templates.has(path) || !module) return templates.get(path);

  const lookUp = (role: string, load: (target: string) => unknown) =>
    new Proxy({}, { get: (_target, key: string) => load(module.links[`${role}:${key}`] ?? '') });

  const external = (target: string) => () =>
    modules.has(target) && attempt(() => noteViewFunctions(loadModule(target)), null);

  const inline = (_name: string, body: Callback) => () => {
    const own = { exports: {} };

    attempt(body, null, requireFrom(path), own.exports, own);

    return noteViewFunctions(own.exports);
  };

  const names = [lookUp('template', loadTemplate), lookUp('viewScript', external), inline];

  templates.set(
    path,
    module.factory(...names, ...templateHelpers, ...viewScriptGlobals)() as Template,
  );

  return templates.get(path);
}

/** In WXS, `value.constructor` is the name of the value's type. */
export function defineTypeNames(): void {
  Object.defineProperty(Object.prototype, typeNameProperty, {
    get() {
      return Object.prototype.toString.call(this).slice('[object '.length, -1);
    },
  });
}
