import { asNumber, asText, type Fields } from '@/runtime/shared/values';
import { logic } from '../links';
import { convertUnits } from '../units';
import { nodeOf, type ViewNode, type WidgetHooks } from '../view-node';

/** What makes an element a built-in component. */
export class Widget implements WidgetHooks {
  protected readonly element: HTMLElement;
  protected readonly props: Fields;
  /** The element that scrolls, if that is not the node's own. */
  scroller?: HTMLElement;

  constructor(readonly node: ViewNode) {
    this.element = node.element;
    this.props = node.props;
  }

  /** Once after each batch, with the properties that changed, `children`, and at first `created`. */
  update(_changed: Set<string>): void {}

  /** `path` runs from the node that was tapped up to the page. */
  tap?(path: ViewNode[], event: MouseEvent): void;
  operate?(method: string, options: Fields): unknown;
  destroy?(): void;

  /** What a form submits under the component's `name`. */
  formValue?(): unknown;
  reset?(): void;

  protected text(name: string, fallback = ''): string {
    return asText(this.props[name], fallback);
  }

  protected number(name: string, fallback = 0): number {
    return asNumber(this.props[name], fallback);
  }

  /** In pixels, from a number or from a text in px or rpx. */
  protected length(name: string, fallback = 0): number {
    return asNumber(convertUnits(this.text(name)), fallback);
  }

  protected flag(name: string, fallback = false): boolean {
    return Boolean(this.props[name] ?? fallback);
  }

  /** For a change that the user made. With `model:`, the program's data follows. */
  protected setModel(name: string, value: unknown): void {
    this.node.setProperty(name, value);
    logic.notify('setModel', this.node.id, name, value);
  }

  protected actAs(role: string): void {
    this.element.role = role;
    this.element.tabIndex = 0;
  }

  protected ancestor<Kind extends Widget>(selector: string): Kind | undefined {
    return nodeOf(this.element.parentElement?.closest(selector))?.widget as Kind | undefined;
  }

  protected descendants<Kind extends Widget>(selector: string): Kind[] {
    return [...this.element.querySelectorAll(selector)].flatMap(
      (element) => (nodeOf(element)?.widget as Kind) ?? [],
    );
  }
}
