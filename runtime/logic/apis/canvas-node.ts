import { resolveSource } from '@/runtime/shared/paths';
import { asFields, type Callback, type Fields } from '@/runtime/shared/values';
import type { BackendNode } from '../engine/backend';
import { view } from '../links';
import { currentPage } from '../page';
import { attempt } from '../report';
import { toText } from './bytes';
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

  get src(): string {
    return this.#source;
  }

  set src(source: string) {
    this.#source = source;

    loadBitmap(source).then(
      (bitmap) => {
        if (this.#source !== source) return;

        Object.assign(this, { bitmap, width: bitmap.width, height: bitmap.height, complete: true });
        attempt(this.onload, this, { type: 'load', target: this });
      },
      (error) => attempt(this.onerror, this, { type: 'error', errMsg: error.message }),
    );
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

/** Gives a canvas the methods of WeChat's. */
export function equip(canvas: OffscreenCanvas): OffscreenCanvas {
  const getContext = canvas.getContext.bind(canvas) as Callback;

  return Object.assign(canvas, {
    getContext: (type: unknown, options: unknown) =>
      acceptImages(asFields(getContext(type, options) ?? undefined)),
    createImage: () => new CanvasImage(),
    createImageData: (...args: [number, number]) => new ImageData(...args),
    createPath2D: (path?: Path2D) => new Path2D(path),
    requestAnimationFrame: (callback: FrameRequestCallback) => requestAnimationFrame(callback),
    cancelAnimationFrame: (request: number) => cancelAnimationFrame(request),
    toDataURL: () => `data:image/png;base64,${toText(encodePng(readPixels(canvas)), 'base64')}`,
  });
}

function readPixels(canvas: OffscreenCanvas): ImageData {
  const copy = contextOf(new OffscreenCanvas(canvas.width, canvas.height));

  copy.drawImage(canvas, 0, 0);

  return copy.getImageData(0, 0, canvas.width, canvas.height);
}

export function contextOf(canvas: OffscreenCanvas): OffscreenCanvasRenderingContext2D {
  const context = canvas.getContext('2d');

  if (!context) throw new Error('the canvas is not a 2D one');

  return context;
}

function acceptImages(context: Fields): Fields | null {
  if (!context.canvas) return null;

  for (const name of takesImages) {
    const method = context[name];

    if (typeof method !== 'function' || Object.hasOwn(context, name)) continue;

    context[name] = (...args: unknown[]) => {
      const isLoading = args.some((value) => value instanceof CanvasImage && !value.bitmap);

      return isLoading
        ? null
        : method.apply(
            context,
            args.map((value) => (value instanceof CanvasImage ? value.bitmap : value)),
          );
    };
  }

  return context;
}
