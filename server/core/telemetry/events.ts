import { MINUTE } from '@/server/core/clock';
import type { DevicePlatform, StartKind } from './vocabulary';

type Common = { id: string; at: number; day: number; version: string };

export type Launch = Common & { type: 'launch'; start: StartKind; durationMs: number };

export type PageView = Common & { type: 'page'; launchId?: string; path: string };

export type Failure = Common & {
  type: 'crash' | 'error';
  launchId: string;
  message: string;
  stack: string;
};

/** An event that has been checked, with its time corrected. */
export type DeviceEvent = Launch | PageView | Failure;

/** Events from one device for one program. */
export interface Batch {
  superappId: string;
  timeZone: string;
  appid: string;
  /** A digest in the form of a UUID. The device's own id is never stored. */
  device: string;
  platform: DevicePlatform;
  container: string;
  /** A plug-in starts within its host's launch, so the superapp's figures leave it out. */
  isPlugin?: boolean;
  events: DeviceEvent[];
}

/** A device clock within this much of ours is taken to be right. */
export const clockToleranceMs = 5 * MINUTE;
