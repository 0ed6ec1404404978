import type { Channel } from '@/runtime/shared/channel';
import { create } from '@/runtime/shared/dom';
import type { GuestForView } from '@/runtime/shared/guest-protocol';
import type { StyleUse } from '@/runtime/shared/protocol';
import type { Fields } from '@/runtime/shared/values';
import { words } from '@/runtime/view/links';
import { sheetsFor } from '@/runtime/view/page-view';
import { listenForAnimations } from '@/runtime/view/touches';
import { elements } from '@/runtime/view/tree';
import { nodeOf, ViewNode } from '@/runtime/view/view-node';
import { Widget } from '@/runtime/view/widgets/widget';
import type { PartChanges, PluginPart } from '../../shared/plugin-protocol';

/** The running plug-in that draws a part. */
interface PartOwner {
  readonly logic: Pick<Channel<GuestForView>, 'notify'>;
  readonly parts: Map<number, PartWidget>;
}

/** The host's element for a plug-in's component or page, which is drawn in its shadow tree. */
export class PartWidget extends Widget {
  /** The plug-in's node that fills it. */
  root?: number;
  private readonly shadow = this.element.attachShadow({ mode: 'open' });
  private guest?: PartOwner;
  private isShown = true;

  constructor(
    node: ViewNode,
    readonly part: PluginPart,
    private readonly onDestroy: () => void,
  ) {
    super(node);
    listenForAnimations(this.shadow);
  }

  mount(guest: PartOwner): void {
    this.guest = guest;
    guest.parts.set(this.node.id, this);
    guest.logic.notify(
      'mountPart',
      this.node.id,
      this.part,
      this.describe(Object.keys(this.props)),
    );
  }

  showAbsence(): void {
    const notice = create('span', 'wx-missing', words.pluginUnavailable);

    notice.role = 'status';
    this.guest = undefined;
    this.shadow.replaceChildren(notice);
    this.setStyles([]);
  }

  bind(root: number): void {
    const inside = create('div');

    inside.style.display = 'contents';
    this.root = root;
    this.shadow.replaceChildren(inside);
    elements.set(root, new ViewNode(root, '', inside));
  }

  setStyles(uses: StyleUse[]): void {
    this.shadow.adoptedStyleSheets = sheetsFor(uses);
  }

  changeModel(name: string, value: unknown): void {
    if (name in this.props) this.setModel(name, value);
  }

  override update(changed: Set<string>): void {
    this.guest?.logic.notify('updatePart', this.node.id, this.describe([...changed]));
  }

  override operate(method: string, { handler, argument, isShown }: Fields): void {
    if (method === 'callPage') {
      this.guest?.logic.notify('callPart', this.node.id, String(handler), argument);
    } else if (method === 'show') {
      this.isShown = isShown === true;
      this.update(new Set());
    }
  }

  override destroy(): void {
    this.guest?.logic.notify('unmountPart', this.node.id);
    this.guest?.parts.delete(this.node.id);
    elements.delete(this.root ?? -1);
    this.onDestroy();
  }

  private describe(names: string[]): PartChanges {
    const children = [...this.element.children];
    const props = names.filter((name) => name in this.props);

    for (const child of children) child.slot = String(nodeOf(child)?.props.pluginSlot ?? '');

    return {
      props: Object.fromEntries(props.map((name) => [name, this.props[name]])),
      slots: [...new Set(['', ...children.map(({ slot }) => slot)])],
      isShown: this.isShown,
    };
  }
}

/** Where a component shows the host's children. They stay the host's nodes, with its styles. */
export class SlotWidget extends Widget {
  constructor(node: ViewNode) {
    super(node);
    node.setOwnStyle('display', 'contents');
    this.element.append(Object.assign(document.createElement('slot'), { name: this.text('name') }));
  }
}
