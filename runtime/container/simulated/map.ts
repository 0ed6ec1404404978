import type { Camera, HostMap, MapContent, MapEvents, MapSlot } from '@/runtime/host/map-types';
import type { Point } from '@/runtime/host/native-types';
import { create, createButton } from '@/runtime/shared/dom';
import { clamp } from '@/runtime/shared/values';
import { covering, styled } from '../panels';
import { createMarker, drawShapes } from './map-drawing';
import { type Flat, flatten, unflatten, worldSize } from './projection';
import type { SimulatedWords } from './words';

type Cause = MapEvents['regionchange']['causedBy'];

const grid = ['', '90deg,']
  .map((turn) => `linear-gradient(${turn}#d3dccf 1px,transparent 0) 0 0/48px 48px`)
  .join();

/** A map with no tiles, so that a preview tells no third party where it looks. */
class SimulatedMap implements HostMap {
  private readonly canvas = styled(
    create('canvas'),
    `${covering}touch-action:none;background:${grid},#eaf0e6`,
  );
  private readonly pins = styled(create('div'), 'position:absolute;z-index:0');
  private readonly resizes = new ResizeObserver(() => this.paint());
  private readonly zoomButtons: HTMLElement;
  private center: Flat = { x: 0.5, y: 0.5 };
  private scale = 16;
  private content?: MapContent;
  private markers: [Point, HTMLElement][] = [];

  constructor(
    private readonly slot: MapSlot,
    private readonly words: SimulatedWords,
  ) {
    const zoom = (sign: string, ariaLabel: string, step: number) =>
      styled(
        Object.assign(
          createButton('', sign, () => this.change('scale', () => this.zoomTo(this.scale + step))),
          { ariaLabel },
        ),
        'width:28px;height:28px;border:1px solid #8b919c;background:#fff;font:inherit;cursor:pointer',
      );

    this.zoomButtons = styled(
      create('div', '', zoom('+', words.zoomIn, 1), zoom('−', words.zoomOut, -1)),
      'position:absolute;right:6px;bottom:6px',
    );

    const mark = styled(create('span', '', words.map), 'position:absolute;left:6px;bottom:6px');
    const whole = styled(
      create('div', '', this.canvas, this.pins, mark, this.zoomButtons),
      `${covering}overflow:hidden;color:#1a1d23;font:12px/1.4 system-ui,sans-serif`,
    );

    slot.parent.append(Object.assign(whole, { role: 'group', ariaLabel: words.map }));
    this.resizes.observe(slot.parent);
    this.canvas.onpointerdown = (event) => this.drag(event);
  }

  draw(content: MapContent): void {
    this.content = content;
    this.markers = content.markers.map((marker) => [
      marker,
      createMarker(marker, this.words.marker, this.slot.emit),
    ]);
    this.pins.replaceChildren(...this.markers.map(([, element]) => element));
    this.zoomButtons.hidden = !content.enableZoom;
    this.paint();
  }

  moveTo({ latitude, longitude, scale }: Partial<Camera>): void {
    this.change('update', () => {
      if (latitude !== undefined && longitude !== undefined)
        this.center = flatten({ latitude, longitude });

      this.zoomTo(scale ?? this.scale);
    });
  }

  fit(points: Point[], [top = 0, right = 0, bottom = 0, left = 0]: number[]): void {
    const { clientWidth, clientHeight } = this.slot.parent;
    const spanOf = (axis: keyof Flat) => {
      const sorted = points.map((point) => flatten(point)[axis]).sort((one, other) => one - other);
      const [least = 0, most = 0] = [sorted[0], sorted.at(-1)];

      return { middle: (least + most) / 2, length: most - least };
    };
    const [across, down] = [spanOf('x'), spanOf('y')];
    const size = Math.min(
      Math.max(1, clientWidth - left - right) / across.length,
      Math.max(1, clientHeight - top - bottom) / down.length,
    );

    this.change('update', () => {
      if (Number.isFinite(size)) this.zoomTo(Math.floor(Math.log2(size / worldSize(0))));

      this.center = { x: across.middle, y: down.middle };
      this.center = this.offCenter((right - left) / 2, (bottom - top) / 2);
    });
  }

  getView() {
    const [x, y] = [this.slot.parent.clientWidth / 2, this.slot.parent.clientHeight / 2];

    return {
      ...unflatten(this.center),
      scale: this.scale,
      southwest: unflatten(this.offCenter(-x, y)),
      northeast: unflatten(this.offCenter(x, -y)),
    };
  }

  remove(): void {
    this.resizes.disconnect();
  }

  private offCenter(x: number, y: number): Flat {
    const size = worldSize(this.scale);

    return { x: this.center.x + x / size, y: this.center.y + y / size };
  }

  private zoomTo(scale: number): void {
    this.scale = clamp(scale, this.content?.minScale ?? 3, this.content?.maxScale ?? 20);
  }

  private change(causedBy: Cause, work: () => void): void {
    this.slot.emit('regionchange', {
      type: 'begin',
      causedBy: causedBy === 'update' ? causedBy : 'gesture',
    });
    work();
    this.paint();
    this.slot.emit('regionchange', { type: 'end', causedBy });
  }

  private drag(start: PointerEvent): void {
    const { canvas, slot } = this;
    let last = start;

    canvas.setPointerCapture(start.pointerId);

    canvas.onpointermove = (event) => {
      const [x, y] = [last.clientX - event.clientX, last.clientY - event.clientY];

      if (!this.content?.enableScroll || (last === start && Math.hypot(x, y) < 4)) return;
      if (last === start) slot.emit('regionchange', { type: 'begin', causedBy: 'gesture' });

      last = event;
      this.center = this.offCenter(x, y);
      this.paint();
    };

    canvas.onlostpointercapture = () => {
      const tapped = this.offCenter(
        start.offsetX - canvas.width / 2,
        start.offsetY - canvas.height / 2,
      );

      canvas.onpointermove = null;

      if (last === start) slot.emit('tap', unflatten(tapped));
      else slot.emit('regionchange', { type: 'end', causedBy: 'drag' });
    };
  }

  private paint(): void {
    const { clientWidth: width, clientHeight: height } = this.slot.parent;
    const size = worldSize(this.scale);
    const pen = Object.assign(this.canvas, { width, height }).getContext('2d');

    const place = (point: Point): Flat => {
      const { x, y } = flatten(point);

      return {
        x: (x - this.center.x) * size + width / 2,
        y: (y - this.center.y) * size + height / 2,
      };
    };

    this.canvas.style.backgroundPosition = `${(-this.center.x * size) % 48}px ${(-this.center.y * size) % 48}px`;

    if (pen && this.content) drawShapes(pen, this.content, place, this.scale);

    for (const [point, { style }] of this.markers) {
      const { x, y } = place(point);

      Object.assign(style, { left: `${x}px`, top: `${y}px` });
    }
  }
}

export function insertSimulatedMap(slot: MapSlot, words: SimulatedWords): HostMap {
  return new SimulatedMap(slot, words);
}
