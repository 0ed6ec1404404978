import { attempt } from '@/runtime/logic/report';
import { asNumber, clamp } from '@/runtime/shared/values';

/** Taken before the game's own `requestAnimationFrame` replaces it. */
const requestBrowserFrame = globalThis.requestAnimationFrame?.bind(globalThis);

/** A screen's frames do not come exactly on time. */
const toleranceMs = 2;

const waiting = new Map<number, unknown>();
let lastId = 0;
let intervalMs = 1000 / 60;
let dueAt = 0;
let isPaused = false;
let isScheduled = false;

export function requestFrame(callback: unknown): number {
  waiting.set(++lastId, callback);
  schedule();

  return lastId;
}

export function cancelFrame(id: number): void {
  waiting.delete(id);
}

/** In the background a requested frame waits, so that a game's loop goes on when it returns. */
export function setPaused(paused: boolean): void {
  isPaused = paused;
  schedule();
}

export function setPreferredFramesPerSecond(rate: unknown): void {
  intervalMs = 1000 / clamp(asNumber(rate, 60), 1, 60);
  dueAt = 0;
}

function schedule(): void {
  if (isScheduled || isPaused || waiting.size === 0) return;

  isScheduled = true;
  requestBrowserFrame(runFrame);
}

/** Games count in frames, so a faster screen must not make them faster. */
function runFrame(now: number): void {
  isScheduled = false;

  if (!isPaused && now >= dueAt - toleranceMs) {
    dueAt = now - dueAt < intervalMs ? dueAt + intervalMs : now + intervalMs;

    for (const [id, callback] of [...waiting]) {
      if (waiting.delete(id)) attempt(callback, undefined, now);
    }
  }

  schedule();
}
