import { contextOf } from '@/runtime/logic/apis/canvas-node';
import { findFile } from '@/runtime/logic/apis/file-store';
import { type ApiGroup, answer, postable } from '@/runtime/logic/callbacks';
import { view } from '@/runtime/logic/links';
import { signals } from '@/runtime/logic/listeners';
import { toBuffer, toBytes } from '@/runtime/shared/bytes';
import { asFields, asNumber, asText, type Fields } from '@/runtime/shared/values';

/** Taken before the Worker is locked down. */
const { FontFace: Font, fonts } = globalThis as typeof globalThis & { fonts: FontFaceSet };

const families = new Map<unknown, string>();

/** Gives the family to draw with, or null if the file is no font. */
function loadFont(path: unknown): string | null {
  const bytes = findFile(path);

  if (bytes && !families.has(path)) {
    const font = new Font(`GameFont${families.size + 1}`, toBuffer(bytes));

    font.loaded.catch(() => {});

    if (font.status === 'error') return null;

    fonts.add(font);
    families.set(path, font.family);
  }

  return families.get(path) ?? null;
}

function getTextLineHeight(given: unknown): number {
  const { fontStyle, fontWeight, fontSize, fontFamily, text } = asFields(given);
  const context = contextOf(new OffscreenCanvas(1, 1));

  context.font = `${asText(fontStyle)} ${asText(fontWeight)} ${asNumber(fontSize, 16)}px ${fontFamily}`;

  const { fontBoundingBoxAscent, fontBoundingBoxDescent } = context.measureText(asText(text));
  const lineHeight = fontBoundingBoxAscent + fontBoundingBoxDescent;

  answer('getTextLineHeight', given, () => ({ lineHeight }));

  return lineHeight;
}

function encode({ data, format = 'utf8' }: Fields): ArrayBuffer {
  if (!/^(utf-?8|latin1)$/.test(asText(format)))
    throw new Error(`encode:fail the format ${format} is not supported`);

  return toBuffer(toBytes(data, format));
}

function decode({ data, format = 'utf8' }: Fields): string {
  return new TextDecoder(asText(format).replace(/^(ucs-?2|utf16le)$/, 'utf-16le')).decode(
    toBytes(data),
  );
}

const keyboard = (method: 'show' | 'update' | 'hide') => (options: Fields) =>
  view.call('operateKeyboard', method, postable(options));

export const textApis: ApiGroup = {
  now: {
    loadFont,
    getTextLineHeight,
    encode,
    decode,
    ...signals.methods('KeyboardInput', 'KeyboardConfirm', 'KeyboardComplete'),
  },

  later: {
    showKeyboard: keyboard('show'),
    updateKeyboard: keyboard('update'),
    hideKeyboard: keyboard('hide'),
  },
};
