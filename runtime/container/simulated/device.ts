import type {
  RecordingRequest,
  SensorRequest,
  TypedNativeCalls,
} from '@/runtime/host/native-types';
import { create } from '@/runtime/shared/dom';
import type { Fields } from '@/runtime/shared/values';
import { styled, typeface } from '../panels';
import { createFields } from './sheet';
import type { SimulatedWords } from './words';

export type DeviceCalls = Pick<
  TypedNativeCalls,
  Extract<
    keyof TypedNativeCalls,
    `${string}${'Brightness' | 'Accelerometer' | 'Compass' | 'Recording'}`
  >
>;

interface Screen {
  element: HTMLElement;
  words: SimulatedWords;
  emit(name: string, payload: Fields): void;
}

/** A WAV file of a steady note: 8-bit samples of one channel. */
function recordNote(milliseconds: number, sampleRate: number): Uint8Array {
  const count = Math.round((milliseconds * sampleRate) / 2000) * 2;
  const text = (letters: string) => [...letters].map((letter) => letter.charCodeAt(0));
  const int32 = (value: number) => [0, 8, 16, 24].map((shift) => (value >> shift) & 255);
  const header = [
    ...[...text('RIFF'), ...int32(36 + count), ...text('WAVEfmt '), ...int32(16)],
    ...[1, 0, 1, 0, ...int32(sampleRate), ...int32(sampleRate), 1, 0, 8, 0],
    ...[...text('data'), ...int32(count)],
  ];

  return new Uint8Array(header.length + count).map(
    (_, at) => header[at] ?? 128 + 24 * Math.sin((2 * Math.PI * 440 * at) / sampleRate),
  );
}

/** The screen's light, the sensors and the microphone. Each that is in use shows a card, which folds out of the way. */
export function simulatedDevice({ element, words, emit }: Screen): DeviceCalls {
  const corner = styled(
    create('div'),
    `${typeface}position:absolute;z-index:1;right:8px;top:96px;display:grid;gap:6px;width:230px;font-size:13px`,
  );
  const cards = new Map<string, { card: HTMLElement; timer?: ReturnType<typeof setInterval> }>();

  function removeCard(title: string): void {
    clearInterval(cards.get(title)?.timer);
    cards.get(title)?.card.remove();
    cards.delete(title);
  }

  function showCard(
    title: string,
    parts: (Node | string)[],
    timer?: ReturnType<typeof setInterval>,
  ) {
    const ariaLabel = `${words.simulated} · ${title}`;
    const card = styled(
      create(
        'details',
        '',
        styled(create('summary', '', ariaLabel), 'padding:4px 0;cursor:pointer'),
        ...parts,
      ),
      'padding:2px 8px 6px;border-radius:10px;background:#fff;box-shadow:0 1px 6px #0006',
    );

    removeCard(title);
    cards.set(title, { card, timer });
    corner.append(Object.assign(card, { open: true, ariaLabel }));

    if (!corner.isConnected) element.append(corner);
  }

  function sensor(title: string, event: string, reading: Record<string, number>) {
    const { rows, read } = createFields(reading);

    return ({ intervalMs }: SensorRequest) =>
      showCard(
        title,
        rows,
        setInterval(() => emit(event, read()), intervalMs),
      );
  }

  let brightness = -1;
  let recording = { sampleRate: 0, recordedMs: 0, since: 0 };

  function countRecorded(): void {
    if (recording.since) recording.recordedMs += Date.now() - recording.since;

    recording.since = 0;
  }

  return {
    getScreenBrightness: () => ({ value: brightness < 0 ? 0.5 : brightness }),

    setScreenBrightness({ value }) {
      brightness = value;

      if (value < 0) removeCard(words.brightness);
      else showCard(words.brightness, [`${Math.round(value * 100)}%`]);
    },

    startAccelerometer: sensor(words.accelerometer, 'AccelerometerChange', { x: 0, y: 0, z: -1 }),
    stopAccelerometer: () => removeCard(words.accelerometer),
    startCompass: sensor(words.compass, 'CompassChange', { direction: 0, accuracy: 5 }),
    stopCompass: () => removeCard(words.compass),

    startRecording({ sampleRate }: RecordingRequest) {
      recording = { sampleRate, recordedMs: 0, since: Date.now() };
      showCard(words.microphone, [words.recordsNote]);
    },

    pauseRecording: countRecorded,

    resumeRecording() {
      recording.since = Date.now();
    },

    stopRecording() {
      countRecorded();
      removeCard(words.microphone);

      const { recordedMs, sampleRate } = recording;

      return { bytes: recordNote(recordedMs, sampleRate), duration: recordedMs, format: 'wav' };
    },
  };
}
