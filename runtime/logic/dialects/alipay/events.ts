import type { Element } from 'glass-easel';
import type { ViewEvent } from '@/runtime/shared/protocol';
import { asFields, asText, type Fields } from '@/runtime/shared/values';

/** The events whose names have more than one word. */
const eventTypes = new Map([
  ...`touchStart touchMove touchEnd touchCancel transitionEnd animationStart animationIteration
    animationEnd scrollToUpper scrollToLower timeUpdate`
    .split(/\s+/)
    .map((name) => [name.toLowerCase(), name] as const),
  ['getphonenumber', 'getAuthorize'],
  ['getuserinfo', 'getAuthorize'],
  ['longpress', 'longTap'],
  ['animationfinish', 'animationEnd'],
]);

/** What the last press on a `getAuthorize` button gave, for `my.getPhoneNumber` to fetch once. */
export const authorized: { phoneCode?: unknown } = {};

export function translateViewEvent(event: ViewEvent, target: Element): ViewEvent {
  const detail = asFields(event.detail);

  if (event.type === 'getphonenumber' || event.type === 'getuserinfo') {
    const isGranted = asText(detail.errMsg).endsWith(':ok');

    if (event.type === 'getphonenumber') authorized.phoneCode = detail.code;

    return isGranted
      ? { ...event, detail: {} }
      : { ...event, type: 'error', detail: { errorMessage: detail.errMsg } };
  }

  // WeChat gives a picker's index as text.
  if (tagOf(target) === 'picker' && !target.getAttribute('mode') && detail.value !== undefined) {
    return { ...event, detail: { value: Number(detail.value) } };
  }

  return event;
}

/** `target.dataset` is that of the element with the handler, and `targetDataset` the source's. */
export function describeEvent(event: Fields, element: Element): Fields {
  const source = asFields(event.target);
  const currentTarget: Fields = { ...asFields(event.currentTarget), tagName: tagOf(element) };

  return {
    ...event,
    type: eventTypes.get(asText(event.type)) ?? event.type,
    target: { ...currentTarget, id: source.id || currentTarget.id, targetDataset: source.dataset },
    currentTarget,
  };
}

function tagOf(element: Element): string {
  return asText(asFields(element).is);
}
