import { resolveSource } from '@/runtime/shared/paths';
import { asText, type Fields } from '@/runtime/shared/values';
import type { ApiGroup } from '../callbacks';
import { view } from '../links';
import { createSound } from './audio';

const description = { title: '', epname: '', singer: '', coverImgUrl: '', webUrl: '' };

let only: ReturnType<typeof createSound> | undefined;

function backgroundSound() {
  only ??= createSound({
    signal: 'audio:background',
    events: ['Prev', 'Next'],
    settings: { ...description, src: '', startTime: 0, playbackRate: 1 },
    operate: (method, value) => view.call('operateBackgroundAudio', method, value),

    change(name, settings, apply) {
      if (name in description) {
        const coverImgUrl = settings.coverImgUrl && resolveSource('', asText(settings.coverImgUrl));
        const [title, singer, epname] = [settings.title, settings.singer, settings.epname].map(
          (text) => asText(text),
        );

        return only?.operate('describe', { title, singer, epname, coverImgUrl });
      }

      apply();

      // Unlike any other player, this one starts when it is given a source.
      if (name === 'src' && settings.src) only?.audio.play();
    },
  });

  return only;
}

const manager = () => backgroundSound().audio as ReturnType<typeof createSound>['audio'] & Fields;

/** Settles with the next of the two events, so that a file that cannot be played is a failure. */
function untilPlaying(): Promise<void> {
  const { listeners } = backgroundSound();

  return new Promise((resolve, reject) => {
    const settle = ({ errMsg }: Fields) => {
      for (const name of ['Play', 'Error']) listeners.remove(name, settle);

      if (errMsg) reject(new Error(asText(errMsg)));
      else resolve();
    };

    for (const name of ['Play', 'Error']) listeners.add(name, settle);
  });
}

/** WeChat's older calls steer the same player. */
export const backgroundAudioApis: ApiGroup = {
  now: {
    getBackgroundAudioManager: manager,

    ...Object.fromEntries(
      ['Play', 'Pause', 'Stop'].map((event) => [
        `onBackgroundAudio${event}`,
        (listener: unknown) => backgroundSound().listeners.add(event, listener),
      ]),
    ),
  },

  later: {
    playBackgroundAudio({ dataUrl, title = '', coverImgUrl = '' }) {
      const audio = Object.assign(manager(), { title, coverImgUrl });

      if (!dataUrl) throw new Error('dataUrl is required');
      if (audio.src === dataUrl && !audio.paused) return;

      if (audio.src === dataUrl && audio.duration > 0) audio.play();
      else audio.src = dataUrl;

      return untilPlaying();
    },

    pauseBackgroundAudio: () => manager().pause(),
    stopBackgroundAudio: () => manager().stop(),
    seekBackgroundAudio: ({ position }) => manager().seek(position),

    getBackgroundAudioPlayerState() {
      const { src, paused, duration, currentTime } = manager();
      if (!src) return { status: 2 };

      const downloadPercent = duration > 0 ? 100 : 0;

      return {
        status: paused ? 0 : 1,
        dataUrl: src,
        duration,
        currentPosition: currentTime,
        downloadPercent,
      };
    },
  },
};
