import { crc32, deflateRawSync } from 'node:zlib';

/** Any field but `name` and `content` overrides what an honest ZIP tool would write. */
export interface RawEntry {
  name: string | Buffer;
  content?: string | Buffer;
  method?: number;
  flags?: number;
  mode?: number;
  time?: number;
  size?: number;
  crc?: number;
  data?: Buffer;
}

/** Writes ZIPs by hand, because no library will write the broken ones. */
export function writeZip(entries: RawEntry[]): Buffer {
  const bodies = [];
  const directory = [];
  let offset = 0;

  for (const entry of entries) {
    const name = Buffer.from(entry.name);
    const content = Buffer.from(entry.content ?? '');
    const method = entry.method ?? 8;
    const data = entry.data ?? (method === 8 ? deflateRawSync(content) : content);

    const shared = Buffer.concat([
      u16(20, entry.flags ?? 0, method, entry.time ?? 0, 0x2821),
      u32(entry.crc ?? crc32(content), data.length, entry.size ?? content.length),
      u16(name.length, 0),
    ]);

    const body = Buffer.concat([u32(0x04034b50), shared, name, data]);
    const attributes = ((entry.mode ?? 0) << 16) >>> 0;

    directory.push(
      u32(0x02014b50),
      u16(0x0314),
      shared,
      u16(0, 0, 0),
      u32(attributes, offset),
      name,
    );
    bodies.push(body);
    offset += body.length;
  }

  const table = Buffer.concat(directory);
  const end = [
    u32(0x06054b50),
    u16(0, 0, entries.length, entries.length),
    u32(table.length, offset),
    u16(0),
  ];

  return Buffer.concat([...bodies, table, ...end]);
}

function u16(...values: number[]) {
  return Buffer.from(Uint16Array.from(values).buffer);
}

function u32(...values: number[]) {
  return Buffer.from(Uint32Array.from(values).buffer);
}
