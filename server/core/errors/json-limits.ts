import { Refusal } from './refusal';

const maxJsonDepth = 32;
const maxJsonValues = 50_000;

/** Where the string that opens at `start` closes, or the end of the text if it does not. */
function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end > 0; end = text.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (text[end - backslashes - 1] === '\\') backslashes++;
    if (backslashes % 2 === 0) return end;
  }
  return text.length;
}

/**
 * Why a JSON text from outside must not be parsed, if it must not. The text is looked at first,
 * because building a megabyte of arrays holds up every other request, and whatever walks a deep
 * value afterwards overflows its stack.
 */
export function jsonLimitRefusal(text: string): Refusal | null {
  let depth = 0;
  let values = 0;

  for (let at = 0; at < text.length; at++) {
    const character = text[at];

    if (character === '"') at = endOfString(text, at);
    else if (character === ']' || character === '}') depth--;
    else if (character === '[' || character === '{' || character === ',') {
      if (character !== ',' && ++depth > maxJsonDepth) {
        return new Refusal('invalid.json_too_deep', { max: maxJsonDepth });
      }
      if (++values > maxJsonValues) {
        return new Refusal('too_large.json_too_large', { max: maxJsonValues });
      }
    }
  }
  return null;
}
