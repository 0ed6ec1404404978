import { asFields, asText } from '@/runtime/shared/values';

type HeaderMap = Record<string, string>;

/**
 * These could address another site behind the same server, pose as another caller, or have the
 * reply arrive in a form that the program cannot read.
 */
const reserved =
  /^(host|origin|referer|connection|content-length|(transfer|accept)-encoding|upgrade|proxy-.*|sec-.*)$/i;

/** The headers that a program gave, without those that are not its to set. */
export function readHeaders(given: unknown): HeaderMap {
  const headers = Object.entries(asFields(given))
    .map(([name, value]) => [name.trim(), asText(value).trim()] as const)
    .filter(([name]) => !reserved.test(name));

  // An app's HTTP client may write them out as they are, where a line break would begin another.
  for (const [name, value] of headers) {
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name) || /[\r\n\0]/.test(value)) {
      throw new Error(`invalid header ${JSON.stringify(name)}`);
    }
  }

  return Object.fromEntries(headers);
}

/** `name` is in lower case. */
export function findHeader(headers: HeaderMap, name: string): string | undefined {
  return Object.entries(headers).find(([given]) => given.toLowerCase() === name)?.[1];
}
