import { sha256 } from '@/server/vault/secrets';
import type { Frame } from './vocabulary';

const maxFrames = 30;
const maxLineLength = 500;

/** V8 writes `at name (place)` or `at place`; JavaScriptCore and Gecko write `name@place`. */
function splitFrame(text: string): [name: string, place: string] {
  if (text.startsWith('at ')) {
    const open = text.endsWith(')') ? text.indexOf(' (') : -1;
    return open < 0 ? ['', text.slice(3)] : [text.slice(3, open), text.slice(open + 2, -1)];
  }

  const mark = text.indexOf('@');
  return mark < 0 ? ['', text] : [text.slice(0, mark), text.slice(mark + 1)];
}

export function parseStack(stack: string): Frame[] {
  const frames = stack.split('\n').flatMap((line) => {
    const text = line.trim().slice(0, maxLineLength);
    const [name, place] = splitFrame(text);

    const [, address, row, column = '1'] = /^(.+?):(\d{1,9})(?::(\d{1,9}))?$/.exec(place) ?? [];
    const isMessage = place === text && text.includes(' ');
    if (!address || isMessage) return [];

    const file = address.replace(/^[a-z][\w+.-]*:\/\/[^/]*\/|^\.?\/|[?#].*$/gi, '');
    return [{ name, file, line: Number(row), column: Number(column) }];
  });
  return frames.slice(0, maxFrames);
}

/** Leaves out what differs between engines and devices: a receiver's class, an install folder. */
function signatureOf({ name, file, line }: Frame): string {
  const method = name
    .replace(/^(async|new) | \[as .*$/g, '')
    .split('.')
    .at(-1);
  const place = file
    .split('/')
    .slice(-2)
    .join('/')
    .replace(/[0-9a-f-]{16,}/gi, '#');

  // Lines move with every edit, so they only tell apart functions that have no name.
  return method && method !== '<anonymous>' ? `${place} ${method}` : `${place}:${line}`;
}

/** The error's class and its top frames. With no frames, the message without its numbers. */
export function fingerprintOf(failure: { type: string; message: string; stack: string }): string {
  const { type, message, stack } = failure;
  const frames = parseStack(stack).slice(0, 3);
  const errorClass = /^(?:Uncaught )?(\w+Error)\b/.exec(message)?.[1] ?? '';

  const parts =
    frames.length > 0
      ? [errorClass, ...frames.map(signatureOf)]
      : [message.replace(/[0-9a-f-]{8,}|\d+/gi, '#')];

  return sha256([type, ...parts].join('\n')).slice(0, 32);
}
