import { create, createButton } from '@/runtime/shared/dom';
import { asNumber, asText, type Fields } from '@/runtime/shared/values';
import { logic, words } from '../links';

let open: { bar: HTMLElement; field: HTMLInputElement | HTMLTextAreaElement } | undefined;

function tell(event: string): void {
  logic.notify('emit', `Keyboard${event}`, { value: open?.field.value });
}

function hide(): void {
  if (!open) return;

  tell('Complete');
  open.bar.remove();
  open = undefined;
}

function show(options: Fields): void {
  const field = create(options.multiple ? 'textarea' : 'input');
  const maxLength = asNumber(options.maxLength);

  const confirm = () => {
    tell('Confirm');

    if (!options.confirmHold) hide();
  };

  hide();
  field.value = asText(options.defaultValue);
  field.enterKeyHint = asText(options.confirmType, 'done');
  field.inputMode = options.keyboardType === 'number' ? 'decimal' : 'text';
  field.oninput = () => tell('Input');

  field.onkeydown = ({ key, isComposing }) => {
    if (key === 'Enter' && !isComposing && !options.multiple) confirm();
    if (key === 'Escape') hide();
  };

  if (maxLength > 0) field.maxLength = maxLength;

  open = { field, bar: create('div', 'keyboard', field, createButton('', words.done, confirm)) };
  document.body.append(open.bar);
  field.focus({ preventScroll: true });
}

/** A game has no elements, so it gets its text from a bar at the foot of the screen. */
export function operateKeyboard(method: 'show' | 'update' | 'hide', options: Fields): void {
  if (method === 'show') show(options);
  else if (method === 'hide') hide();
  else if (open) open.field.value = asText(options.value);
  else throw new Error('the keyboard is not shown');
}
