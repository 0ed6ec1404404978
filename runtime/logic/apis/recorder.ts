import { toBytes } from '@/runtime/shared/bytes';
import { asFields, asText, type Fields, messageOf } from '@/runtime/shared/values';
import { type ApiGroup, postable } from '../callbacks';
import { host } from '../links';
import { attempt, reportUnsupported } from '../report';
import { addTemporaryFile } from './file-store';

const events = [
  'Start',
  'Pause',
  'Resume',
  'Stop',
  'Error',
  'InterruptionBegin',
  'InterruptionEnd',
];

function createRecorderManager() {
  /** There is no `off`, so a page that opens again replaces the listeners of the last. */
  const listeners = new Map<string, unknown>();
  const tell = (event: string, result: Fields = {}) => attempt(listeners.get(event), null, result);
  const fail = (error: unknown) =>
    tell('Error', { errMsg: `operateRecorder:fail ${messageOf(error)}` });

  async function record(options: Fields): Promise<void> {
    await host.call('invoke', 'startRecording', postable(options));

    const ending = host.call('invoke', 'awaitRecording', {});

    tell('Start');

    const { bytes, duration, format } = await ending;
    const content = toBytes(bytes);

    tell('Stop', {
      tempFilePath: addTemporaryFile(content, `.${asText(format)}`),
      duration,
      fileSize: content.length,
    });
  }

  return {
    ...Object.fromEntries(
      events.map((name) => [
        `on${name}`,
        (listener: unknown) => void listeners.set(name, listener),
      ]),
    ),
    onFrameRecorded: () => reportUnsupported('RecorderManager.onFrameRecorded'),
    start: (options: unknown) => void record(asFields(options)).catch(fail),
    pause: () => void host.call('invoke', 'pauseRecording', {}).then(() => tell('Pause'), fail),
    resume: () => void host.call('invoke', 'resumeRecording', {}).then(() => tell('Resume'), fail),
    stop: () => void host.call('invoke', 'stopRecording', {}).catch(fail),
  };
}

let manager: object | undefined;

export const recorderApis: ApiGroup = {
  now: {
    getRecorderManager() {
      manager ??= createRecorderManager();

      return manager;
    },
  },
};
