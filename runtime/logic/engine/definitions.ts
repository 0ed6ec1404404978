import { resolvePath } from '@/runtime/shared/paths';
import { asFields, asList, type Callback, type Fields, isCallback } from '@/runtime/shared/values';
import { units } from '../packages';
import { reportUnsupported } from '../report';
import { running } from '../require';
import { describeUnit } from './describe-unit';
import { isolations, space } from './space';

const propertyTypes: unknown[] = [String, Number, Boolean, Object, Array];

/** Units that a definition relates to. They must be registered before it is first used. */
export const relatedUnits = new Set<string>();

export const formField = defineBehavior({ properties: { name: String, value: null } });

// Forms find their fields in the view, across components, so the last three need no code.
const builtInBehaviors = new Map([
  ['wx://form-field', formField],
  ['wx://form-field-group', defineBehavior({})],
  ['wx://form-field-button', defineBehavior({})],
  ['wx://component-export', defineBehavior({})],
]);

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

function defineBehavior(definition: Fields) {
  return space.behavior().definition(tolerate(definition)).register();
}

/** A page's functions are its methods, and each instance gets a copy of its other fields. */
function fromPage({ data, behaviors, observers, options, ...rest }: Fields): Fields {
  const entries = Object.entries(rest);
  const fields = Object.fromEntries(entries.filter(([, value]) => !isCallback(value)));

  function created(this: Fields) {
    Object.assign(this, copyPlain(fields, new Map()));
  }

  return {
    data,
    behaviors,
    observers,
    options,
    methods: functionsOf(rest),
    lifetimes: { created },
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

/** The engine throws at much that WeChat lets pass. */
function tolerate(definition: Fields): object {
  return {
    ...definition,
    data: definition.data ?? undefined,
    behaviors: asList(definition.behaviors).flatMap(findBehavior),
    properties: mapValues(definition.properties, readProperty),
    relations: mapValues(definition.relations, readRelation),
    observers: Array.isArray(definition.observers)
      ? definition.observers
      : functionsOf(definition.observers),
    lifetimes: functionsOf(definition.lifetimes),
    pageLifetimes: functionsOf(definition.pageLifetimes),
    methods: { ...asFields(definition.methods) },
  };
}

function findBehavior(behavior: unknown): unknown[] {
  if (typeof behavior !== 'string') return asFields(behavior)._$ ? [behavior] : [];

  const found = builtInBehaviors.get(behavior);

  if (!found) reportUnsupported(behavior);

  return found ? [found] : [];
}

function readProperty(written: unknown): Fields {
  const isLonghand = typeof written === 'object' && written !== null && !Array.isArray(written);
  const { type, optionalTypes, observer, ...rest } = isLonghand
    ? asFields(written)
    : ({ type: written } as Fields);
  const isType = (one: unknown) => propertyTypes.includes(one);
  const [first, ...others] = [type].flat();

  function observeByName(this: Fields, ...args: unknown[]) {
    const method = this[String(observer)];

    if (isCallback(method)) method.apply(this, args);
  }

  return {
    ...rest,
    type: isType(first) ? first : null,
    optionalTypes: isType(first) ? [...others, ...asList(optionalTypes)].filter(isType) : undefined,
    observer:
      typeof observer === 'string' ? observeByName : isCallback(observer) ? observer : undefined,
  };
}

function readRelation(written: unknown): Fields {
  const relation = asFields(written);
  const [behavior] = String(relation.target).startsWith('wx://')
    ? findBehavior(relation.target)
    : [];

  return { ...relation, target: asFields(behavior ?? relation.target)._$ ?? relation.target };
}

function mapValues(fields: unknown, change: (value: unknown) => unknown): Fields {
  return Object.fromEntries(
    Object.entries(asFields(fields)).map(([key, value]) => [key, change(value)]),
  );
}

function functionsOf(fields: unknown): Record<string, Callback> {
  const entries = Object.entries(asFields(fields));

  return Object.fromEntries(
    entries.filter((entry): entry is [string, Callback] => isCallback(entry[1])),
  );
}
