import * as engine from 'glass-easel';
import {
  asFields,
  asList,
  asText,
  camelCase,
  type Fields,
  isCallback,
} from '@/runtime/shared/values';
import { propMark, slotsAttribute } from '@/toolchain/compile/code-index';
import { constructors, currentUnit } from '../../engine/definitions';
import type { Instance } from '../../engine/mount';
import { units } from '../../packages';
import { attempt } from '../../report';
import { ComponentState, revisionField } from './component-state';
import { Definition } from './mixins';
import { pageEventMark } from './page';

/** By the engine's definition. `dataNames` fills in as the first instance gets its data. */
const definitions = new WeakMap<object, { definition: Definition; dataNames: Set<string> }>();
const states = new WeakMap<engine.GeneralComponent, ComponentState>();

export function stateOf(component: engine.GeneralComponent): ComponentState | undefined {
  const known = definitions.get(component.getComponentDefinition());

  if (known && !states.has(component)) {
    const instance = component.getMethodCaller() as unknown as Instance;

    states.set(component, new ComponentState(instance, known.definition, known.dataNames));
  }

  return states.get(component);
}

export function defineComponent(written: unknown): void {
  const definition = new Definition(written);
  const dataNames = new Set<string>();
  const hasScopedSlots = units.get(currentUnit())?.config.hasScopedSlots === true;
  const lifetimes = definition.chainedIn('lifetimes');
  const pageEvents = Object.entries(definition.chainedIn('pageEvents'));

  const step = (name: string, work: (state: ComponentState) => void) =>
    function (this: Instance) {
      const state = stateOf(this._$);

      if (state) work(state);

      lifetimes[name]?.call(this);
    };

  const registered = constructors.Component({
    options: {
      virtualHost: definition.merged('options').virtualHost ?? true,
      multipleSlots: !hasScopedSlots,
      dynamicSlots: hasScopedSlots,
      propertyEarlyInit: true,
    },

    data() {
      const own = definition.createData();

      for (const name of Object.keys(own)) dataNames.add(name);

      return { ...engine.dataUtils.simpleDeepCopy(definition.merged('props')), ...own };
    },

    methods: { ...definition.merged('methods'), hasMixin: definition.hasMixin },
    relations: definition.merged('relations'),
    externalClasses: definition.parts.flatMap(({ externalClasses }) => asList(externalClasses)),
    pageLifetimes: Object.fromEntries(
      pageEvents.map(([name, call]) => [pageEventMark + name, call]),
    ),

    observers: {
      [revisionField]: step('', (state) => state.takeProps()),
      ...definition.chainedIn('observers'),
    },

    lifetimes: {
      ...lifetimes,
      created: step('created', () => {}),
      attached: step('attached', (state) => state.start()),
      detached: step('detached', (state) => state.end()),
    },
  });

  if (registered) definitions.set(asFields(asFields(registered)._$), { definition, dataNames });
}

/** A component takes any attribute as a prop, declared or not. False for any other element. */
export function passProp(element: engine.Element, attribute: string, value: unknown): boolean {
  const isComponent = engine.Component.isComponent(element);
  const state = isComponent && !element.hasExternalClass(attribute) && stateOf(element);

  if (!state) return false;
  if (!state.isNew(attribute, value)) return true;

  const written = attribute.startsWith(propMark) ? attribute.slice(propMark.length) : attribute;
  const name = written.startsWith('data-') ? written : camelCase(written);

  if (attribute === slotsAttribute) {
    const filled = asList(value).filter(Boolean);

    state.receive('$slots', Object.fromEntries(filled.map((slot) => [slot, true])));
  } else if (name === 'ref') {
    state.takeRef = ownerMethod(element, value);
  } else if (/^(on|catch)[A-Z]/.test(name)) {
    state.receive(name, ownerMethod(element, value));
  } else {
    state.receive(name, engine.dataUtils.simpleDeepCopy(value));
  }

  return true;
}

function ownerMethod(element: engine.Element, name: unknown) {
  const owner: Fields = asFields(element.ownerShadowRoot?.getHostNode().getMethodCaller());

  if (!name) return undefined;

  return (...args: unknown[]) =>
    attempt(isCallback(name) ? name : owner[asText(name)], owner, ...args);
}
