import type { MapContent, MapSlot, Marker } from '@/runtime/host/map-types';
import type { Point } from '@/runtime/host/native-types';
import { isSvg, toText } from '@/runtime/shared/bytes';
import { create, createButton } from '@/runtime/shared/dom';
import { styled } from '../panels';
import { type Flat, pixelsPerMetre } from './projection';

const ink = '#2f6fed';
const pin = 'width:18px;height:18px;border:2px solid #fff;border-radius:50%;background:#d93636';
const tag =
  'padding:1px 6px;border:0;border-radius:4px;background:#fff;font:inherit;white-space:pre';

/** `place` gives a point's pixels on the canvas. */
export function drawShapes(
  pen: CanvasRenderingContext2D,
  { polygons, polylines, circles }: MapContent,
  place: (point: Point) => Flat,
  scale: number,
): void {
  const outline = (
    shape: { color: string; fillColor: string; width: number },
    trace: () => void,
  ) => {
    Object.assign(pen, {
      strokeStyle: shape.color || ink,
      fillStyle: shape.fillColor || 'transparent',
      lineWidth: shape.width,
    });
    pen.beginPath();
    trace();
    pen.fill();
    pen.stroke();
    pen.setLineDash([]);
  };

  const follow = (points: Point[]) => {
    for (const { x, y } of points.map(place)) pen.lineTo(x, y);
  };

  for (const polygon of polygons)
    outline(polygon, () => follow([...polygon.points, ...polygon.points.slice(0, 1)]));

  for (const circle of circles) {
    const { x, y } = place(circle);
    const radius = Math.max(0, circle.radius) * pixelsPerMetre(circle, scale);

    outline(circle, () => pen.arc(x, y, radius, 0, 2 * Math.PI));
  }

  for (const line of polylines) {
    pen.setLineDash(line.isDotted ? [6, 6] : []);
    outline({ ...line, fillColor: '' }, () => follow(line.points));
  }
}

const iconUrls = new WeakMap<Uint8Array, string>();

/** A data URL, since a blob of the program's SVG could be opened as a page of the console's origin. */
function iconUrlOf(icon: Uint8Array): string {
  const url =
    iconUrls.get(icon) ??
    `data:image/${isSvg(icon) ? 'svg+xml' : 'png'};base64,${toText(icon, 'base64')}`;

  iconUrls.set(icon, url);

  return url;
}

/** Its top left corner is to stand on the marker's point. */
export function createMarker(marker: Marker, name: string, emit: MapSlot['emit']): HTMLElement {
  const { id: markerId, icon, width, height, anchor, rotate, alpha, zIndex } = marker;
  const control = (text: string, type: 'markertap' | 'callouttap' | 'labeltap', css: string) =>
    styled(
      createButton('', text, () => emit(type, { markerId })),
      `cursor:pointer;${css}`,
    );

  const centred = `position:absolute;left:50%;transform:translateX(-50%);${tag}`;
  const callout = control(marker.callout || marker.title, 'callouttap', `bottom:100%;${centred}`);
  const label = control(marker.label, 'labeltap', `top:100%;${centred}`);
  const body = control(
    '',
    'markertap',
    `display:block;padding:0;${icon ? 'border:0;background:none' : pin}`,
  );

  if (icon) {
    const size = (pixels: number) => (pixels > 0 ? `${pixels}px` : 'auto');
    const picture = styled(
      new Image(),
      `display:block;max-width:none;width:${size(width)};height:${size(height)}`,
    );

    body.append(Object.assign(picture, { src: iconUrlOf(icon), alt: '', draggable: false }));
  }

  body.ariaLabel = marker.title || `${name} ${markerId}`;
  body.style.transform = `rotate(${rotate}deg)`;
  body.addEventListener('click', () => callout.textContent && callout.removeAttribute('hidden'));
  callout.hidden = !(marker.callout && marker.isCalloutAlways);
  label.hidden = !marker.label;

  return styled(
    create('div', '', body, callout, label),
    `position:absolute;opacity:${alpha};z-index:${Math.round(zIndex)};transform:translate(${-100 * anchor.x}%,${-100 * anchor.y}%)`,
  );
}
