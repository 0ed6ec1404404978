import { resolvePath } from '@/runtime/shared/paths';
import { asFields, asList, type Fields, isCallback } from '@/runtime/shared/values';
import { units } from '../packages';
import { running } from '../require';
import { defineBehavior, functionsOf, tolerate } from './behaviors';
import { describeUnit } from './describe-unit';
import { isolations, space } from './space';

/** Units that a definition relates to. They must be registered before it is first used. */
export const relatedUnits = new Set<string>();

/** In a page these are fields like any other, which the engine must not act on. */
const componentFields =
  /^(properties|relations|lifetimes|pageLifetimes|externalClasses|listeners|template|using|generics|placeholders|export|is|created|attached|ready|moved|detached)$/;

/** Programs wrap these, so they are the same functions for every file. */
export const constructors = {
  Page: (definition: unknown) =>
    void defineComponent(currentUnit(), fromPage(asFields(definition))),

  Component: (definition?: unknown) =>
    definition === undefined
      ? space.component(currentUnit())
      : defineComponent(currentUnit(), asFields(definition)),

  Behavior: Object.assign(
    (definition?: unknown) =>
      definition === undefined ? space.behavior() : defineBehavior(asFields(definition)),
    { trait: space.traitBehavior.bind(space) },
  ),
};

export function currentUnit(): string {
  const stems = running.map((path) => path.replace(/\.\w+$/, ''));
  const unit = stems.findLast((stem) => stem !== 'app' && units.has(stem)) ?? stems.at(-1);

  if (!unit) throw new Error('Page() and Component() must be called while their file loads.');

  describeUnit(unit);

  return unit;
}

export function defineComponent(unit: string, definition: Fields) {
  if (isolations.has(unit)) return undefined;

  for (const path of Object.keys(asFields(definition.relations))) {
    relatedUnits.add(resolvePath(unit, path));
  }

  return space.component(unit).definition(tolerate(definition)).register();
}

/**
 * A page's functions are its bound methods, and each instance gets a copy of its other fields. A
 * behavior's `definitionFilter` sees those fields too, which is how `computed` finds its own.
 */
function fromPage({ data, behaviors, observers, options, ...rest }: Fields): Fields {
  const entries = Object.entries(rest);
  const fields = Object.fromEntries(entries.filter(([, value]) => !isCallback(value)));
  const methods = functionsOf(rest);
  const shown = Object.entries(fields).filter(([name]) => !componentFields.test(name));

  function created(this: Fields) {
    Object.assign(this, copyPlain(fields, new Map()));

    // Pages pass their methods on, as in `setInterval(this.draw)`. A function may have fields too.
    for (const [name, method] of Object.entries(methods))
      if (isCallback(this[name])) this[name] = Object.assign(this[name].bind(this), method);
  }

  return {
    ...Object.fromEntries(shown),
    data,
    // First, and a behavior, since a filter may replace the definition's `lifetimes`.
    behaviors: [defineBehavior({ lifetimes: { created } }), ...asList(behaviors)],
    observers,
    options,
    methods: { ...methods },
  };
}

function copyPlain(value: unknown, copies: Map<unknown, unknown>): unknown {
  const isPlain =
    typeof value === 'object' && value && Object.getPrototypeOf(value) === Object.prototype;

  if (!isPlain && !Array.isArray(value)) return value;
  if (copies.has(value)) return copies.get(value);

  const copy = asFields(Array.isArray(value) ? [] : {});

  copies.set(value, copy);

  for (const [key, item] of Object.entries(asFields(value))) copy[key] = copyPlain(item, copies);

  return copy;
}
