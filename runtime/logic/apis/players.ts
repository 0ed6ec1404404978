import { resolveSource } from '@/runtime/shared/paths';
import { asFields, asText, type Fields } from '@/runtime/shared/values';
import type { ApiGroup } from '../callbacks';
import { type BackendNode, backendOf } from '../engine/backend';
import { view } from '../links';
import { Listeners, signals } from '../listeners';
import { createFailingApi } from '../missing-apis';
import { reportUnsupported } from '../report';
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
const audioEvents = [
  'Canplay',
  'Play',
  'Pause',
  'Stop',
  'Ended',
  'TimeUpdate',
  'Error',
  'Waiting',
  'Seeking',
  'Seeked',
];
const audioSettings = {
  src: '',
  autoplay: false,
  loop: false,
  volume: 1,
  playbackRate: 1,
  startTime: 0,
};
let lastAudio = 0;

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

function createInnerAudioContext(): Fields {
  const id = ++lastAudio;
  const listeners = new Listeners();
  const settings: Fields = { ...audioSettings };

  const operate = (method: string, value?: unknown) =>
    void view
      .call('operateAudio', id, method, value)
      .catch((error) => listeners.emit('Error', { errMsg: error.message, errCode: -1 }));

  const audio: Fields = {
    duration: 0,
    currentTime: 0,
    paused: true,
    ...listeners.methods(...audioEvents),
    play: () => operate('play'),
    pause: () => operate('pause'),
    stop: () => operate('stop'),
    seek: (position: unknown) => operate('seek', Number(position)),

    destroy() {
      signals.remove(`audio:${id}`);
      operate('destroy');
    },
  };

  for (const name of Object.keys(settings)) {
    Object.defineProperty(audio, name, {
      enumerable: true,
      get: () => settings[name],
      set(value) {
        settings[name] = value;
        operate(name, name === 'src' ? resolveSource('', asText(value)) : Number(value));
      },
    });
  }

  signals.add(`audio:${id}`, ({ event, state, detail }: Fields) => {
    Object.assign(audio, asFields(state));
    listeners.emit(audioEvents.find((name) => name.toLowerCase() === event) ?? '', detail);
  });

  return audio;
}

export const playerApis: ApiGroup = {
  now: {
    createVideoContext: createContextById,
    createAudioContext: createContextById,
    createInnerAudioContext,
  },
};
