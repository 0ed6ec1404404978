import type { Point } from '@/runtime/host/native-types';
import { clamp } from '@/runtime/shared/values';

/** Web Mercator: the world is a square whose sides run from 0 to 1. */
export interface Flat {
  x: number;
  y: number;
}

const radians = Math.PI / 180;
const equatorMetres = 40_075_017;

export function flatten({ latitude, longitude }: Point): Flat {
  const stretched = Math.asinh(Math.tan(clamp(latitude, -85, 85) * radians));

  return { x: longitude / 360 + 0.5, y: 0.5 - stretched / (2 * Math.PI) };
}

export function unflatten({ x, y }: Flat): Point {
  return {
    latitude: Math.atan(Math.sinh((0.5 - y) * 2 * Math.PI)) / radians,
    longitude: (clamp(x, 0, 1) - 0.5) * 360,
  };
}

/** The world's width in pixels. */
export function worldSize(scale: number): number {
  return 256 * 2 ** scale;
}

export function pixelsPerMetre({ latitude }: Point, scale: number): number {
  return worldSize(scale) / (equatorMetres * Math.cos(clamp(latitude, -85, 85) * radians));
}
