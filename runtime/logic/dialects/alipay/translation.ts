import {
  asFields,
  asText,
  type Callback,
  type Fields,
  failure,
  isCallback,
} from '@/runtime/shared/values';
import { answer } from '../../callbacks';

/** The API that is being translated to, and the others, as WeChat has them. */
export interface Behind {
  call: Callback;
  wx: Record<string, Callback>;
}

/** Takes Alipay's options and gives Alipay's result. `call` gives a promise. */
export type Later = (options: Fields, behind: Behind) => unknown;

export type Now = (behind: Behind, ...args: unknown[]) => unknown;

export interface Translations {
  later?: Record<string, Later>;
  now?: Record<string, Now>;
}

export const errorCodes = {
  unsupported: 1,
  invalid: 2,
  unknown: 3,
  forbidden: 4,
  cancelled: 11,
  network: 12,
  timeout: 13,
  undecodable: 14,
  status: 19,
  aborted: 20,
  denied: 2001,
};

const reasons: [RegExp, number][] = [
  [/not supported/, errorCodes.unsupported],
  [/parameter error/, errorCodes.invalid],
  [/no permission|domain list/, errorCodes.forbidden],
  [/(auth|user) deny/, errorCodes.denied],
  [/cancel/, errorCodes.cancelled],
  [/time ?out/, errorCodes.timeout],
  [/abort/, errorCodes.aborted],
];

/** Renames options on the way in, and the result's fields on the way out. */
export function adapt(
  toWechat: (options: Fields) => Fields,
  toAlipay: (result: Fields) => Fields = () => ({}),
): Later {
  return async (options, { call }) => toAlipay(asFields(await call(toWechat(options))));
}

/** Like `answer`, but a failure has Alipay's `error` and `errorMessage`. */
export function answerAsAlipay(
  name: string,
  given: unknown,
  work: (options: Fields) => unknown,
  usualCode = errorCodes.unknown,
) {
  return answer(name, given, async (options) => {
    try {
      return { success: true, ...asFields(await work(options)) };
    } catch (thrown) {
      const { errMsg, message, details, ...rest } = asFields(thrown);
      const text = asText(errMsg ?? message ?? asFields(thrown).message);
      const errorMessage = text.replace(/^[\w.]+:fail /, '');
      const error = reasons.find(([reason]) => reason.test(errorMessage))?.[1] ?? usualCode;

      throw failure(errorMessage, { ...rest, error, errorMessage, ...asFields(details) });
    }
  });
}

/** For the APIs that give a task at once, and their result only to callbacks. */
export function startTask(
  call: Callback,
  options: Fields,
): { task: unknown; done: Promise<Fields> } {
  let task: unknown;

  const done = new Promise<Fields>((success, fail) => {
    task = call({ ...options, success, fail });
  });

  return { task, done };
}

export function requireOption(options: Fields, name: string): unknown {
  if (options[name] === undefined || isCallback(options[name])) {
    throw new Error(`parameter error: ${name} is required`);
  }

  return options[name];
}
