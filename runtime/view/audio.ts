import { asNumber, asText, clamp, type Fields, messageOf } from '@/runtime/shared/values';
import { assetUrl } from './assets';
import { logic } from './links';

const events = [
  'canplay',
  'play',
  'pause',
  'ended',
  'timeupdate',
  'waiting',
  'seeking',
  'seeked',
  'error',
];

const playing = new Set<HTMLMediaElement>();

/** An `<audio>` or `<video>`, whose file has to be fetched through the host first. */
export class Player {
  startTime = 0;
  /** False if the source could not be fetched, which the program has been told. */
  private loading = Promise.resolve(true);
  private source = '';

  constructor(
    readonly media: HTMLMediaElement,
    private readonly tell: (event: string, detail: Fields) => void,
    { playsWhenHidden = false } = {},
  ) {
    if (!playsWhenHidden) media.addEventListener('play', () => playing.add(media));
    media.addEventListener('pause', () => playing.delete(media));

    for (const event of events) {
      media.addEventListener(event, () =>
        tell(event, event === 'error' ? { errMsg: 'the file cannot be played' } : this.state),
      );
    }
  }

  get state(): Fields {
    return {
      currentTime: this.media.currentTime,
      duration: asNumber(this.media.duration),
      // A file plays only once all of it has come.
      buffered: asNumber(this.media.duration),
      paused: this.media.paused,
    };
  }

  async operate(method: string, value: unknown): Promise<void> {
    const { media } = this;

    switch (method) {
      case 'src':
      case 'setSrc':
        this.loading = this.load(asText(value));
        break;
      case 'play':
        if (!(await this.loading)) break;

        await media
          .play()
          .catch(
            ({ name, message }) => name !== 'AbortError' && this.tell('error', { errMsg: message }),
          );
        break;
      case 'pause':
      case 'stop':
      case 'destroy':
        await this.loading;
        media.pause();

        if (method !== 'pause') media.currentTime = 0;
        if (method === 'stop') this.tell('stop', this.state);

        break;
      case 'seek':
        media.currentTime = asNumber(value);
        break;
      case 'startTime':
        this.startTime = asNumber(value);
        break;
      case 'volume':
        media.volume = clamp(asNumber(value), 0, 1);
        break;
      case 'playbackRate':
        media.playbackRate = clamp(asNumber(value, 1), 0.5, 2);
        break;
      case 'autoplay':
      case 'loop':
      case 'muted':
        media[method] = Boolean(value);
        break;
      case 'requestFullScreen':
        await media.requestFullscreen();
        break;
      case 'exitFullScreen':
        await document.exitFullscreen();
        break;
    }
  }

  /** A slow file must not replace one that was asked for later, nor an old one play for a missing one. */
  private async load(source: string): Promise<boolean> {
    this.source = source;

    try {
      const src = source && (await assetUrl(source));
      if (source !== this.source) return false;

      if (src) Object.assign(this.media, { src, currentTime: this.startTime });
      return true;
    } catch (error) {
      if (source !== this.source) return false;

      this.media.removeAttribute('src');
      this.media.load();
      this.tell('error', { errMsg: messageOf(error) });
      return false;
    }
  }
}

/** A program in the background is silent. */
export function pausePlayers(): void {
  for (const media of playing) media.pause();
}

const sounds = new Map<number, Player>();

/** For `wx.createInnerAudioContext`. */
export function operateAudio(id: number, method: string, value: unknown): Promise<void> {
  const player: Player =
    sounds.get(id) ??
    new Player(new Audio(), (event, detail) =>
      logic.notify('emit', `audio:${id}`, { event, detail, state: player.state }),
    );

  if (method === 'destroy') sounds.delete(id);
  else sounds.set(id, player);

  return player.operate(method, value);
}
