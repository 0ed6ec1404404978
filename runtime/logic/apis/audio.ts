import { resolveSource } from '@/runtime/shared/paths';
import { asFields, asText, type Fields } from '@/runtime/shared/values';
import { view } from '../links';
import { Listeners, signals } from '../listeners';

const audioEvents = 'Canplay Play Pause Stop Ended TimeUpdate Error Waiting Seeking Seeked'.split(
  ' ',
);

interface Sound {
  /** The name under which the view sends its events. */
  signal: string;
  events?: string[];
  settings: Fields;
  operate(method: string, value: unknown): Promise<void>;
  /** Sends a changed setting on. Without it, the view's player takes it by its name. */
  change?(name: string, settings: Fields, apply: () => void): void;
}

/** The object through which a program steers a player in the view. */
export function createSound({ signal, events = [], settings, change, ...sound }: Sound) {
  const listeners = new Listeners();
  const names = [...audioEvents, ...events];

  const operate = (method: string, value?: unknown) =>
    void sound
      .operate(method, value)
      .catch((error) => listeners.emit('Error', { errMsg: error.message, errCode: -1 }));

  const audio = {
    duration: 0,
    currentTime: 0,
    buffered: 0,
    paused: true,
    ...listeners.methods(...names),
    play: () => operate('play'),
    pause: () => operate('pause'),
    stop: () => operate('stop'),
    seek: (position: unknown) => operate('seek', Number(position)),
  };

  for (const name of Object.keys(settings)) {
    Object.defineProperty(audio, name, {
      enumerable: true,
      get: () => settings[name],
      set(value) {
        settings[name] = value;

        const apply = () =>
          operate(name, name === 'src' ? resolveSource('', asText(value)) : Number(value));

        if (change) change(name, settings, apply);
        else apply();
      },
    });
  }

  signals.add(signal, ({ event, state, detail }: Fields) => {
    Object.assign(audio, asFields(state));
    listeners.emit(names.find((name) => name.toLowerCase() === event) ?? '', detail);
  });

  return { audio, listeners, operate };
}

let lastAudio = 0;

export function createInnerAudioContext(): Fields {
  const id = ++lastAudio;
  const signal = `audio:${id}`;

  const { audio, operate } = createSound({
    signal,
    settings: { src: '', autoplay: false, loop: false, volume: 1, playbackRate: 1, startTime: 0 },
    operate: (method, value) => view.call('operateAudio', id, method, value),
  });

  return Object.assign(audio, {
    destroy() {
      signals.remove(signal);
      operate('destroy');
    },
  });
}
