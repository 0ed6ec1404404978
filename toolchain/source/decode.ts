import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { type EncodingGuess, guessLegacyEncoding } from './legacy-encoding';
import { extensionOf } from './paths';

export interface DecodedText extends EncodingGuess {
  text: string;
}

const byteOrderMarks = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

const htmlCharset = /(<meta\s[^<>]{0,200}?charset\s*=\s*["']?)([\w-]+)/i;
const cssCharset = /^(@charset\s+["'])([\w-]+)/;

/** Gives the same text however an editor saved it: no byte-order mark, and LF line ends. */
export function decodeText(path: string, bytes: Buffer): DecodedText {
  const declaration = /^\.html?$/.test(extensionOf(path)) ? htmlCharset : cssCharset;
  const guess = detectEncoding(bytes, declaration);

  const text = iconv
    .decode(bytes, guess.encoding)
    .replace(/^\uFEFF+/, '')
    .replace(/\r\n?/g, '\n')
    // The text is stored as UTF-8, so a declaration of anything else would make a browser misread it.
    .replace(declaration, (whole, start: string, name: string) =>
      /^utf-?8$/i.test(name) ? whole : `${start}utf-8`,
    );

  return { ...guess, text };
}

function detectEncoding(bytes: Buffer, declaration: RegExp): EncodingGuess {
  const start = bytes.toString('hex', 0, 4);
  const marked = byteOrderMarks.find(([mark]) => start.startsWith(mark));

  if (marked) return { encoding: marked[1], isCertain: true };

  // Source files begin with ASCII, which UTF-16 pairs with a zero byte.
  if (bytes.length >= 2 && bytes.length % 2 === 0 && (bytes[0] === 0) !== (bytes[1] === 0)) {
    return { encoding: bytes[0] === 0 ? 'utf-16be' : 'utf-16le', isCertain: true };
  }

  if (isUtf8(bytes)) return { encoding: 'utf-8', isCertain: true };

  const declared = declaration.exec(bytes.toString('latin1', 0, 1024))?.[2];

  if (declared && !/^utf/i.test(declared) && iconv.encodingExists(declared)) {
    return { encoding: declared, isCertain: true };
  }

  if (start.startsWith('efbbbf') || isDamagedUtf8(bytes)) {
    return { encoding: 'utf-8', isCertain: false };
  }

  return guessLegacyEncoding(bytes);
}

/** One stray byte must not turn a whole UTF-8 file into another encoding. */
function isDamagedUtf8(bytes: Buffer): boolean {
  const wide = bytes.toString('utf8').match(/\P{ASCII}/gu) ?? [];
  const broken = wide.filter((character) => character === '\uFFFD');

  return broken.length * 5 < wide.length;
}
