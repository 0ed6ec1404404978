import type { ViewEvent } from '@/runtime/shared/protocol';
import { type Fields, kebabCase } from '@/runtime/shared/values';
import { actAs, ownerOf } from '@/runtime/view/plugins/owners';
import { withAssets } from './assets';
import { logic } from './links';
import { convertUnits, hasRpx } from './units';

const byElement = new WeakMap<EventTarget, ViewNode>();

/** Style sheets select by these. No other property ever becomes an attribute. */
const reflected =
  /^(hidden|disabled|checked|loading|plain|size|type|mode|space|selectable|userSelect|role|(aria|data)[A-Z]\w*)$/;

export function nodeOf(element: EventTarget | null | undefined): ViewNode | undefined {
  return element ? byElement.get(element) : undefined;
}

/** What the view calls on a node that is a built-in component. `Widget` is their base class. */
export interface WidgetHooks {
  scroller?: HTMLElement;
  update(changed: Set<string>): void;
  tap?(path: ViewNode[], event: MouseEvent): void;
  operate?(method: string, options: Fields): unknown;
  destroy?(): void;
}

/** An element of a page, as the logic knows it. */
export class ViewNode {
  readonly props: Fields = Object.create(null);
  /** Where its children go. */
  content: HTMLElement;
  widget?: WidgetHooks;
  /** The events that the program listens for, and whether it catches each. */
  listeners?: Map<string, boolean>;
  private style = '';
  private classes = '';
  private ownStyles?: Map<string, string>;
  private hoverClasses = '';

  constructor(
    readonly id: number,
    readonly tag: string,
    readonly element: HTMLElement,
  ) {
    this.content = element;
    byElement.set(element, this);
  }

  setProperty(name: string, value: unknown): void {
    this.props[name] = value;

    if (!reflected.test(name)) return;

    const attribute =
      name === 'ariaRole'
        ? 'role'
        : name.startsWith('aria')
          ? `aria-${name.slice(4).toLowerCase()}`
          : kebabCase(name);
    const isKept = value || (value === false && attribute.startsWith('aria-'));

    if (isKept) this.element.setAttribute(attribute, String(value));
    else this.element.removeAttribute(attribute);
  }

  setStyle(text: string): void {
    this.style = text;

    const apply = (css: string) => {
      if (this.style !== text) return;

      this.element.style.cssText = css;

      for (const [name, value] of this.ownStyles ?? [])
        this.element.style.setProperty(name, convertUnits(value));
    };

    actAs(ownerOf(this.id), () => withAssets(convertUnits(text), apply));
  }

  /** After the screen's width has changed. */
  refreshStyle(): void {
    if ([this.style, ...(this.ownStyles?.values() ?? [])].some(hasRpx)) this.setStyle(this.style);
  }

  /** A style of the runtime's, which outlasts changes to the `style` attribute. */
  setOwnStyle(name: string, value: string): void {
    this.ownStyles ??= new Map();

    if (value) {
      this.ownStyles.set(name, value);
      this.element.style.setProperty(name, convertUnits(value));
    } else if (this.ownStyles.delete(name)) {
      this.setStyle(this.style);
    }
  }

  setClasses(classes = this.classes, hoverClasses = this.hoverClasses): void {
    this.classes = classes;
    this.hoverClasses = hoverClasses;
    this.element.className = hoverClasses ? `${classes} ${hoverClasses}` : classes;
  }

  emit(type: string, detail: unknown = {}, more: Partial<ViewEvent> = {}): void {
    if (more.bubbles || this.listeners?.has(type))
      logic.notify('dispatch', { node: this.id, type, detail, ...more });
  }
}
