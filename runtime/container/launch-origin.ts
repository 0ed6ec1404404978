import { readEnterOptions } from '@/runtime/host/defaults';
import type { StartRequest } from '@/runtime/shared/protocol';
import { asText, cutText } from '@/runtime/shared/values';

/** By WeChat's scene numbers. */
const scenesBySource = {
  storefront: [1001, 1089],
  search: [1005, 1006, 1027, 1053],
  share: [1007, 1008, 1036, 1044],
  qr: [1011, 1012, 1013, 1047, 1048, 1049],
  message: [1014, 1043, 1107],
  program: [1037, 1038],
  link: [1065, 1194],
};

/** The route of a page, without what a user may have typed. */
export function pagePathOf(address: unknown): string {
  return cutText(asText(address).replace(/[?#].*/s, ''), 300);
}

/** Where a launch came from, as far as the app has said. */
export function originOf(enter: StartRequest = {}) {
  const { scene = -1, link } = enter;
  const [byScene] = Object.entries(scenesBySource).find(([, all]) => all.includes(scene)) ?? [];
  const source = cutText(asText(enter.source), 64) || byScene || (link && 'link');
  const path = pagePathOf(readEnterOptions(enter).path);

  return {
    ...(Number.isSafeInteger(scene) && scene >= 0 && { scene }),
    ...(source && { source }),
    ...(path && { path }),
  };
}
