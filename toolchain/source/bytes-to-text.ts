import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import iconv from 'iconv-lite';

export interface DecodedText {
  text: string;
  /** As iconv names it, in lower case. Every Unicode encoding starts with `utf-`. */
  encoding: string;
  isCertain: boolean;
}

interface Hints {
  /** What the file or its owner says that it is. Bytes that are Unicode overrule it. */
  declared?: string;
  /** What it may be if it is not Unicode. The first wins a close call, and the last is the default. */
  candidates?: [string, ...string[]];
}

const usualCandidates = ['gb18030', 'big5', 'cp932', 'cp949', 'windows-1251', 'windows-1252'];

const wideCandidates = ['utf-16', 'utf-16-le', 'utf-16-be', 'utf-32', 'utf-32-le', 'utf-32-be'];

/** An encoding is ruled out when another scores this many times as much. */
const clearLead = 2;

/**
 * The detector goes by statistics. So wide text is repeated until there is enough of it, and source
 * code is cut down to the few words that its ASCII would outweigh.
 */
function sampleOf(bytes: Buffer): Buffer {
  if (bytes.includes(0)) return Buffer.alloc(1024, bytes);

  const words = bytes.toString('latin1').match(/[A-Za-z]{0,8}[\x80-\xff][0-9\x40-\xff]*/g) ?? [];
  return Buffer.from(words.join(' '), 'latin1');
}

/** The detector rules UTF-8 out for one stray byte, which would garble the rest of the file. */
function isDamagedUtf8(bytes: Buffer): boolean {
  const wide = bytes.toString().match(/\P{ASCII}/gu) ?? [];
  const broken = wide.filter((character) => character === '\uFFFD');

  return wide[0] === '\uFEFF' || broken.length * 5 < wide.length;
}

function encodingOf(bytes: Buffer, hints: Hints): Omit<DecodedText, 'text'> {
  const { declared = 'utf-8', candidates = usualCandidates } = hints;

  // The detector takes 0.1 s to load, and nearly every file is UTF-8.
  if (isUtf8(bytes) && !bytes.includes(0)) return { encoding: 'utf-8', isCertain: true };

  const { chardet }: typeof import('jschardet') = createRequire(import.meta.url)('jschardet');
  const matches = chardet.detectAll(sampleOf(bytes), {
    includeEncodings: [...wideCandidates, ...candidates],
    noMatchEncoding: candidates.at(-1),
    ignoreThreshold: true,
  });
  const plausible = matches
    .filter(({ confidence }) => confidence * clearLead >= (matches[0]?.confidence ?? 0))
    .flatMap(({ encoding }) => encoding?.toLowerCase() ?? []);

  // iconv finds the byte order itself.
  const wide = /^utf-(16|32)/.exec(plausible[0] ?? '')?.[0];
  if (wide || isUtf8(bytes)) return { encoding: wide ?? 'utf-8', isCertain: true };

  if (!/^utf/i.test(declared) && iconv.encodingExists(declared)) {
    return { encoding: declared.toLowerCase(), isCertain: true };
  }

  if (isDamagedUtf8(bytes)) return { encoding: 'utf-8', isCertain: false };

  // Any bytes are valid in some code page, so only a clear case of GBK goes without a message.
  const encoding = plausible.find((name) => name === candidates[0]) ?? plausible[0] ?? 'utf-8';
  return { encoding, isCertain: encoding === 'gb18030' && plausible.length === 1 };
}

/** Reads a file however it was saved, without its byte-order mark. */
export function bytesToText(bytes: Buffer, hints: Hints = {}): DecodedText {
  const found = encodingOf(bytes, hints);
  return { ...found, text: iconv.decode(bytes, found.encoding).replace(/^\uFEFF+/, '') };
}
