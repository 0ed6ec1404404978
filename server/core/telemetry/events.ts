import { MINUTE } from '@/server/core/clock';
import type { DevicePlatform, LogLevel, StartKind } from './vocabulary';

interface Common {
  id: string;
  /** Corrected for the device's clock. */
  at: number;
  /** The time that the device wrote. Unlike `at`, it is the same in a resend. */
  stamp: number;
  day: number;
  version: string;
  launchId?: string;
}

export interface Launch extends Common {
  type: 'launch';
  start: StartKind;
  durationMs: number;
  scene?: number;
  source?: string;
  path?: string;
}

export interface PageView extends Common {
  type: 'page';
  path: string;
}

export interface Failure extends Common {
  type: 'crash' | 'error';
  launchId: string;
  message: string;
  stack: string;
}

/** How long a launch stayed in the foreground. */
export interface SessionEnd extends Common {
  type: 'session';
  durationMs: number;
}

export interface CustomEvent extends Common {
  type: 'custom';
  name: string;
  /** Each value as JSON. */
  data: Record<string, string>;
}

export interface LogLine extends Common {
  type: 'log';
  level: LogLevel;
  message: string;
}

export interface NetworkRequest extends Common {
  type: 'request';
  method: string;
  host: string;
  path: string;
  /** The path without its ids. */
  route: string;
  /** Zero if there was no reply. */
  status: number;
  durationMs: number;
  error?: string;
}

/** An event that has been checked, with its time corrected. */
export type DeviceEvent =
  Launch | PageView | Failure | SessionEnd | CustomEvent | LogLine | NetworkRequest;

/** Events from one device for one program. */
export interface Batch {
  superappId: string;
  appid: string;
  /** A digest in the form of a UUID. The device's own id is never stored. */
  device: string;
  platform: DevicePlatform;
  container: string;
  /** A plug-in starts within its host's launch, so the superapp's figures leave it out. */
  isPlugin?: boolean;
  /** The user's pseudonym for this program, if a valid user token came with the batch. */
  user?: string;
  /** The rollout whose health gate compares this user's device. */
  rolloutId?: string;
  events: DeviceEvent[];
}

/** A device clock within this much of ours is taken to be right. */
export const clockToleranceMs = 5 * MINUTE;
