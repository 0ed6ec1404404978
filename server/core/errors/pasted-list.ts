import { z } from 'zod';

/**
 * Entries split by commas, semicolons, spaces or new lines. Quotes, bullets, Markdown and invisible
 * characters from spreadsheets and chat are dropped, and so is a comment that begins with `#`.
 */
function splitPastedList(text: string): string[] {
  return text
    .normalize('NFKC')
    .replace(/\p{Format}/gu, '')
    .replace(/^```\w*\s*$|\*\*/gm, '')
    .replace(/(^|\s)#.*$/gm, '')
    .replace(/^\s*([-*•]|\d+[.)])[ \t]+/gm, '')
    .split(/[\s\p{Cc},;、"'“”‘’`<>|]+/u)
    .filter(Boolean);
}

export const pastedListField = z.string().max(100_000).transform(splitPastedList);
