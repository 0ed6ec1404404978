/**
 * Every rollup is a vector of whole numbers, and two rollups merge by addition. It is stored as
 * pairs of varints: the distance from the last index, and the count there.
 */
export type SparseCounts = Map<number, number>;

export function addTo<Key>(counts: Map<Key, number>, key: Key, amount: number): void {
  counts.set(key, (counts.get(key) ?? 0) + amount);
}

export function encodeCounts(counts: SparseCounts): Buffer {
  const bytes: number[] = [];

  // Division, not shifts: a sum of milliseconds outgrows 32 bits.
  function write(value: number) {
    let rest = value;
    for (; rest >= 128; rest = Math.floor(rest / 128)) bytes.push(128 + (rest % 128));
    bytes.push(rest);
  }

  let previous = 0;
  for (const index of Uint16Array.from(counts.keys()).sort()) {
    const count = counts.get(index) ?? 0;
    if (count <= 0) continue;

    write(index - previous);
    write(count);
    previous = index;
  }
  return Buffer.from(bytes);
}

export function decodeCounts(bytes: Uint8Array, each: (index: number, count: number) => void) {
  let position = 0;

  function read(): number {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = bytes[position++] ?? 0;
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  }

  for (let index = 0; position < bytes.length; ) {
    index += read();
    each(index, read());
  }
}
