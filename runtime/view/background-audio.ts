import { asList, asText, type Fields } from '@/runtime/shared/values';
import { assetUrl } from './assets';
import { Player } from './audio';
import { host, logic } from './links';
import { addedPackages } from './packages';

let player: Player | undefined;
let title = '';

const tell = (event: string, detail: Fields = {}) =>
  logic.notify('emit', 'audio:background', { event, detail, state: player?.state });

/** Read from the package, since the program's side could claim it. */
const mayPlayWhenHidden = () =>
  addedPackages.some(({ code }) =>
    asList(code.app?.config.requiredBackgroundModes).includes('audio'),
  );

function createPlayer(): Player {
  const media = new Audio();

  for (const event of ['playing', 'pause', 'emptied']) {
    media.addEventListener(event, () => {
      if (mayPlayWhenHidden()) host.notify('noteBackgroundAudio', media.paused ? null : title);
    });
  }

  navigator.mediaSession?.setActionHandler('previoustrack', () => tell('prev'));
  navigator.mediaSession?.setActionHandler('nexttrack', () => tell('next'));

  return new Player(media, tell, { playsWhenHidden: mayPlayWhenHidden() });
}

/** What the lock screen shows. Android's WebView has no such thing. */
async function describe({ title: given, singer, epname, coverImgUrl }: Fields): Promise<void> {
  title = asText(given);

  if (!navigator.mediaSession) return;

  const metadata = new MediaMetadata({ title, artist: asText(singer), album: asText(epname) });
  navigator.mediaSession.metadata = metadata;

  const cover = coverImgUrl && (await assetUrl(asText(coverImgUrl)).catch(() => ''));
  if (cover) metadata.artwork = [{ src: String(cover) }];
}

/** For `wx.getBackgroundAudioManager`. */
export function operateBackgroundAudio(method: string, value: unknown): Promise<void> {
  player ??= createPlayer();

  return method === 'describe' ? describe(value as Fields) : player.operate(method, value);
}

export function pauseBackgroundAudio(): void {
  player?.media.pause();
}
