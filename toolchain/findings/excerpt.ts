import type { SourcePosition } from './position';

const width = 160;
const lead = 40;

/** How far around an excerpt secrets are looked for, so that one cut by its edge is masked too. */
const margin = 8192;

export function lineAt({ source, offset }: SourcePosition): number {
  let line = 1;
  let index = source.text.indexOf('\n');

  while (index !== -1 && index < offset) {
    line += 1;
    index = source.text.indexOf('\n', index + 1);
  }

  return line;
}

/** The line at a place or, of a minified line, the part around it. */
export function excerptAt({ source, offset }: SourcePosition, secrets: Set<string>): string {
  const from = Math.max(0, offset - margin);
  const text = maskSecrets(source.text.slice(from, offset + margin), secrets);
  const at = offset - from;

  const lineStart = text.slice(0, at).lastIndexOf('\n') + 1;
  const lineBreak = text.indexOf('\n', at);
  const lineEnd = lineBreak === -1 ? text.length : lineBreak;
  const line = text.slice(lineStart, lineEnd).trim();

  if (line.length <= width) return line;

  const start = Math.max(lineStart, at - lead);
  const end = Math.min(lineEnd, start + width);

  return `${start > lineStart ? '…' : ''}${text.slice(start, end).trim()}${end < lineEnd ? '…' : ''}`;
}

/** Keeps the length, so that offsets stay valid, and enough of a long secret to recognise it. */
export function maskSecrets(text: string, secrets: Set<string>): string {
  const found = [...secrets].filter((secret) => text.includes(secret));
  let masked = text;

  for (const secret of found.sort((a, b) => b.length - a.length)) {
    const kept = secret.length >= 20 ? 4 : 0;

    masked = masked.replaceAll(secret, () => secret.slice(0, kept).padEnd(secret.length, '*'));
  }

  return masked;
}
