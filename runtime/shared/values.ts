/** What a program passes to an API or a component. Nothing about it can be assumed. */
export type Fields = Record<string, unknown>;

export type Callback = (...args: unknown[]) => unknown;

export function asFields(value: unknown): Fields {
  return typeof value === 'object' && value !== null ? (value as Fields) : {};
}

export function asText(value: unknown, fallback = ''): string {
  return value === undefined || value === null ? fallback : String(value);
}

export function asNumber(value: unknown, fallback = 0): number {
  const number = typeof value === 'number' ? value : Number.parseFloat(String(value));

  return Number.isFinite(number) ? number : fallback;
}

export function asList(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

export function isCallback(value: unknown): value is Callback {
  return typeof value === 'function';
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

/** Never ends in half of a character. */
export function cutText(text: string, maxLength: number): string {
  return text.slice(0, maxLength).replace(/[\ud800-\udbff]$/, '');
}

export function camelCase(name: string): string {
  return name.replace(/-([a-z])/g, (_dash, letter: string) => letter.toUpperCase());
}

export function kebabCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

export function messageOf(error: unknown): string {
  return asText(asFields(error).message ?? error);
}

/** An error whose `details`, such as `errCode`, reach the program's `fail` callback. */
export function failure(message: string, details: Fields = {}): Error {
  return Object.assign(new Error(message), { details });
}
