import { cutText } from './values';

const maxNameLength = 64;
export const maxProperties = 20;
const maxValueLength = 200;

type Value = string | number | boolean;

export interface CustomEventFields {
  name: string;
  data: Record<string, Value>;
}

type Complain = (problem: string) => void;

const isValue = (value: unknown): value is Value =>
  typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);

function shorten(text: string, maxLength: number, what: string, complain: Complain): string {
  if (text.length > maxLength) complain(`${what} was cut to ${maxLength} characters`);

  return cutText(text, maxLength);
}

function readData(data: unknown, complain: Complain): CustomEventFields['data'] {
  if (typeof data !== 'object' || Array.isArray(data)) {
    complain('the data was left out, since it must be an object');

    return {};
  }

  const given = Object.entries(data ?? {}).filter(([, value]) => value !== undefined);
  const kept = new Map<string, Value>();

  if (given.length > maxProperties) complain(`only the first ${maxProperties} properties are kept`);

  for (const [written, value] of given.slice(0, maxProperties)) {
    const key = shorten(written, maxNameLength, 'a property’s name', complain);

    // A server refuses all JSON that has this key, so it would cost the whole batch.
    if (key === '__proto__') complain('"__proto__" was left out, since it cannot be a name');
    else if (!isValue(value)) {
      complain(`"${key}" was left out, since it must be a string, a finite number or a boolean`);
    } else if (typeof value === 'string') {
      kept.set(key, shorten(value, maxValueLength, `"${key}"`, complain));
    } else kept.set(key, value);
  }

  return Object.fromEntries(kept);
}

/** As much of a call of `reportEvent` as can be counted. `complain` is told of the rest. */
export function readCustomEvent(
  name: unknown,
  data: unknown = {},
  complain: Complain = () => {},
): CustomEventFields | undefined {
  if (typeof name !== 'string' || name.trim() === '') {
    complain('nothing was reported, since the name must be a string that is not empty');

    return undefined;
  }

  return {
    name: shorten(name, maxNameLength, 'the name', complain),
    data: readData(data, complain),
  };
}
