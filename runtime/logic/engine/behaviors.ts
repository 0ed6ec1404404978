import { asFields, asList, type Callback, type Fields, isCallback } from '@/runtime/shared/values';
import { reportUnsupported } from '../report';
import { space } from './space';

const propertyTypes: unknown[] = [String, Number, Boolean, Object, Array];

export const formField = defineBehavior({ properties: { name: String, value: null } });

// Forms find their fields in the view, across components, so the last three need no code.
const builtInBehaviors = new Map([
  ['wx://form-field', formField],
  ['wx://form-field-group', defineBehavior({})],
  ['wx://form-field-button', defineBehavior({})],
  ['wx://component-export', defineBehavior({})],
]);

export function defineBehavior(definition: Fields) {
  return space.behavior().definition(tolerate(definition)).register();
}

/** Cleans up a definition, since the engine throws on many mistakes that WeChat ignores. */
export function tolerate(definition: Fields): object {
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

export function functionsOf(fields: unknown): Record<string, Callback> {
  const entries = Object.entries(asFields(fields));

  return Object.fromEntries(
    entries.filter((entry): entry is [string, Callback] => isCallback(entry[1])),
  );
}
