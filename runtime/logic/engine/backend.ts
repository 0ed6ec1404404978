import * as engine from 'glass-easel';
import { resolveMarkers, resolveSource } from '@/runtime/shared/paths';
import { Op, type StyleUse } from '@/runtime/shared/protocol';
import { type Callback, camelCase, type Fields } from '@/runtime/shared/values';
import { amendOperation, deferOperation, queueOperation, view } from '../links';

export const nodes = new Map<number, BackendNode>();

/** What goes before the class names of each style scope. The shared scope has nothing. */
export const scopePrefixes = new Map<number | undefined, string>();

/** `adopt` gives true for an element that a plug-in draws, and that is no built-in component. */
export const nodeHooks = { adopt: (_element: engine.NativeNode, _node: BackendNode) => false };

const sourceProperties = new Set(['src', 'poster']);

// Two of the engine's enums, which exist only as types.
const composedMode = 2;
const caught = 2;

let lastId = 0;

/** Stands in for an element of the view. Every change becomes an operation in the queue. */
export class BackendNode {
  readonly id = ++lastId;
  __wxElement?: engine.Element;
  models?: Map<string, Callback | null>;
  /** As the view last told it. */
  rect?: Fields;
  private place = -1;
  private classes?: string[];
  private scope?: number;
  private extraScope?: number;

  constructor(code?: number, content?: string) {
    if (code !== undefined) this.place = queueOperation(code, this.id, content, false);
  }

  associateValue(element: engine.Element): void {
    nodes.set(this.id, this);

    // A custom component may bear the name of a built-in one.
    if (engine.NativeNode.isNativeNode(element) && !nodeHooks.adopt(element, this))
      amendOperation(this.place, true);
  }

  release(): void {
    nodes.delete(this.id);
    queueOperation(Op.release, this.id);
  }

  appendChild(child: BackendNode): void {
    queueOperation(Op.insert, this.id, child.id, 0);
  }

  insertBefore(child: BackendNode, before: BackendNode): void {
    queueOperation(Op.insert, this.id, child.id, before.id);
  }

  removeChild(child: BackendNode): void {
    this.spliceRemove(child, 1);
  }

  replaceChild(child: BackendNode, old: BackendNode): void {
    if (child !== old) this.spliceBefore(old, 1, child);
  }

  spliceBefore(before: BackendNode, deleteCount: number, list: BackendNode): void {
    this.insertBefore(list, before);

    if (deleteCount > 0) this.spliceRemove(before, deleteCount);
  }

  spliceAppend(list: BackendNode): void {
    this.appendChild(list);
  }

  spliceRemove(first: BackendNode, count: number): void {
    queueOperation(Op.remove, this.id, first.id, count);
  }

  setId(id: string): void {
    queueOperation(Op.id, this.id, id);
  }

  setStyleScope(scope: number, extraScope?: number): void {
    this.scope = scope;
    this.extraScope = extraScope;
  }

  setStyle(text: string): void {
    queueOperation(Op.style, this.id, text);
  }

  addClass(name: string, scope?: number): void {
    this.classes ??= [];
    this.classes.push(scoped(name, scope));
    deferOperation(this);
  }

  removeClass(name: string, scope?: number): void {
    const index = this.classes?.indexOf(scoped(name, scope)) ?? -1;

    if (index >= 0) this.classes?.splice(index, 1);

    deferOperation(this);
  }

  clearClasses(): void {
    this.classes = [];
    deferOperation(this);
  }

  writeDeferred(): void {
    queueOperation(Op.classes, this.id, this.classes?.join(' ') ?? '');
  }

  setAttribute(written: string, value: unknown): void {
    const name = camelCase(written);

    queueOperation(Op.property, this.id, name, this.prepare(name, value));
  }

  removeAttribute(name: string): void {
    this.setAttribute(name, undefined);
  }

  setText(content: string): void {
    queueOperation(Op.content, this.id, content);
  }

  setHost(unit: string): void {
    queueOperation(Op.host, this.id, unit);
  }

  setModelBindingStat(name: string, listener: Callback | null): void {
    this.models = (this.models ?? new Map()).set(camelCase(name), listener);
  }

  setListenerStats(type: string, _capture: boolean, level: number): void {
    queueOperation(Op.listen, this.id, type, level === caught);
  }

  private prepare(name: string, value: unknown): unknown {
    if (typeof value === 'function' || typeof value === 'symbol') return undefined;
    if (name === 'nodes')
      return { nodes: copy(value), prefix: scopePrefixes.get(this.scope) ?? '' };
    if (name === 'markers') return copy(resolveMarkers(this.unit, value));
    if (typeof value === 'object') return copy(value);
    if (typeof value !== 'string') return value;

    if (sourceProperties.has(name)) return resolveSource(this.unit, value.trim());

    if (!name.endsWith('Class') || value === 'none') return value;

    const scopes = this.extraScope === undefined ? [this.scope] : [this.scope, this.extraScope];

    return (value.match(/\S+/g) ?? [])
      .flatMap((one) => scopes.map((scope) => scoped(one, scope)))
      .join(' ');
  }

  /** The page or component in whose template the node stands. */
  private get unit(): string {
    return this.__wxElement?.ownerShadowRoot?.getHostNode().is ?? '';
  }
}

/** One value that cannot be posted would lose the whole batch. */
function copy(value: unknown): unknown {
  return JSON.parse(JSON.stringify(value) ?? 'null');
}

function scoped(name: string, scope: number | undefined): string {
  return (scopePrefixes.get(scope) ?? '') + name;
}

/** The engine's way to one page of the view. It has the methods that the engine itself calls. */
export class PageBackend {
  readonly mode = composedMode;
  readonly root = new BackendNode();
  /** By unit, lowest precedence first. */
  readonly styles = new Map<string, StyleUse | null>();

  constructor(readonly route: string) {}

  get context(): engine.GeneralBackendContext {
    return this as unknown as engine.GeneralBackendContext;
  }

  createElement(_logicalName: string, tag: string): BackendNode {
    return new BackendNode(Op.element, tag);
  }

  createTextNode(content: string): BackendNode {
    return new BackendNode(Op.text, content);
  }

  createFragment(): BackendNode {
    return new BackendNode(Op.fragment);
  }

  render(callback: () => void): void {
    afterRender(callback);
  }
}

let waiting: (() => void)[] = [];

/** All who ask within one task share one question to the view. */
export function afterRender(callback: () => void): void {
  if (waiting.push(callback) === 1) queueMicrotask(() => void settleRender());
}

/** Settles after the callbacks that were waiting. */
export async function settleRender(): Promise<void> {
  const callbacks = waiting;

  waiting = [];
  await view.call('rendered');

  for (const one of callbacks) one();
}

/** A virtual host has no element, so its first descendant with one stands for it. */
export function backendOf(element: engine.Element | null | undefined): BackendNode | undefined {
  let found = element?.getBackendElement() as unknown as BackendNode | null | undefined;

  if (!found) {
    element?.forEachNonVirtualComposedChild((child) => {
      if (child instanceof engine.Element) found ??= backendOf(child);
    });
  }

  return found ?? undefined;
}
