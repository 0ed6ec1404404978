import type { Fields } from '@/runtime/shared/values';
import type { ApiGroup } from '../callbacks';
import { type BackendNode, backendOf } from '../engine/backend';
import { view } from '../links';
import { createFailingApi } from '../missing-apis';
import { reportUnsupported } from '../report';
import { createInnerAudioContext } from './audio';
import { selectAll } from './selector-scope';

const playerMethods = [
  'play',
  'pause',
  'stop',
  'seek',
  'playbackRate',
  'setSrc',
  'requestFullScreen',
  'exitFullScreen',
];
const missingMethods = ['sendDanmu', 'exitPictureInPicture', 'showStatusBar', 'hideStatusBar'];

export function createPlayerContext(find: () => BackendNode | undefined): Fields {
  const operate = (method: string) => (argument: unknown) => {
    const value = typeof argument === 'object' ? undefined : argument;

    // A failure reaches the program as the component's error event.
    view.call('operate', find()?.id ?? 0, method, { value }).catch(() => {});
  };

  return Object.fromEntries([
    ...playerMethods.map((method) => [method, operate(method)]),
    ...missingMethods.map((method) => [
      method,
      createFailingApi(`VideoContext.${method}`, 'not supported', reportUnsupported),
    ]),
  ]);
}

function createContextById(id: string, scope?: unknown): Fields {
  return createPlayerContext(() => backendOf(selectAll(scope, `#${id}`)[0]));
}

export const playerApis: ApiGroup = {
  now: {
    createVideoContext: createContextById,
    createAudioContext: createContextById,
    createInnerAudioContext,
  },
};
