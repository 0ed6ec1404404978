import * as engine from 'glass-easel';
import type { ViewEvent } from '@/runtime/shared/protocol';
import { asFields, type Callback, type Fields, isCallback } from '@/runtime/shared/values';
import { dialect } from '../dialects/hooks';
import { attempt } from '../report';
import { backendOf, nodes } from './backend';
import { formField } from './behaviors';
import { describeNode } from './node-descriptor';
import { engineBehaviorOf } from './space';

type EngineEvent = engine.ShadowedEvent<unknown>;

/** Hands an event of the view to the engine, which captures and bubbles it. */
export function dispatch(event: ViewEvent): void {
  const { node, bubbles, extra, rects = [] } = event;
  const target = nodes.get(node)?.__wxElement;
  const { type, detail } = (target && dialect.translateViewEvent?.(event, target)) ?? event;

  for (const [id, rect] of rects) Object.assign(nodes.get(id) ?? {}, { rect });

  if (!target) return;
  if (type === 'submit') collectCustomFields(target, asFields(asFields(detail).value));

  target.triggerEvent(type, detail, {
    bubbles,
    composed: bubbles,
    capturePhase: bubbles,
    extraFields: extra,
  });
}

function collectCustomFields(element: engine.Element, values: Fields): void {
  element.forEachComposedChild((child) => {
    if (!(child instanceof engine.Element)) return;

    collectCustomFields(child, values);

    if (
      engine.Component.isComponent(child) &&
      child.hasBehavior(engineBehaviorOf(formField)) &&
      child.data.name
    ) {
      values[String(child.data.name)] = child.data.value;
    }
  });
}

/** The engine's events hold whole nodes, and programs copy and print theirs. */
function plainEvent(event: EngineEvent): Fields {
  const describe = (target: unknown) => {
    const element = elementOf(target);
    const { offsetLeft = 0, offsetTop = 0 } = backendOf(element)?.rect ?? {};

    return { id: element.id, dataset: { ...element.dataset }, offsetLeft, offsetTop };
  };

  return {
    type: event.type,
    timeStamp: event.timeStamp,
    target: describe(event.target),
    currentTarget: describe(event.currentTarget),
    mark: { ...event.mark },
    detail: event.detail === undefined ? {} : event.detail,
    ...event.extraFields,
  };
}

const viewFunctions = new WeakSet<Callback>();

/** Marks what a WXS module exports, since such a handler is called in another way. */
export function noteViewFunctions(exported: unknown): unknown {
  for (const value of [exported, ...Object.values(asFields(exported))]) {
    if (isCallback(value)) viewFunctions.add(value);
  }

  return exported;
}

/** Only a WXS function may stop an event by returning false. */
export function callHandler(
  owner: unknown,
  event: EngineEvent,
  handler: Callback,
  path?: unknown[],
) {
  if (!path?.[0] && !viewFunctions.has(handler)) {
    const plain = plainEvent(event);
    const given = dialect.describeEvent?.(plain, elementOf(event.currentTarget)) ?? plain;
    const result = attempt(handler, owner, given);
    const field = event.type === 'input' && elementOf(event.currentTarget);

    // The text that an `input` handler returns takes the place of what was typed.
    if (typeof result === 'string' && engine.NativeNode.isNativeNode(field))
      backendOf(field)?.setAttribute('value', result);

    return undefined;
  }

  const instance = describeNode(elementOf(event.currentTarget));

  return attempt(handler, null, { ...plainEvent(event), instance }, describeNode(elementOf(owner)));
}

/** For `change:name`. It waits until the template is whole, so that selectors find their nodes. */
export function wrapPropertyObserver(observer: unknown) {
  return (value: unknown, old: unknown, owner: engine.Element, element: engine.Element) => {
    if (!isCallback(observer)) return;

    queueMicrotask(() =>
      attempt(observer, null, value, old, describeNode(owner), describeNode(element)),
    );
  };
}

function elementOf(target: unknown): engine.Element {
  return (target instanceof engine.Element ? target : asFields(target)._$) as engine.Element;
}
