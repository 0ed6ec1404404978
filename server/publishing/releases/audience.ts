import { createHash } from 'node:crypto';
import { isAtLeast } from './container-versions';
import type { Device } from './device-fields';
import type { Rollout } from './tables';

/**
 * A device's fixed place from 0 to 100. It is drawn anew for each live version, so the same devices
 * are not always first, while a fix for a staged version reaches those that had it.
 */
function placeOf({ appid, liveVersion }: Rollout, deviceId: string): number {
  const digest = createHash('sha256').update(`${appid}\n${liveVersion}\n${deviceId}`).digest();
  return (digest.readUInt32BE() / 2 ** 32) * 100;
}

/** There is no highest container version: an update would move a device back to a lower release. */
function isTargeted(rollout: Rollout, { platform, containerVersion }: Device): boolean {
  const { platforms, minContainerVersion } = rollout;

  if (platforms.length > 0 && !(platform && platforms.includes(platform))) return false;
  return isAtLeast(containerVersion, minContainerVersion);
}

export function isStagedFor(rollout: Rollout, device: Device): boolean {
  const { deviceId } = device;
  if (!deviceId) return false;
  if (rollout.testers.includes(deviceId)) return true;

  return isTargeted(rollout, device) && placeOf(rollout, deviceId) < rollout.percent;
}

/** Only chance may decide the side of a device that the gate counts, and testers crash on purpose. */
export function isComparable(rollout: Rollout, device: Device): boolean {
  return isTargeted(rollout, device) && !rollout.testers.includes(device.deviceId ?? '');
}
