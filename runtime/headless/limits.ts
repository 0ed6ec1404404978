export const startLimitMs = 15_000;
export const pageLimitMs = 25_000;

/** For all of the browser's processes together. */
export const browserMemoryBytes = 1536 * 2 ** 20;
