import { create } from '@/runtime/shared/dom';
import type { ElementBox } from '@/runtime/shared/protocol';
import { asFields, type Fields } from '@/runtime/shared/values';
import { host, words } from '../links';
import { viewportOf } from '../measure';
import { ownerOf } from '../plugins/owners';
import { Widget } from './widget';

/** Keeps a place free for one of the superapp's components, and tells the host where that is. */
export class ExternalElementWidget extends Widget {
  private inserting?: Promise<void>;
  private toldBox = '';
  private hasNewParams = false;
  private frame = 0;

  override async operate(method: string, params: Fields): Promise<Fields | undefined> {
    this.inserting ??= this.insert();
    await this.inserting;

    if (method !== 'call') return undefined;

    // The call may be about what a `setData` has just changed.
    this.tell();

    return host.call('operateElement', this.node.id, params);
  }

  override update(changed: Set<string>): void {
    this.hasNewParams = true;

    if (changed.has('type') && this.inserting) {
      this.withdraw();
      this.operate('insert', {}).catch(() => {});
    }
  }

  override destroy(): void {
    this.withdraw();
  }

  /** An event of the superapp's component. */
  receive(detail: Fields): void {
    this.node.emit('externalelementevent', detail);
  }

  protected get type(): string {
    return this.text('type');
  }

  private withdraw(): void {
    if (this.inserting) host.notify('removeElement', this.node.id);

    cancelAnimationFrame(this.frame);
    this.inserting = undefined;
  }

  private async insert(): Promise<void> {
    const { type } = this;
    const box = measureBox(this.element);

    this.toldBox = JSON.stringify(box);
    this.hasNewParams = false;
    this.element.querySelector(':scope > .wx-missing')?.remove();
    this.frame = requestAnimationFrame(this.follow);

    try {
      if (ownerOf(this.node.id)) throw new Error(`a plug-in cannot show ${type}`);

      await host.call('insertElement', this.node.id, type, { ...this.props }, box);
    } catch (error) {
      cancelAnimationFrame(this.frame);
      this.element.prepend(create('span', 'wx-missing', `${type} ${words.unavailable}`));
      this.node.emit('error', { errMsg: asFields(error).message });

      throw error;
    }
  }

  private tell(): void {
    const box = measureBox(this.element);
    const params = this.hasNewParams ? { ...this.props } : null;
    const told = JSON.stringify(box);

    if (params || told !== this.toldBox) host.notify('updateElement', this.node.id, params, box);

    this.toldBox = told;
    this.hasNewParams = false;
  }

  /** Scrolling, animations and other nodes' changes all move it, and no one event tells of them. */
  private readonly follow = (): void => {
    if (!this.element.isConnected) {
      this.withdraw();

      return;
    }

    this.tell();
    this.frame = requestAnimationFrame(this.follow);
  };
}

/** The component lies over the frame, so whatever would cut or cover it is allowed for here. */
function measureBox(element: HTMLElement): ElementBox {
  const own = element.getBoundingClientRect();
  const { left, top, width, height } = own;
  const viewport = viewportOf(element);
  const areas = [own, viewport.getBoundingClientRect()];

  for (let above = element.parentElement; above; above = above.parentElement) {
    if (getComputedStyle(above).overflow !== 'visible') areas.push(above.getBoundingClientRect());
  }

  const most = (side: 'top' | 'left') => Math.max(...areas.map((area) => area[side]));
  const least = (side: 'bottom' | 'right') => Math.min(...areas.map((area) => area[side]));
  const capsule = viewport.parentElement?.querySelector('.capsule')?.getBoundingClientRect();

  // Nothing may keep the user from the close button.
  const from =
    capsule && least('right') > capsule.left ? Math.max(most('top'), capsule.bottom) : most('top');

  const isShown =
    from < least('bottom') &&
    most('left') < least('right') &&
    getComputedStyle(element).visibility === 'visible' &&
    !viewport.closest('[inert]') &&
    !document.querySelector('.layer:not(.passes)');

  const cuts = [
    from - top,
    own.right - least('right'),
    own.bottom - least('bottom'),
    most('left') - left,
  ];

  return { left, top, width, height, visible: isShown ? cuts : null };
}
