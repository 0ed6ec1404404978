import { asFields, asList, asNumber, asText, clamp, type Fields } from '@/runtime/shared/values';
import type { Camera, MapContent, Marker } from './map-types';
import type { Point } from './native-types';
import { findPoint } from './readers';

export type WantedMarker = Marker & { iconPath: string };

export const maxMarkers = 5000;

const readScale = (scale: unknown, fallback: number) => clamp(asNumber(scale, fallback), 3, 20);
const readColor = (color: unknown) => /^#[\da-f]{3,8}$/i.exec(asText(color))?.[0] ?? '';

/** What is no point is left out, since data that has yet to arrive often leaves such gaps. */
export function readPoints(list: unknown): Point[] {
  return asList(list).flatMap((one) => findPoint(one) ?? []);
}

function readOutline(shape: Fields) {
  return {
    color: readColor(shape.color ?? shape.strokeColor),
    fillColor: readColor(shape.fillColor),
    width: asNumber(shape.width ?? shape.strokeWidth, 1),
  };
}

export function readMarkers(list: unknown): WantedMarker[] {
  return asList(list)
    .slice(0, maxMarkers)
    .map(asFields)
    .flatMap((marker) => {
      const point = findPoint(marker);
      const { id, anchor, label, callout } = marker;

      if (!point) return [];

      return {
        ...point,
        id: typeof id === 'number' ? id : asText(id),
        title: asText(marker.title),
        iconPath: asText(marker.iconPath),
        width: asNumber(marker.width),
        height: asNumber(marker.height),
        anchor: { x: asNumber(asFields(anchor).x, 0.5), y: asNumber(asFields(anchor).y, 1) },
        rotate: asNumber(marker.rotate),
        alpha: asNumber(marker.alpha, 1),
        zIndex: asNumber(marker.zIndex),
        label: asText(asFields(label).content),
        callout: asText(asFields(callout).content),
        isCalloutAlways: asFields(callout).display === 'ALWAYS',
      };
    });
}

/** All that a `<map>`'s attributes ask to have drawn, but for what the host must first load or allow. */
export function readContent(params: Fields): Omit<MapContent, 'markers' | 'showLocation'> {
  const settings = { ...params, ...asFields(params.setting) };
  const shapes = (list: unknown) => asList(list).map(asFields);
  const readPath = (shape: Fields) => ({ ...readOutline(shape), points: readPoints(shape.points) });

  return {
    polylines: shapes(params.polyline).map((line) => ({
      ...readPath(line),
      isDotted: Boolean(line.dottedLine),
    })),
    // Alipay's attribute has no plural.
    polygons: shapes(params.polygons ?? params.polygon).map(readPath),
    circles: shapes(params.circles).flatMap((circle) => {
      const point = findPoint(circle);

      return point ? { ...point, ...readOutline(circle), radius: asNumber(circle.radius) } : [];
    }),
    enableZoom: Boolean(settings.enableZoom ?? true),
    enableScroll: Boolean(settings.enableScroll ?? true),
    enableRotate: Boolean(settings.enableRotate),
    enableSatellite: Boolean(settings.enableSatellite),
    enableTraffic: Boolean(settings.enableTraffic),
    minScale: readScale(settings.minScale, 3),
    maxScale: readScale(settings.maxScale, 20),
  };
}

/** In parts, each of which moves the map only when it changes. */
export function readCamera(params: Fields): Partial<Camera>[] {
  return [
    findPoint(params) ?? {},
    { scale: readScale(params.scale, 16) },
    { rotate: asNumber(params.rotate) },
    { skew: asNumber(params.skew) },
  ];
}
