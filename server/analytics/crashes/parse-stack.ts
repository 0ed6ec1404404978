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
