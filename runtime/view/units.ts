import { type Display, resolveUnits } from '@/toolchain/compile/css-units';

/** Asking for the width may lay the page out, so it is kept. */
export const display: Display = {
  width: innerWidth,
  hairline: navigator.userAgent.includes('iPhone') && devicePixelRatio > 1 ? 0.5 : 1,
};

export function convertUnits(value: string): string {
  return resolveUnits(value, display);
}

export function hasRpx(value: unknown): boolean {
  return /\drpx/.test(typeof value === 'object' ? JSON.stringify(value) : String(value));
}
