import { create, createButton } from '@/runtime/shared/dom';
import type { Words } from '@/runtime/shared/words';

/** Styled in place, since it stands in a sheet and in the container's own notice. */
export function createSupportLine(code: string, words: Words): HTMLElement {
  const digits = create('code', '', code);

  // Where the app keeps the clipboard from its WebView, the system's own menu can copy a selection.
  async function copy() {
    try {
      await navigator.clipboard.writeText(code);
      button.textContent = words.copied;
    } catch {
      getSelection()?.selectAllChildren(digits);
    }
  }

  const button = createButton('', words.copyCode, copy);
  const line = create('div', '', words.supportCode, digits, button);

  line.style.cssText =
    'display:flex;flex-wrap:wrap;align-items:center;gap:8px;margin-top:12px;font-size:14px;color:#595959';
  digits.style.cssText =
    'font:600 15px ui-monospace,monospace;color:#191919;user-select:all;-webkit-user-select:all';
  button.style.cssText =
    'flex:none;padding:6px 12px;border:0;border-radius:8px;background:#eee;color:#191919;font:inherit;cursor:pointer';
  button.ariaLive = 'polite';

  return line;
}
