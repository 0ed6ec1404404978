import { Element } from 'glass-easel';
import { takeTurns } from '@/runtime/shared/turns';
import { asFields, asList, asNumber, type Fields } from '@/runtime/shared/values';
import type { ApiGroup } from '../callbacks';
import { type BackendNode, backendOf } from '../engine/backend';
import { view } from '../links';
import { session } from '../session';
import { type Action, createRecordingContext, replay, type Surface } from './canvas-context';
import { canvasNodeOf, contextOf, equip } from './canvas-node';
import { addTemporaryFile } from './file-store';
import { pageIdOf, treesOf } from './selector-scope';

/** Drawing may wait for pictures, and what was asked later must not overtake it. */
const inTurn = takeTurns();

function findCanvas(
  element: Element | null | undefined,
  canvasId: unknown,
): BackendNode | undefined {
  if (!element) return undefined;

  const id = element.getAttribute('canvas-id') ?? element.getAttribute('canvasId');

  if (id !== null && id !== undefined && String(id) === String(canvasId)) return backendOf(element);

  return (
    element.childNodes
      .map((child) => child instanceof Element && findCanvas(child, canvasId))
      .find(Boolean) || undefined
  );
}

/** A canvas that is named by `canvas-id` is as large as its element. */
async function surfaceOf(canvasId: unknown, scope: unknown): Promise<Surface> {
  const node = treesOf(scope)
    .map((tree) => findCanvas(tree, canvasId))
    .find(Boolean);

  if (!node) throw new Error(`there is no canvas ${canvasId}`);

  const scale = session.device.pixelRatio;
  const canvas = await canvasNodeOf(node);
  const size = asFields(await view.call('measure', pageIdOf(scope), node.id, { size: true }));

  for (const side of ['width', 'height'] as const) {
    const wanted = Math.round(asNumber(size[side]) * scale);

    if (wanted > 0 && wanted !== canvas[side]) canvas[side] = wanted;
  }

  // An Alipay canvas may say how many units of drawing its width holds.
  const units = asNumber(node.__wxElement?.getAttribute('drawing-width'));

  return { canvas, scale: units > 0 ? canvas.width / units : scale };
}

function paint(canvasId: unknown, scope: unknown, actions: Action[], keep: boolean): Promise<void> {
  return inTurn(async () => replay(await surfaceOf(canvasId, scope), actions, keep));
}

/** A copy of the part that `x`, `y`, `width` and `height` name, `factor` times as large. */
export function crop({ canvas, scale }: Surface, options: Fields, factor: number): OffscreenCanvas {
  const x = asNumber(options.x);
  const y = asNumber(options.y);
  const width = asNumber(options.width) || canvas.width / scale - x;
  const height = asNumber(options.height) || canvas.height / scale - y;
  const copy = new OffscreenCanvas(
    asNumber(options.destWidth) || width * factor,
    asNumber(options.destHeight) || height * factor,
  );

  contextOf(copy).drawImage(
    canvas,
    x * scale,
    y * scale,
    width * scale,
    height * scale,
    0,
    0,
    copy.width,
    copy.height,
  );

  return copy;
}

export async function saveCanvas(
  canvas: OffscreenCanvas,
  isJpeg: boolean,
  quality: number,
): Promise<string> {
  const blob = await canvas.convertToBlob({ type: isJpeg ? 'image/jpeg' : 'image/png', quality });

  return addTemporaryFile(new Uint8Array(await blob.arrayBuffer()), isJpeg ? '.jpg' : '.png');
}

export const canvasApis: ApiGroup = {
  now: {
    createCanvasContext: (canvasId: unknown, scope: unknown) =>
      createRecordingContext((actions, keep) => paint(canvasId, scope, actions, keep)),

    createContext: () =>
      createRecordingContext(() => Promise.reject(new Error('use wx.drawCanvas'))),

    createOffscreenCanvas(first: unknown, second: unknown) {
      const { width = first, height = second } = asFields(first);

      return equip(new OffscreenCanvas(asNumber(width, 300), asNumber(height, 150)));
    },
  },

  later: {
    drawCanvas: ({ canvasId, actions, reserve }) =>
      paint(canvasId, null, asList(actions) as Action[], reserve === true),

    canvasToTempFilePath: (options, scope) =>
      inTurn(async () => {
        const { canvas, canvasId, fileType, quality } = options;
        const surface =
          canvas instanceof OffscreenCanvas
            ? { canvas, scale: 1 }
            : await surfaceOf(canvasId, scope);

        return {
          tempFilePath: await saveCanvas(
            crop(surface, options, surface.scale),
            fileType === 'jpg',
            asNumber(quality, 1),
          ),
        };
      }),

    canvasGetImageData: (options, scope) =>
      inTurn(async () => {
        const copy = crop(await surfaceOf(options.canvasId, scope), options, 1);
        const { width, height, data } = contextOf(copy).getImageData(0, 0, copy.width, copy.height);

        return { width, height, data };
      }),

    canvasPutImageData: ({ canvasId, data, x, y, width }, scope) =>
      inTurn(async () => {
        const { canvas, scale } = await surfaceOf(canvasId, scope);
        const pixels = new ImageData(
          new Uint8ClampedArray(data as ArrayLike<number>),
          asNumber(width),
        );
        const patch = new OffscreenCanvas(pixels.width, pixels.height);
        const context = contextOf(canvas);

        contextOf(patch).putImageData(pixels, 0, 0);
        context.setTransform(scale, 0, 0, scale, 0, 0);
        context.clearRect(asNumber(x), asNumber(y), patch.width, patch.height);
        context.drawImage(patch, asNumber(x), asNumber(y));
      }),
  },
};
