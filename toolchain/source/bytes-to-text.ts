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

const sampleBytes = 1024;

/** The plausible encodings, best first. The detector is slow to load, and UTF-8 never needs it. */
function detect(sample: Buffer, candidates: string[]): string[] {
  const { chardet }: typeof import('jschardet') = createRequire(import.meta.url)('jschardet');
  const matches = chardet.detectAll(sample, {
    includeEncodings: candidates,
    noMatchEncoding: candidates.at(-1),
    ignoreThreshold: true,
  });
  const best = matches[0]?.confidence ?? 0;

  return matches
    .filter(({ confidence }) => confidence * clearLead >= best)
    .flatMap(({ encoding }) => encoding?.toLowerCase() ?? []);
}

/** In source code, the ASCII would outweigh the few words that tell encodings apart. */
function nonAsciiWords(bytes: Buffer): Buffer {
  const words = bytes.toString('latin1').match(/[A-Za-z]{0,8}[\x80-\xff][0-9\x40-\xff]*/g) ?? [];
  return Buffer.from(words.join(' '), 'latin1');
}

/** The detector rules UTF-8 out for one stray byte, which would garble the rest of the file. */
function isDamagedUtf8(bytes: Buffer): boolean {
  const wide = bytes.toString().match(/\P{ASCII}/gu) ?? [];
  const broken = wide.filter((character) => character === '\uFFFD');

  return wide[0] === '\uFEFF' || broken.length * 5 < wide.length;
}

function encodingOf(bytes: Buffer, { declared, candidates }: Hints): Omit<DecodedText, 'text'> {
  const isValidUtf8 = isUtf8(bytes);
  if (isValidUtf8 && !bytes.includes(0)) return { encoding: 'utf-8', isCertain: true };

  // A short file is repeated to fill the sample. iconv tells the byte order better than the detector.
  const [likeliest = ''] = detect(Buffer.alloc(sampleBytes, bytes), [...wideCandidates, 'latin-1']);
  const wide = /^utf-(16|32)/.exec(likeliest)?.[0];
  if (wide || isValidUtf8) return { encoding: wide ?? 'utf-8', isCertain: true };

  if (declared && !/^utf/i.test(declared) && iconv.encodingExists(declared)) {
    return { encoding: declared.toLowerCase(), isCertain: true };
  }
  if (isDamagedUtf8(bytes)) return { encoding: 'utf-8', isCertain: false };

  const known = candidates ?? usualCandidates;
  const plausible = detect(nonAsciiWords(bytes), known);
  const encoding = plausible.find((name) => name === known[0]) ?? plausible[0] ?? 'windows-1252';

  // Any bytes are valid in some code page, so only a clear case of GBK goes without a message.
  return { encoding, isCertain: encoding === 'gb18030' && plausible.length === 1 };
}

/** Reads a file however it was saved, without its byte-order mark. */
export function bytesToText(bytes: Buffer, hints: Hints = {}): DecodedText {
  const found = encodingOf(bytes, hints);
  return { ...found, text: iconv.decode(bytes, found.encoding).replace(/^\uFEFF+/, '') };
}
