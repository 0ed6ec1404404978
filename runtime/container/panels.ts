import { create, createButton } from '@/runtime/shared/dom';
import { asFields, asText } from '@/runtime/shared/values';
import type { ContainerWords } from './words';

const noticeByCode: Record<string, keyof ContainerWords> = {
  container_too_old: 'update',
  unknown_key: 'update',
  taken_down: 'takenDown',
  not_found: 'takenDown',
  offline: 'offline',
  bad_signature: 'tampered',
  bad_bundle: 'tampered',
  stale_manifest: 'tampered',
  insecure_page: 'tampered',
  user_token_required: 'signIn',
  purchase_needed: 'unpaid',
  not_for_sale: 'notForSale',
  unsupported_kind: 'unsupported',
  uncompiled_bundle: 'outdated',
};

/** Styled in place, so that the embedding page's style sheets are neither needed nor disturbed. */
export function styled<Element extends HTMLElement>(element: Element, css: string): Element {
  element.style.cssText = css;
  return element;
}

export const covering = 'position:absolute;top:0;right:0;bottom:0;left:0;';
export const typeface = 'font:16px/1.5 system-ui,sans-serif;color:#1a1d23;text-align:center;';

export function panelButton(label: string, press: () => void, isPrimary = false) {
  const colours = isPrimary ? 'background:#1a1d23;color:#fff' : 'background:#eceef1;color:#1a1d23';
  return styled(
    createButton('', label, press),
    `font:inherit;border:0;border-radius:22px;padding:10px 28px;cursor:pointer;${colours}`,
  );
}

/** Fills a program's place with one sentence, and a way out. */
export function createNotice(
  text: string,
  role: 'status' | 'alert',
  words: ContainerWords,
  close: () => void,
) {
  const sentence = Object.assign(styled(create('p'), 'margin:0'), { textContent: text, role });
  const layout =
    'display:grid;place-content:center;justify-items:center;gap:20px;padding:32px;background:#fff;';
  return styled(
    create('div', '', sentence, panelButton(words.close, close)),
    covering + typeface + layout,
  );
}

export function noticeFor(error: unknown, words: ContainerWords): string {
  return words[noticeByCode[asText(asFields(error).code)] ?? 'failed'];
}
