import { expect } from '@playwright/test';
import { test } from './support/cast';
import { openHost, screenOf } from './support/container';
import { button, seedProgram } from './support/programs';

/** Half a minute of silence as a WAV file, which the program writes itself. */
function writeSilence() {
  const length = 8000 * 30;
  const bytes = new Uint8Array(44 + length).fill(128);
  const words = [
    0x46464952,
    36 + length,
    0x45564157,
    0x20746d66,
    16,
    0x10001,
    8000,
    8000,
    0x80001,
    0x61746164,
    length,
  ];

  bytes.set(new Uint8Array(new Uint32Array(words).buffer));
  wx.getFileSystemManager().writeFileSync(`${wx.env.USER_DATA_PATH}/song.wav`, bytes.buffer);

  return `${wx.env.USER_DATA_PATH}/song.wav`;
}

const player = (config = {}) => ({
  'app.json': { pages: ['pages/home/home'], ...config },
  'pages/home/home.wxml':
    '<button bindtap="play">Play</button><button bindtap="miss">Miss</button><view>{{state}}</view>',
  'pages/home/home.js': `const audio = wx.getBackgroundAudioManager();
    Page({
      onLoad() {
        audio.onPlay(() => this.setData({ state: 'Playing' }));
        wx.onBackgroundAudioPause(async () => this.setData({ state: 'Status ' + (await wx.getBackgroundAudioPlayerState()).status }));
      },
      play() { Object.assign(audio, { title: '<b>Song</b>', src: (${writeSilence})() }); },
      miss() { wx.playBackgroundAudio({ dataUrl: '/gone.mp3' }).catch(({ errMsg }) => this.setData({ state: errMsg })); },
    });`,
});

test('background audio outlasts its program’s time in the background, one at a time, and can be paused', async ({
  cast,
}) => {
  const radio = await seedProgram(cast, 'Radio');
  const others = ['Podcast', 'Undeclared'].map((name) =>
    seedProgram(cast, name, { superapp: radio.superapp }),
  );
  const [podcast, undeclared] = await Promise.all(others);
  const declared = player({ requiredBackgroundModes: ['audio'] });

  await Promise.all([
    radio.addVersion('1.0.0', 'live', declared),
    podcast.addVersion('1.0.0', 'live', declared),
    undeclared.addVersion('1.0.0', 'live', player()),
  ]);

  const { page, open } = await openHost(cast, radio);
  const nowPlaying = page.getByRole('group', { name: 'Now playing' });
  const leave = () => page.evaluate(() => window.container.leave());
  const passMinutes = (minutes) => page.clock.setFixedTime(Date.now() + minutes * 60_000);

  async function playIn({ appid }) {
    await open(appid);
    await screenOf(page).getByText('Play', { exact: true }).click();
    await expect(screenOf(page).getByText('Playing')).toBeVisible();
  }

  await playIn(undeclared);
  await leave();
  await open(undeclared.appid);
  await expect(screenOf(page).getByText('Status 0')).toBeVisible();
  await screenOf(page).getByText('Miss').click();
  await expect(
    screenOf(page).getByText(/playBackgroundAudio:fail .*gone.mp3 is not in the package/),
  ).toBeVisible();

  await playIn(radio);
  await expect(nowPlaying).toBeHidden();
  await leave();
  await expect(nowPlaying).toContainText('Radio · <b>Song</b>');

  await passMinutes(6);
  await nowPlaying.getByText('Radio').click();
  await expect(screenOf(page).getByText('Playing')).toBeVisible();

  await playIn(podcast);
  await expect(nowPlaying).toBeHidden();
  await leave();
  await expect(nowPlaying).toContainText('Podcast');
  await button(nowPlaying, 'Pause').click();
  await expect(nowPlaying).toBeHidden();

  await open(radio.appid);
  await expect(screenOf(page).getByText('Status 0')).toBeVisible();
});
