import type { Fields } from '@/runtime/shared/values';
import type { Point } from './native-types';

export interface Marker extends Point {
  /** Comes back in the marker's events. */
  id: number | string;
  title: string;
  /** The program's own picture, once it has been loaded. Any format that a browser shows. */
  icon?: Uint8Array;
  /** In pixels. 0 means the picture's own. */
  width: number;
  height: number;
  /** Which part of the picture stands on the point, from 0 to 1. */
  anchor: { x: number; y: number };
  rotate: number;
  alpha: number;
  zIndex: number;
  label: string;
  /** Shown on a tap, or else always. */
  callout: string;
  isCalloutAlways: boolean;
}

/** A colour is `#` and hexadecimal digits, or empty for the map's own choice. */
interface Outline {
  color: string;
  fillColor: string;
  width: number;
}

export interface MapContent {
  markers: Marker[];
  polylines: (Outline & { points: Point[]; isDotted: boolean })[];
  polygons: (Outline & { points: Point[] })[];
  /** `radius` is in metres. */
  circles: (Outline & Point & { radius: number })[];
  /** True only once the user has let the program know where they are. */
  showLocation: boolean;
  enableZoom: boolean;
  enableScroll: boolean;
  enableRotate: boolean;
  enableSatellite: boolean;
  enableTraffic: boolean;
  minScale: number;
  maxScale: number;
}

export interface Camera extends Point {
  /** The zoom level of web maps, from 3 to 20. */
  scale: number;
  rotate: number;
  skew: number;
}

export interface MapEvents {
  tap: Point;
  poitap: Point & { name: string };
  markertap: { markerId: Marker['id'] };
  callouttap: { markerId: Marker['id'] };
  labeltap: { markerId: Marker['id'] };
  regionchange: { type: 'begin' | 'end'; causedBy: 'gesture' | 'drag' | 'scale' | 'update' };
}

export interface MapSlot {
  appid: string;
  /** The map fills this. The runtime moves, sizes, cuts and hides it. */
  parent: HTMLElement;
  emit<Type extends keyof MapEvents>(type: Type, detail: MapEvents[Type]): void;
}

/** One of the superapp's maps. The host has checked all that it is given. */
export interface HostMap {
  /** Replaces all that was drawn before. Texts are the program's, so show them as text. */
  draw(content: MapContent): void;
  /** Holds only what is to change. */
  moveTo(camera: Partial<Camera>): void;
  /** `padding` is in pixels: top, right, bottom, left. */
  fit(points: Point[], padding: number[]): void;
  getView(): Point & Partial<Camera> & { scale: number; southwest: Point; northeast: Point };
  /** For a map that lies elsewhere. It is awaited before a context's call asks `getView`. */
  refreshView?(): Promise<void>;
  /** The other methods of a `MapContext`, such as `moveAlong`. Their options are not checked. */
  operations?: Record<string, (options: Fields) => unknown>;
  remove?(): void;
}
