import { takeTurns } from '@/runtime/shared/turns';
import { asFields, asNumber, asText, clamp, type Fields } from '@/runtime/shared/values';
import { type Recording, type RecordingRequest, soundFormats } from './native-types';
import { type Presence, requireFront } from './presence';
import { blameHook, readChoice } from './readers';
import type { ApiHook } from './types';

const sampleRates = [8000, 11025, 12000, 16000, 22050, 24000, 32000, 44100, 48000];
const usualMs = 60_000;
const maxMs = 600_000;

function readRequest(options: Fields): RecordingRequest {
  return {
    format: readChoice(asText(options.format, 'aac').toLowerCase(), 'format', soundFormats),
    sampleRate: readChoice(asNumber(options.sampleRate, 8000), 'sampleRate', sampleRates),
    numberOfChannels: readChoice(asNumber(options.numberOfChannels, 2), 'numberOfChannels', [1, 2]),
    encodeBitRate: clamp(asNumber(options.encodeBitRate, 48_000), 16_000, 320_000),
  };
}

function readRecording(reply: unknown): Recording {
  const { bytes, duration, format } = asFields(reply);
  const known = soundFormats.find((one) => one === format);

  if (!(bytes instanceof Uint8Array)) throw blameHook('bytes should be the recording');
  if (typeof duration !== 'number') throw blameHook('duration should be a number');
  if (!known) throw blameHook(`format should be one of ${soundFormats.join(', ')}`);

  return { bytes, duration, format: known };
}

/** The host, not the program, ends a recording whose time is up or whose program leaves the front. */
class Recorder {
  private state: 'idle' | 'recording' | 'paused' = 'idle';
  private leftMs = 0;
  private resumedAt = 0;
  private timer?: ReturnType<typeof setTimeout>;
  private outcome?: Promise<Recording>;
  private deliver?: (outcome: Promise<Recording>) => void;
  /** A finger that lifts at once stops a recording that has not begun yet. */
  private readonly inTurn = takeTurns();

  constructor(private readonly presence: Presence) {
    presence.followFront(() => !presence.isInFront() && this.inTurn(() => this.finish()));
  }

  readonly calls: Record<string, ApiHook> = {
    startRecording: (options) => this.inTurn(() => this.start(options)),
    pauseRecording: () => this.inTurn(() => this.pause()),
    resumeRecording: () => this.inTurn(() => this.resume()),

    awaitRecording: async () => {
      const recording = await this.outcome;

      // The user may have taken the permission back meanwhile.
      await this.presence.checkApi('getRecorderManager');

      return recording;
    },

    stopRecording: () =>
      this.inTurn(async () => {
        if (this.state === 'idle') throw new Error('recorder not start');

        await this.finish();
      }),
  };

  private get native() {
    return this.presence.services.native ?? {};
  }

  private async start(options: Fields): Promise<void> {
    const request = readRequest(options);

    if (this.state !== 'idle') throw new Error('is recording or paused');

    requireFront(this.presence);
    await this.presence.checkApi('getRecorderManager');
    requireFront(this.presence);
    await this.native.startRecording?.(request);

    this.outcome = new Promise((resolve) => {
      this.deliver = resolve;
    });
    this.outcome.catch(() => {});
    this.leftMs = clamp(asNumber(options.duration) || usualMs, 0, maxMs);
    this.run();
  }

  private async pause(): Promise<void> {
    if (!this.native.pauseRecording || !this.native.resumeRecording)
      throw new Error('not supported');
    if (this.state !== 'recording') throw new Error('not recording');

    await this.native.pauseRecording({});
    clearTimeout(this.timer);
    this.leftMs -= performance.now() - this.resumedAt;
    this.state = 'paused';
  }

  private async resume(): Promise<void> {
    if (this.state !== 'paused') throw new Error('not paused');

    await this.native.resumeRecording?.({});
    this.run();
  }

  private run(): void {
    this.state = 'recording';
    this.resumedAt = performance.now();
    this.timer = setTimeout(() => this.inTurn(() => this.finish()), this.leftMs);
  }

  private async finish(): Promise<void> {
    if (this.state === 'idle') return;

    const stopping = (async () => readRecording(await this.native.stopRecording?.({})))();

    this.state = 'idle';
    clearTimeout(this.timer);
    this.deliver?.(stopping);
    await stopping.catch(() => {});
  }
}

export function recorderCalls(presence: Presence): Record<string, ApiHook> {
  const { startRecording, stopRecording } = presence.services.native ?? {};

  return startRecording && stopRecording ? new Recorder(presence).calls : {};
}
