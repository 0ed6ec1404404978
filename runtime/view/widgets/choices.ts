import { create } from '@/runtime/shared/dom';
import { clamp } from '@/runtime/shared/values';
import { onDrag } from '../drags';
import type { ViewNode } from '../view-node';
import { Widget } from './widget';

/** A checkbox, a radio button or a switch. Programs restyle the parts by WeChat's class names. */
export class ToggleWidget extends Widget {
  private readonly mark = create('div');

  constructor(node: ViewNode) {
    super(node);
    node.content = create('div', `wx-${node.tag}-wrapper`, this.mark);
    this.element.append(node.content);
    this.actAs(node.tag);
  }

  get isChecked(): boolean {
    return this.flag('checked');
  }

  get value(): string {
    return this.text('value');
  }

  override update(): void {
    const kind = this.text('type') === 'checkbox' ? 'checkbox' : this.node.tag;
    const states = [this.isChecked && 'checked', this.flag('disabled') && 'disabled'].filter(
      Boolean,
    );

    this.mark.className = [
      `wx-${kind}-input`,
      ...states.map((state) => `wx-${kind}-input-${state}`),
    ].join(' ');
    this.mark.style.setProperty('--wx-color', this.text('color'));
    this.element.ariaChecked = String(this.isChecked);
  }

  override tap(): void {
    const { tag } = this.node;
    const group = this.ancestor<GroupWidget>(`wx-${tag}-group`);

    if (tag === 'radio' && this.isChecked) return;
    if (tag === 'radio') group?.reset();

    this.check(!this.isChecked);

    if (tag === 'switch') this.node.emit('change', { value: this.isChecked });
    else group?.node.emit('change', { value: group.formValue() });
  }

  override formValue(): boolean {
    return this.isChecked;
  }

  override reset(): void {
    this.check(false);
  }

  private check(isChecked: boolean): void {
    this.setModel('checked', isChecked);
    this.update();
  }
}

export class GroupWidget extends Widget {
  override formValue(): string | string[] {
    const values = this.members()
      .filter(({ isChecked }) => isChecked)
      .map(({ value }) => value);

    return this.node.tag === 'radio-group' ? (values[0] ?? '') : values;
  }

  override reset(): void {
    for (const member of this.members()) {
      if (member.isChecked) member.reset();
    }
  }

  private members(): ToggleWidget[] {
    return this.descendants(`wx-${this.node.tag.replace('-group', '')}`);
  }
}

export class SliderWidget extends Widget {
  private readonly track = create('div', 'wx-slider-track');
  private readonly thumb = create('div', 'wx-slider-thumb');
  private readonly rail = create('div', 'wx-slider-handle-wrapper', this.track, this.thumb);
  private readonly label = create('span', 'wx-slider-value');

  constructor(node: ViewNode) {
    super(node);
    this.element.append(create('div', 'wx-slider-wrapper', this.rail, this.label));
    this.actAs('slider');

    onDrag(this.element, {
      claims: () => !this.flag('disabled'),
      move: (_dx, _dy, { clientX }) => this.moveTo(clientX, 'changing'),
      end: () => node.emit('change', { value: this.formValue() }),
    });
  }

  override formValue(): number {
    return clamp(this.number('value'), this.number('min'), this.number('max', 100));
  }

  override reset(): void {
    this.setModel('value', this.number('min'));
    this.update();
  }

  override update(): void {
    const least = this.number('min');
    const share = `${((this.formValue() - least) / (this.number('max', 100) - least)) * 100}%`;
    const size = `${clamp(this.length('blockSize', 28), 12, 28)}px`;

    this.rail.style.backgroundColor = this.text('backgroundColor') || this.text('color');
    Object.assign(this.track.style, {
      width: share,
      backgroundColor: this.text('activeColor') || this.text('selectedColor'),
    });
    Object.assign(this.thumb.style, {
      left: share,
      width: size,
      height: size,
      backgroundColor: this.text('blockColor'),
    });
    Object.assign(this.label, { textContent: this.formValue(), hidden: !this.flag('showValue') });
    this.element.ariaValueNow = String(this.formValue());
  }

  override tap(_path: ViewNode[], { clientX, detail }: MouseEvent): void {
    // A press by keyboard has no place.
    if (detail > 0) this.moveTo(clientX, 'change');
  }

  private moveTo(clientX: number, event: string): void {
    const { left, width } = this.rail.getBoundingClientRect();
    const least = this.number('min');
    const step = this.number('step') || 1;
    const distance = clamp((clientX - left) / width, 0, 1) * (this.number('max', 100) - least);

    this.setModel('value', Number((least + Math.round(distance / step) * step).toFixed(8)));
    this.update();
    this.node.emit(event, { value: this.formValue() });
  }
}
