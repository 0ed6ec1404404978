import { create } from '@/runtime/shared/dom';
import { asText } from '@/runtime/shared/values';
import { host, logic } from '../links';
import { convertUnits } from '../units';
import type { ViewNode } from '../view-node';
import { Widget } from './widget';

const inputModes: Record<string, string> = { number: 'numeric', digit: 'decimal', idcard: 'text' };

/** An `input` or a `textarea`. The placeholder is an element, since programs give it a class. */
export class FieldWidget extends Widget {
  private readonly field: HTMLInputElement | HTMLTextAreaElement;
  private readonly placeholder = create('div');
  /** What was typed and has not reached the program yet. */
  private readonly unanswered: string[] = [];
  private hasOfferedNickname = false;

  constructor(node: ViewNode) {
    super(node);

    const field = create(node.tag === 'input' ? 'input' : 'textarea');
    const tell = (type: string) =>
      node.emit(type, { value: field.value, cursor: field.selectionStart, height: 0 });

    this.field = field;
    this.placeholder.ariaHidden = 'true';
    this.element.append(create('div', 'wx-field', this.placeholder, field));
    field.onfocus = () => tell('focus');

    field.onblur = () => {
      this.props.focus = false;
      tell('blur');
    };

    field.oninput = async () => {
      this.unanswered.push(field.value);
      this.announce();
      await logic.call('ping');
      this.unanswered.shift();
    };

    field.onkeydown = ({ key, isComposing }) => {
      if (key !== 'Enter' || isComposing) return;

      tell('confirm');

      if (node.tag === 'input' && !this.flag('confirmHold')) field.blur();
    };
  }

  override update(changed: Set<string>): void {
    const { field, placeholder } = this;
    const { tag } = this.node;
    const limit = this.number('maxlength', 140);

    if (changed.has('value')) this.receive(this.text('value'));
    if (tag === 'input')
      field.setAttribute(
        'type',
        this.flag('password') || this.text('type') === 'password' ? 'password' : 'text',
      );

    Object.assign(field, {
      disabled: this.flag('disabled'),
      maxLength: limit < 0 ? 2 ** 31 - 1 : limit,
      inputMode: inputModes[this.text('type')] ?? 'text',
      enterKeyHint: this.text('confirmType'),
      ariaLabel: this.text('ariaLabel') || this.text('placeholder') || null,
    });

    placeholder.textContent = this.text('placeholder');
    placeholder.className = `wx-placeholder ${this.text('placeholderClass') || `${tag}-placeholder`}`;
    placeholder.style.cssText = convertUnits(this.text('placeholderStyle'));
    this.layOut();

    if (
      (changed.has('focus') && this.flag('focus')) ||
      (changed.has('autoFocus') && this.flag('autoFocus'))
    ) {
      field.focus();

      if (this.number('selectionStart', -1) >= 0)
        field.setSelectionRange(this.number('selectionStart'), this.number('selectionEnd'));
    } else if (changed.has('focus')) {
      field.blur();
    }
  }

  override tap(): void {
    this.field.focus();

    if (this.text('type') === 'nickname' && !this.field.value && !this.hasOfferedNickname)
      this.offerNickname();
  }

  override formValue(): string {
    return this.field.value;
  }

  override reset(): void {
    this.field.value = '';
    this.setModel('value', '');
    this.layOut();
  }

  /** A program echoes each key press a moment later, which must not undo the presses since. */
  private receive(value: string): void {
    if (this.unanswered.slice(0, -1).includes(value)) this.props.value = this.field.value;
    else if (this.field.value !== value) this.field.value = value;
  }

  private announce(): void {
    const { value, selectionStart } = this.field;

    this.setModel('value', value);
    this.node.emit('input', { value, cursor: selectionStart });
    this.layOut();
  }

  private layOut(): void {
    const { field } = this;

    this.placeholder.hidden = field.value !== '';

    if (!this.flag('autoHeight')) return;

    const before = field.style.height;

    this.node.setOwnStyle('height', 'auto');
    field.style.height = '0';

    const height = field.scrollHeight;

    field.style.height = height > 0 ? `${height}px` : '1.4em';

    if (field.style.height !== before)
      this.node.emit('linechange', { height, lineCount: field.value.split('\n').length });
  }

  private async offerNickname(): Promise<void> {
    this.hasOfferedNickname = true;

    // Without the user's consent it is an ordinary field.
    const chosen = await host.call('press', 'chooseNickname').catch(() => null);

    if (!chosen || this.field.value) return;

    this.field.value = asText(chosen.nickName);
    this.announce();
    this.field.focus();
  }
}
