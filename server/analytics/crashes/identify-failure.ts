import { other } from '@/server/core/telemetry/vocabulary';
import { sha256 } from '@/server/core/vault/secrets';
import { parseStack } from './parse-stack';
import type { Frame } from './vocabulary';
import { wordingOf } from './wording';

/*
 * Lines, columns and local names change from one build to the next, and the file and the message do
 * not. So those two find a failure's candidates, and its site chooses among them within a build.
 */

export interface Identity {
  fingerprint: string;
  /** For when its site has thrown too many different messages. */
  anyMessage: string;
  /** Positions compare only within one version and one engine's way of counting them. */
  build: string;
  /** The build, and the position of the top frame in it. Absent if either is unknown. */
  site?: string;
  /** The program's own, innermost first. */
  frames: Frame[];
}

/** The runtime's frames differ between containers, and say nothing of the program's fault. */
export const ownFrames = (stack: string) =>
  parseStack(stack).filter(({ file }) => file !== '<runtime>');

/** Without an install folder or a bundler's hash. */
const fileOf = ({ file }: Frame) =>
  file
    .split('/')
    .slice(-2)
    .join('/')
    .replace(/[0-9a-f-]{16,}/gi, '#');

const digestOf = (...parts: string[]) => sha256(parts.join('\n')).slice(0, 32);

export function identifyFailure(failure: {
  type: string;
  version: string;
  message: string;
  stack: string;
}): Identity {
  const { type, version, message, stack } = failure;
  const frames = ownFrames(stack);
  const [top] = frames;
  const file = top ? fileOf(top) : '';
  const build = `${version} ${/^\s*at /m.test(stack) ? 'v8' : 'other'} `;

  return {
    fingerprint: digestOf(type, file, wordingOf(message)),
    anyMessage: `${other} ${digestOf(type, file)}`,
    build,
    site: top && version !== other ? `${build}${file}:${top.line}:${top.column}` : undefined,
    frames,
  };
}
