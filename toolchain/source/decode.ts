import { bytesToText, type DecodedText } from './bytes-to-text';
import { extensionOf } from './paths';

const htmlCharset = /(<meta\s[^<>]{0,200}?charset\s*=\s*["']?)([\w-]+)/i;
const cssCharset = /^(@charset\s+["'])([\w-]+)/;

/** Gives the same text however an editor saved it: no byte-order mark, and LF line ends. */
export function decodeText(path: string, bytes: Buffer): DecodedText {
  const declaration = /^\.html?$/.test(extensionOf(path)) ? htmlCharset : cssCharset;
  const declared = declaration.exec(bytes.toString('latin1', 0, 1024))?.[2];
  const decoded = bytesToText(bytes, { declared });

  const text = decoded.text
    .replace(/\r\n?/g, '\n')
    // The text is stored as UTF-8, so a declaration of anything else would make a browser misread it.
    .replace(declaration, (whole, start: string, name: string) =>
      /^utf-?8$/i.test(name) ? whole : `${start}utf-8`,
    );

  return { ...decoded, text };
}
