import { isBinary, toBytes, toText } from '@/runtime/shared/bytes';
import { asFields } from '@/runtime/shared/values';

const bytesKey = '$bytes';

/** A message crosses the channel as one string, of which the app and the page each hold copies. */
export const maxBytes = 32 * 1024 * 1024;

/** JSON, in which bytes are `{"$bytes": "<Base64>"}`. */
export function encode(message: object): string {
  const written = new WeakSet<object>();
  let size = 0;

  return JSON.stringify(message, function (this: object, key, value: unknown) {
    if (written.has(this)) return value;

    // Or a program could have the app decode what is no Base64, or take its text for bytes.
    if (key === bytesKey) throw new Error(`${bytesKey} is a reserved name`);

    size +=
      key.length +
      (isBinary(value) ? value.byteLength : typeof value === 'string' ? value.length : 1);

    // The address and the headers need room beside a body of the full size.
    if (size > maxBytes + 65_536) throw new Error(`the call is larger than ${maxBytes} bytes`);
    if (!isBinary(value)) return value;

    const bytes = { [bytesKey]: toText(toBytes(value), 'base64') };

    written.add(bytes);

    return bytes;
  });
}

/** Turns the bytes in parsed JSON into what `make` makes of them. */
export function withBytes(
  value: unknown,
  make: (bytes: Uint8Array<ArrayBuffer>) => object,
): unknown {
  if (Array.isArray(value)) return value.map((item) => withBytes(item, make));
  if (typeof value !== 'object' || value === null) return value;
  if (bytesKey in value) return make(readBytes(value));

  return Object.fromEntries(Object.entries(value).map(([key, one]) => [key, withBytes(one, make)]));
}

export function readBytes(value: unknown): Uint8Array<ArrayBuffer> {
  const text = asFields(value)[bytesKey];

  try {
    if (typeof text !== 'string') throw new TypeError();

    return toBytes(text, 'base64');
  } catch {
    throw new Error(`the app sent a ${bytesKey} that is not Base64`);
  }
}
