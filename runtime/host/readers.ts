import { asFields, asNumber, type Fields } from '@/runtime/shared/values';
import type { Point } from './native-types';

/** Says what is wrong with a value, and whose value it is. */
export type Blame = (problem: string) => Error;

export const blameProgram: Blame = (problem) => new Error(`parameter error: ${problem}`);
export const blameHook: Blame = (problem) => new Error(`the superapp answered wrongly: ${problem}`);

/** Gives these fields and no others, so that a hook's other data never reaches a program. */
export function readTexts<Name extends string>(
  value: unknown,
  blame: Blame,
  required: Name[],
  optional: Name[] = [],
): Record<Name, string> {
  const entries = [...required, ...optional].map((name) => {
    const text = asFields(value)[name] ?? (optional.includes(name) ? '' : null);

    if (typeof text !== 'string') throw blame(`${name} should be a string`);

    return [name, text];
  });

  return Object.fromEntries(entries);
}

/** Null if it is no point on Earth. Programs often give the degrees as text. */
export function findPoint(value: unknown): Point | null {
  const latitude = asNumber(asFields(value).latitude, Number.NaN);
  const longitude = asNumber(asFields(value).longitude, Number.NaN);

  return Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 ? { latitude, longitude } : null;
}

export function readPoint(value: unknown, blame: Blame): Point {
  const point = findPoint(value);

  if (!point) throw blame('latitude should be from -90 to 90, and longitude from -180 to 180');

  return point;
}

export function readChoice<Choice>(value: unknown, name: string, choices: readonly Choice[]) {
  if (!choices.includes(value as Choice))
    throw blameProgram(`${name} should be one of ${choices.join(', ')}`);

  return value as Choice;
}

export function readShort(text: string, name: string, maxLength: number): string {
  if (text.length > maxLength) throw blameProgram(`${name} may have ${maxLength} characters`);

  return text;
}

export function findImage({ image }: Fields): { image?: Uint8Array } {
  return image instanceof Uint8Array ? { image } : {};
}
