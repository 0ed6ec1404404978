import { crop, saveCanvas } from '@/runtime/logic/apis/canvas';
import { drawingFactories, equip, readPixels } from '@/runtime/logic/apis/canvas-node';
import { addTemporaryFile } from '@/runtime/logic/apis/file-store';
import { encodePng } from '@/runtime/logic/apis/png';
import { type ApiGroup, withCallbacks } from '@/runtime/logic/callbacks';
import { session } from '@/runtime/logic/session';
import { asFields, asNumber } from '@/runtime/shared/values';

let unclaimedScreen: OffscreenCanvas | undefined;

export function adoptScreen(canvas: OffscreenCanvas): void {
  unclaimedScreen = canvas;
}

/** The first canvas is the one on the screen. */
function createCanvas(): OffscreenCanvas {
  const canvas = unclaimedScreen ?? new OffscreenCanvas(1, 1);

  unclaimedScreen = undefined;

  return asGameCanvas(canvas);
}

export function asGameCanvas(canvas: OffscreenCanvas): OffscreenCanvas {
  const { prototype } = OffscreenCanvas;
  const partOf = (options: unknown) => crop({ canvas, scale: 1 }, asFields(options), 1);

  Object.assign(equip(canvas), session.screen, {
    ...withCallbacks({
      toTempFilePath: async (options) => ({
        tempFilePath: await saveCanvas(
          partOf(options),
          options.fileType === 'jpg',
          asNumber(options.quality, 1),
        ),
      }),
    }),
    toTempFilePathSync: (options: unknown) =>
      addTemporaryFile(encodePng(readPixels(partOf(options))), '.png'),
  });

  // weapp-adapter replaces `canvas.__proto__.__proto__`, which must be this canvas's alone and hold
  // nothing that it needs.
  for (const side of ['width', 'height'])
    Object.defineProperty(canvas, side, { ...Object.getOwnPropertyDescriptor(prototype, side) });

  return Object.setPrototypeOf(canvas, Object.create(prototype));
}

export const drawingApis: ApiGroup = {
  now: { createCanvas, ...drawingFactories },
};
