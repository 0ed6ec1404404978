import { toText } from '@/runtime/shared/bytes';
import { resolveSource } from '@/runtime/shared/paths';
import { asFields, type Callback, type Fields } from '@/runtime/shared/values';
import type { BackendNode } from '../engine/backend';
import { view } from '../links';
import { Listeners } from '../listeners';
import { currentPage } from '../page';
import { attempt } from '../report';
import { encodePng } from './png';

const canvases = new WeakMap<BackendNode, Promise<OffscreenCanvas>>();
const takesImages = ['drawImage', 'createPattern', 'texImage2D', 'texSubImage2D'];

export function loadBitmap(source: string): Promise<ImageBitmap> {
  return view.call('loadBitmap', resolveSource(currentPage()?.route ?? '', source));
}

/** What `canvas.createImage()` gives. The view decodes the picture. */
class CanvasImage {
  width = 0;
  height = 0;
  complete = false;
  bitmap?: ImageBitmap;
  onload?: Callback;
  onerror?: Callback;
  #source = '';
  readonly #listeners = new Listeners();

  get naturalWidth(): number {
    return this.bitmap?.width ?? 0;
  }

  get naturalHeight(): number {
    return this.bitmap?.height ?? 0;
  }

  get src(): string {
    return this.#source;
  }

  set src(source: string) {
    this.#source = source;
    this.complete = false;

    if (!source) return;

    loadBitmap(source).then(
      (bitmap) => {
        if (this.#source !== source) return;

        Object.assign(this, { bitmap, width: bitmap.width, height: bitmap.height, complete: true });
        this.#tell(this.onload, { type: 'load' });
      },
      (error) => this.#tell(this.onerror, { type: 'error', errMsg: error.message }),
    );
  }

  addEventListener(type: string, listener: unknown): void {
    this.#listeners.add(type, listener);
  }

  removeEventListener(type: string, listener: unknown): void {
    if (listener) this.#listeners.remove(type, listener);
  }

  #tell(handler: unknown, news: { type: string; errMsg?: string }): void {
    const event = { ...news, target: this };

    attempt(handler, this, event);
    this.#listeners.emitFor(this, news.type, event);
  }
}

/** The view hands a canvas over once, and from then on it is drawn from here. */
export function canvasNodeOf(node: BackendNode): Promise<OffscreenCanvas> {
  const canvas =
    canvases.get(node) ??
    view
      .call('operate', node.id, 'transfer', {})
      .then((reply) => equip(asFields(reply).canvas as OffscreenCanvas));

  canvases.set(node, canvas);

  return canvas;
}

/** A program finds these on a canvas, and a game on `wx` too. */
export const drawingFactories = {
  createImage: () => new CanvasImage(),
  createImageData: (...args: [number, number]) => new ImageData(...args),
  createPath2D: (path?: Path2D) => new Path2D(path),
};

/** Gives a canvas the methods of WeChat's. */
export function equip(canvas: OffscreenCanvas): OffscreenCanvas {
  const getContext = canvas.getContext.bind(canvas) as Callback;

  return Object.assign(canvas, {
    getContext: (type: unknown, options: unknown) =>
      acceptImages(asFields(getContext(type, options) ?? undefined)),
    ...drawingFactories,
    requestAnimationFrame: (callback: FrameRequestCallback) => requestAnimationFrame(callback),
    cancelAnimationFrame: (request: number) => cancelAnimationFrame(request),
    toDataURL: () => `data:image/png;base64,${toText(encodePng(readPixels(canvas)), 'base64')}`,
  });
}

export function readPixels(canvas: OffscreenCanvas): ImageData {
  const copy = contextOf(new OffscreenCanvas(canvas.width, canvas.height));

  copy.drawImage(canvas, 0, 0);

  return copy.getImageData(0, 0, canvas.width, canvas.height);
}

export function contextOf(canvas: OffscreenCanvas): OffscreenCanvasRenderingContext2D {
  const context = canvas.getContext('2d');

  if (!context) throw new Error('the canvas is not a 2D one');

  return context;
}

/** WebGL flips and premultiplies a canvas as `pixelStorei` says, but never a bitmap. */
function asTexture(bitmap: ImageBitmap): OffscreenCanvas {
  const canvas = new OffscreenCanvas(bitmap.width, bitmap.height);

  contextOf(canvas).drawImage(bitmap, 0, 0);

  return canvas;
}

function acceptImages(context: Fields): Fields | null {
  if (!context.canvas) return null;

  for (const name of takesImages) {
    const method = context[name];

    if (typeof method !== 'function' || Object.hasOwn(context, name)) continue;

    const sourceOf = name.startsWith('tex') ? asTexture : (bitmap: ImageBitmap) => bitmap;

    context[name] = (...args: unknown[]) => {
      const isLoading = args.some((value) => value instanceof CanvasImage && !value.bitmap);

      return isLoading
        ? null
        : method.apply(
            context,
            args.map((value) =>
              value instanceof CanvasImage && value.bitmap ? sourceOf(value.bitmap) : value,
            ),
          );
    };
  }

  return context;
}
