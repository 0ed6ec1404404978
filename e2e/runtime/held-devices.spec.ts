import { expect } from '@playwright/test';
import { callingPage, expectAsked, nextTold, noteCalls, outcomeOf } from './support/calling';
import { onePage, test } from './support/stage';

const move = (page, how) => page.evaluate((name) => void window.program[name](), how);

test('a program’s brightness holds only while it is in front', async ({ stage, page }) => {
  const calls = {
    Get: () => wx.getScreenBrightness(),
    Bright: () => wx.setScreenBrightness({ value: 1 }),
    Dark: () => wx.setScreenBrightness({ value: 0 }),
    Glaring: () => wx.setScreenBrightness({ value: 2 }),
  };
  const hooks = noteCalls({ getScreenBrightness: { value: 0.3 }, setScreenBrightness: {} });
  const level = (value) => ({ name: 'setScreenBrightness', value });

  await stage.run(onePage(callingPage(calls)), { hooks });
  expect(await outcomeOf(stage, 'Get')).toEqual({ value: 0.3, errMsg: 'getScreenBrightness:ok' });
  expect((await outcomeOf(stage, 'Glaring')).errMsg).toContain('value should be from 0 to 1');
  expect((await outcomeOf(stage, 'Dark')).errMsg).toBe('setScreenBrightness:ok');
  await expectAsked(page, { name: 'getScreenBrightness' }, level(0));

  await page.evaluate(() => Object.assign(window.replies, { setScreenBrightness: 'busy' }));
  expect((await outcomeOf(stage, 'Bright')).errMsg).toBe('setScreenBrightness:fail busy');
  await page.evaluate(() => Object.assign(window.replies, { setScreenBrightness: {} }));
  await expectAsked(page, level(1));

  for (const [how, value] of Object.entries({ hide: -1, show: 0, close: -1 })) {
    await move(page, how);
    await expectAsked(page, level(value));
  }
});

test('a listener starts its sensor, which is off and unheard in the background', async ({
  stage,
  page,
}) => {
  const calls = {
    Listen: () => {
      const removed = () => console.log('removed');

      wx.onAccelerometerChange(({ x }) => console.log(`x ${x}`));
      wx.onAccelerometerChange(removed);
      wx.offAccelerometerChange(removed);

      return wx.canIUse('onCompassChange');
    },
    Fast: () => wx.startAccelerometer({ interval: 'game' }),
    Stop: () => wx.stopAccelerometer(),
  };
  const hooks = noteCalls({ startAccelerometer: {}, stopAccelerometer: {}, startCompass: {} });
  const send = (x) => page.evaluate((x) => window.program.emit('AccelerometerChange', { x }), x);

  await stage.run(onePage(callingPage(calls)), { hooks });

  const appid = stage.manifest.id;
  const start = (intervalMs) => ({ name: 'startAccelerometer', appid, intervalMs });
  const stop = { name: 'stopAccelerometer', appid };

  expect(await outcomeOf(stage, 'Listen')).toBe(false);
  await outcomeOf(stage, 'Fast');
  await send(1);
  await move(page, 'hide');
  await send(2);
  await expectAsked(page, start(200), start(20), stop);

  await move(page, 'show');
  await send(3);
  await outcomeOf(stage, 'Stop');
  await send(4);
  await outcomeOf(stage, 'Fast');
  await send(5);
  await stage.expectLogs('x 1', 'x 3', 'x 5');
  await expectAsked(page, start(20), stop, start(20));
});

test('a recording needs consent, becomes a file, and ends with its time or in the background', async ({
  stage,
  page,
}) => {
  const template = ['start', 'brief', 'odd', 'pause', 'resume', 'stop']
    .map((name) => `<view data-name="${name}" bindtap="run">${name}</view>`)
    .join('');
  const script = `const recorder = wx.getRecorderManager();
    const starts = { start: { format: 'PCM' }, brief: { duration: 50 }, odd: { sampleRate: 1 } };

    recorder.onStart(() => console.log('replaced'));
    for (const name of ['Start', 'Pause', 'Resume']) recorder['on' + name](() => console.log(name));
    recorder.onError(({ errMsg }) => console.log(errMsg));
    recorder.onStop(({ tempFilePath, ...rest }) => console.info({
      ...rest,
      ending: tempFilePath.slice(-4),
      text: wx.getFileSystemManager().readFileSync(tempFilePath, 'utf8'),
    }));

    Page({ run: ({ target: { dataset: { name } } }) => starts[name] ? recorder.start(starts[name]) : recorder[name]() })`;
  const files = onePage({ template, script }, { 'manifest.json': { permissions: ['microphone'] } });
  const hooks = noteCalls({
    ...{ startRecording: {}, pauseRecording: {}, resumeRecording: {} },
    stopRecording: { bytes: 'sound', duration: 40, format: 'wav' },
  });
  const file = { duration: 40, fileSize: 5, ending: '.wav', text: 'sound' };
  const settings = { sampleRate: 8000, numberOfChannels: 2, encodeBitRate: 48_000 };
  const start = (format) => ({ name: 'startRecording', format, ...settings });
  const stop = { name: 'stopRecording' };
  const expectAfter = async (name, line) => {
    await stage.tap(name);
    await stage.expectLogs(line);
  };

  await stage.run(files, { hooks });
  await expectAfter('stop', 'operateRecorder:fail recorder not start');
  await expectAfter('odd', expect.stringContaining('sampleRate should be one of'));

  await stage.tap('start');
  await expect(page.getByRole('dialog')).toContainText('The microphone');
  await expectAsked(page);
  await page.getByRole('button', { name: 'Allow', exact: true }).click();
  await stage.expectLogs('Start');
  await expectAfter('start', 'operateRecorder:fail is recording or paused');
  await expectAfter('pause', 'Pause');
  await expectAfter('resume', 'Resume');
  expect(await outcomeOf(stage, 'stop')).toEqual(file);
  await expectAsked(
    page,
    start('pcm'),
    { name: 'pauseRecording' },
    { name: 'resumeRecording' },
    stop,
  );

  expect(await outcomeOf(stage, 'brief')).toEqual(file);
  await stage.expectLogs('Start');
  await expectAfter('start', 'Start');
  await move(page, 'hide');
  expect(await nextTold(page)).toEqual(file);
  await expectAsked(page, start('aac'), stop, start('pcm'), stop);

  await move(page, 'show');
  await expectAfter('start', 'Start');
  await stage.frame.getByRole('button', { name: 'Settings' }).click();
  await page.getByLabel('The microphone').uncheck();
  await page.getByRole('button', { name: 'Done' }).click();
  await expectAfter('stop', 'operateRecorder:fail auth deny');

  await stage.launch({ hooks, manifest: { permissions: [] } });
  await expectAfter('start', expect.stringContaining('does not declare microphone'));
  await expectAsked(page);
});
