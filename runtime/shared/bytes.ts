import { asText } from './values';

const chunk = 0x8000;

export function isBinary(data: unknown): data is ArrayBuffer | ArrayBufferView {
  return data instanceof ArrayBuffer || ArrayBuffer.isView(data);
}

export function toBytes(data: unknown, encoding: unknown = 'utf8'): Uint8Array<ArrayBuffer> {
  if (data instanceof ArrayBuffer) return new Uint8Array(data.slice(0));
  if (ArrayBuffer.isView(data))
    return new Uint8Array(data.buffer, data.byteOffset, data.byteLength).slice();

  const text = asText(data);

  switch (encoding) {
    case 'base64':
      return toBytes(atob(text), 'binary');
    case 'hex':
      return Uint8Array.from(text.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
    case 'binary':
    case 'latin1':
    case 'ascii':
      return bytesOfCodes(text);
    default:
      return new TextEncoder().encode(text);
  }
}

/** A loop, since `Uint8Array.from` takes many times as long over a download. */
function bytesOfCodes(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);

  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);

  return bytes;
}

export function toText(bytes: Uint8Array, encoding: unknown = 'utf8'): string {
  switch (encoding) {
    case 'base64':
      return btoa(toText(bytes, 'binary'));
    case 'hex':
      return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
    case 'binary':
    case 'latin1':
    case 'ascii':
      return Array.from({ length: Math.ceil(bytes.length / chunk) }, (_item, index) =>
        // Spreading would step through an iterator, which takes several times as long.
        Reflect.apply(
          String.fromCharCode,
          null,
          bytes.subarray(index * chunk, (index + 1) * chunk),
        ),
      ).join('');
    default:
      return new TextDecoder().decode(bytes);
  }
}

export function toBuffer(bytes: Uint8Array): ArrayBuffer {
  return bytes.slice().buffer;
}

export function joinBytes(parts: Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let offset = 0;

  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }

  return joined;
}

/** Browsers tell every other format of picture from its bytes. */
export function isSvg(picture: Uint8Array): boolean {
  return /^\s*</.test(new TextDecoder().decode(picture.subarray(0, 64)));
}
