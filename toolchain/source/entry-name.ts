import { isUtf8 } from 'node:buffer';
import yauzl, { type Entry } from 'yauzl';
import { FatalFinding } from '../findings/create';
import { maxPathLength } from '../limits';
import { bytesToText } from './bytes-to-text';

const utf8Flag = 0x800;
const unicodePathField = 0x7075;

/** macOS writes UTF-8 names without saying so, and Windows writes its local code page. */
export function decodeEntryName(entry: Entry): string {
  const { generalPurposeBitFlag: flags, fileNameRaw: raw, extraFields } = entry;

  if (isUtf8(raw) || extraFields.some((field) => field.id === unicodePathField)) {
    const assumed = isUtf8(raw) ? flags | utf8Flag : flags;

    return yauzl.getFileNameLowLevel(assumed, raw, extraFields, false);
  }

  return bytesToText(raw, { candidates: ['gb18030', 'cp437'] }).text.replaceAll('\\', '/');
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
