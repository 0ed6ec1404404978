import { Channel, moving } from '@/runtime/shared/channel';
import type { GuestForView, HostForGuestView, ViewForGuest } from '@/runtime/shared/guest-protocol';
import {
  type LogicForView,
  Op,
  type Package,
  type ViewEvent,
  type ViewForLogic,
} from '@/runtime/shared/protocol';
import { asList, asText, type Callback, messageOf } from '@/runtime/shared/values';
import { addPackage } from '@/runtime/view/packages';
import { frontPage } from '@/runtime/view/page-view';
import { applyOperations, elements } from '@/runtime/view/tree';
import { nodeOf } from '@/runtime/view/view-node';
import { startLogic } from '@/runtime/view/workers';
import { confine } from './operations';
import { actAs, numbersEach, type Owner, ownerOf, owners } from './owners';
import { type PartWidget, SlotWidget } from './part-widget';

/** A plug-in's Worker, and the part of the view that it may draw in. */
export class GuestView implements Owner {
  readonly logic = new Channel<LogicForView & GuestForView>();
  readonly host = new Channel<HostForGuestView>();
  /** By the number of the host's element. */
  readonly parts = new Map<number, PartWidget>();
  private readonly base = (owners.push(this) - 1) * numbersEach;
  private readonly sounds = new Set<number>();
  private readonly worker = startLogic();
  private showsToast = false;

  constructor(private readonly view: ViewForLogic) {}

  async start(added: Package) {
    const hostToLogic = new MessageChannel();
    const hostToView = new MessageChannel();
    const viewToLogic = new MessageChannel();
    const ports = [hostToLogic.port1, hostToView.port1];

    const methods = Object.entries(this.methods()).map(([name, method]) => [
      name,
      (...args: unknown[]) => this.answer(method, args),
    ]);

    this.worker.postMessage('connect', [hostToLogic.port2, viewToLogic.port2]);
    this.logic.connect(viewToLogic.port1, Object.fromEntries(methods));
    this.host.connect(hostToView.port2, {});
    await actAs(this, () => addPackage(added));

    return moving({ ports }, ports);
  }

  stop(): void {
    this.worker.terminate();

    // Its mask would cover the host for good.
    if (this.showsToast) this.view.invoke('hideToast', {});

    for (const id of this.sounds) this.view.operateAudio(id, 'destroy', null);
    for (const id of elements.keys()) {
      if (ownerOf(id) === this) applyOperations([Op.release, id, null, null]);
    }

    this.logic.close();
    this.host.close();
  }

  /** An event that the plug-in does not catch goes on bubbling from the host's element. */
  dispatch(event: ViewEvent): void {
    const { node, type, detail, bubbles, extra, rects = [] } = event;
    const own = rects.filter(([id]) => ownerOf(id) === this);

    this.logic.notify('dispatch', {
      ...event,
      node: node - this.base,
      rects: own.map(([id, rect]) => [id - this.base, rect]),
    });

    let element: Element | null | undefined = elements.get(node)?.element;
    const root = element?.getRootNode();

    while (element && !nodeOf(element)?.listeners?.get(type)) element = element.parentElement;

    if (bubbles && !element && root instanceof ShadowRoot) {
      nodeOf(root.host)?.emit(type, detail, { bubbles, extra });
    }
  }

  private readonly toView = (id: unknown): number => {
    if (typeof id === 'number' && Number.isInteger(id) && id > 0 && id < numbersEach) {
      return this.base + id;
    }

    throw new Error(`${String(id)} is not one of the plug-in's numbers`);
  };

  /** What the plug-in makes go wrong here is its own error, not the program's or ours. */
  private answer(method: Callback, args: unknown[]): unknown {
    try {
      return actAs(this, () => method(...args));
    } catch (error) {
      const message = messageOf(error);

      this.host.notify('report', { type: 'error', origin: 'program', message, stack: '' });

      return undefined;
    }
  }

  private apply(operations: unknown): void {
    const confined = confine(operations, this.toView);

    applyOperations(confined);

    for (let at = 0; at < confined.length; at += 4) {
      const node = confined[at] === Op.element && elements.get(Number(confined[at + 1]));

      if (!node) continue;
      if (node.tag === 'plugin-slot') node.widget = new SlotWidget(node);

      const { widget } = node;
      const tap = widget?.tap?.bind(widget);

      if (widget && tap) widget.tap = (...args) => actAs(this, () => tap(...args));
    }
  }

  private async afterCheck<Result>(api: string, work: () => Result): Promise<Awaited<Result>> {
    await this.host.call('checkApi', api);

    return await actAs(this, work);
  }

  private methods(): ViewForGuest {
    const { view, toView, parts } = this;
    const page = () => nodeOf(frontPage().scroller)?.id ?? 0;

    return {
      apply: (operations) => this.apply(operations),
      rendered: view.rendered,
      loadBytes: view.loadBytes,
      loadBitmap: view.loadBitmap,
      measure: (_page, node, fields) =>
        view.measure(page(), node === null ? null : toView(node), fields),
      operate: (node, method, options) => view.operate(toView(node), method, options),
      unobserve: (id) => view.unobserve(toView(id)),

      observe(id, _page, nodes, options) {
        const root = options.root ? toView(options.root) : undefined;

        view.observe(toView(id), page(), asList(nodes).map(toView), { ...options, root });
      },

      operateAudio: (id, method, value) =>
        this.afterCheck('createInnerAudioContext', () => {
          this.sounds.add(toView(id));

          return view.operateAudio(toView(id), method, value);
        }),

      invoke: (api, options) =>
        this.afterCheck(String(api), () => {
          if (/^(show|hide)(Toast|Loading)$/.test(api)) this.showsToast = /^show/.test(api);

          return view.invoke(api, options);
        }),

      // The page that a plug-in fills is its host's to open and close.
      openPage() {},
      showPage() {},
      closePage() {},

      bindPart: (part, root) => parts.get(part)?.bind(toView(root)),

      setStyles(root, styles) {
        for (const part of parts.values()) {
          if (part.root === toView(root)) part.setStyles(styles);
        }
      },

      emitFromPart: (part, type, detail, bubbles) =>
        parts.get(part)?.node.emit(asText(type), detail, { bubbles }),
      setPartModel: (part, name, value) => parts.get(part)?.changeModel(asText(name), value),
    };
  }
}
