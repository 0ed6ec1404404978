const units = ['B', 'KB', 'MB', 'GB', 'TB'];

/** In steps of 1,024, as package size limits are stated. */
export function formatBytes(bytes: number, locale: string): string {
  let amount = bytes;
  let unit = 0;

  // 1023.5 and up would round to "1,024 KB".
  while (Math.abs(amount) >= 1023.5 && unit < units.length - 1) {
    amount /= 1024;
    unit += 1;
  }

  const digits = Math.abs(amount) < 10 ? 2 : Math.abs(amount) < 100 ? 1 : 0;
  return `${amount.toLocaleString(locale, { maximumFractionDigits: digits })} ${units[unit]}`;
}
