import * as engine from 'glass-easel';
import { asFields, asText, type Callback, type Fields, kebabCase } from '@/runtime/shared/values';
import { attempt } from '../report';
import { backendOf } from './backend';

const descriptors = new WeakMap<engine.Element, NodeDescriptor>();

/** The engine's slot for styles and classes that do not come from the template. */
const ownSegment = 2;

export function describeNode(element: engine.Element): NodeDescriptor {
  const descriptor = descriptors.get(element) ?? new NodeDescriptor(element);

  descriptors.set(element, descriptor);

  return descriptor;
}

/** What a WXS function is given to work on a node with. */
class NodeDescriptor {
  readonly #element: engine.Element;
  readonly #state = {};

  constructor(element: engine.Element) {
    this.#element = element;
  }

  selectComponent(selector: string): NodeDescriptor | null {
    return this.selectAllComponents(selector)[0] ?? null;
  }

  selectAllComponents(selector: string): NodeDescriptor[] {
    const element = this.#element;
    const scope = engine.Component.isComponent(element) ? element.getShadowRoot() : element;

    return scope?.querySelectorAll(selector).map(describeNode) ?? [];
  }

  setStyle(style: unknown): this {
    const rules = Object.entries(asFields(style)).map(
      ([name, value]) => `${kebabCase(name)}:${value}`,
    );

    this.#element.setNodeStyle(
      `;${typeof style === 'string' ? style : rules.join(';')}`,
      ownSegment,
    );

    return this;
  }

  addClass(names: string): this {
    return this.#toggle(names, true);
  }

  removeClass(names: string): this {
    return this.#toggle(names, false);
  }

  hasClass(name: string): boolean {
    const { classList } = this.#element;

    return Boolean(classList?.contains(name) || classList?.contains(name, ownSegment));
  }

  getDataset(): Fields {
    return { ...this.#element.dataset };
  }

  getState(): Fields {
    return this.#state;
  }

  callMethod(name: string, argument?: unknown): void {
    const instance = asFields(this.#component()?.getMethodCaller());

    queueMicrotask(() => attempt(instance[name], instance, argument));
  }

  triggerEvent(name: string, detail?: unknown, options?: engine.EventOptions): void {
    this.#component()?.triggerEvent(name, detail, options);
  }

  /** As of the last touch on the node, since the view cannot be waited for. */
  getBoundingClientRect(): Fields {
    return (
      backendOf(this.#element)?.rect ?? {
        left: 0,
        top: 0,
        right: 0,
        bottom: 0,
        width: 0,
        height: 0,
      }
    );
  }

  /** Knows the same measures, and no other property. */
  getComputedStyle(): Fields {
    const { width, height } = this.getBoundingClientRect();

    return { width: `${width}px`, height: `${height}px` };
  }

  requestAnimationFrame(callback: Callback): number {
    return requestAnimationFrame(callback);
  }

  setTimeout(callback: Callback, delay: number) {
    return setTimeout(callback, delay);
  }

  clearTimeout(timer: number): void {
    clearTimeout(timer);
  }

  #toggle(names: string, isOn: boolean): this {
    for (const name of asText(names).match(/\S+/g) ?? [])
      this.#element.classList?.toggle(name, isOn, ownSegment);

    return this;
  }

  #component() {
    const element = this.#element;

    return engine.Component.isComponent(element) ? element : element.ownerShadowRoot?.getHostNode();
  }
}
