import { asFields, isCallback } from '@/runtime/shared/values';

export type Post = (text: string) => void;

/**
 * What the app has put into the page. Flutter's channel and Android's interface look alike. Call it
 * before the page has any frame: a frame can give itself a name, and has a `postMessage` too.
 */
export function findChannel(): Post | undefined {
  const { Atrium, webkit, ReactNativeWebView } = asFields(window);
  const handlers = asFields(asFields(webkit).messageHandlers);

  const channel = [Atrium, handlers.Atrium, ReactNativeWebView].find(
    (one): one is { postMessage: Post } => isCallback(asFields(one).postMessage),
  );

  // Android's interface works only as a method of its object.
  return channel && ((text) => channel.postMessage(text));
}
