import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import yauzl, { type Entry } from 'yauzl';
import { FatalFinding } from '../findings/create';
import { maxPathLength } from '../limits';
import { guessLegacyEncoding } from './legacy-encoding';

const utf8Flag = 0x800;
const unicodePathField = 0x7075;

/** macOS writes UTF-8 names without saying so, and Windows writes its local code page. */
export function decodeEntryName(entry: Entry): string {
  const { generalPurposeBitFlag: flags, fileNameRaw: raw, extraFields } = entry;

  if (isUtf8(raw) || extraFields.some((field) => field.id === unicodePathField)) {
    const assumed = isUtf8(raw) ? flags | utf8Flag : flags;

    return yauzl.getFileNameLowLevel(assumed, raw, extraFields, false);
  }

  const isChinese = guessLegacyEncoding(raw).encoding === 'gb18030';

  return iconv.decode(raw, isChinese ? 'gb18030' : 'cp437').replaceAll('\\', '/');
}

export function toSafePath(name: string): string {
  const segments = name.split('/');

  if (name.startsWith('/') || /^[a-z]:/i.test(name) || segments.includes('..')) {
    throw new FatalFinding('archivePathEscapes', { path: name });
  }

  return segments
    .filter((segment) => segment !== '' && segment !== '.')
    .join('/')
    .normalize('NFC');
}

export function assertUsableName(path: string): void {
  if (path === '' || path.length > maxPathLength || /[\p{Cc}\\]/u.test(path)) {
    throw new FatalFinding('archiveBadName', { path, limit: maxPathLength });
  }
}
