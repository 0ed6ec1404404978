import type { ContainerOptions } from './types';

export function devicePlatformOf({ device }: ContainerOptions): string {
  if (device?.platform) return device.platform;
  if (/iPhone|iPad/.test(navigator.userAgent)) return 'ios';
  return /Android/.test(navigator.userAgent) ? 'android' : 'web';
}
