import { zlibSync } from 'fflate';
import { joinBytes, toBytes } from '@/runtime/shared/bytes';

const signature = Uint8Array.of(137, 80, 78, 71, 13, 10, 26, 10);

/** `toDataURL` returns at once, and a Worker's own encoder does not. */
export function encodePng({ width, height, data }: ImageData): Uint8Array {
  const stride = width * 4;
  const rows = new Uint8Array((stride + 1) * height);

  for (let row = 0; row < height; row++) {
    rows.set(data.subarray(row * stride, (row + 1) * stride), row * (stride + 1) + 1);
  }

  const header = joinBytes([integer(width), integer(height), Uint8Array.of(8, 6, 0, 0, 0)]);

  return joinBytes([
    signature,
    chunk('IHDR', header),
    chunk('IDAT', zlibSync(rows)),
    chunk('IEND', new Uint8Array()),
  ]);
}

function integer(value: number): Uint8Array {
  return Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);
}

function chunk(type: string, content: Uint8Array): Uint8Array {
  const body = joinBytes([toBytes(type), content]);
  let checksum = -1;

  for (const byte of body) {
    checksum ^= byte;

    for (let bit = 0; bit < 8; bit++) checksum = (checksum >>> 1) ^ (checksum & 1 ? 0xedb88320 : 0);
  }

  return joinBytes([integer(content.length), body, integer(~checksum)]);
}
