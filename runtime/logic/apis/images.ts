import { toBytes } from '@/runtime/shared/bytes';
import { resolveSource } from '@/runtime/shared/paths';
import { asFields, asList, asNumber, asText, type Fields } from '@/runtime/shared/values';
import type { ApiGroup } from '../callbacks';
import { host, view } from '../links';
import { currentPage } from '../page';
import { saveCanvas } from './canvas';
import { contextOf, loadBitmap } from './canvas-node';
import { addTemporaryFile, extensionOf, readBytes } from './file-store';

const firstBytes: Record<number, string> = {
  137: 'png',
  255: 'jpeg',
  71: 'gif',
  82: 'webp',
  60: 'svg',
};

/** A program that allows the camera alone wants a new picture, so the album is not offered. */
function cameraOf({ sourceType, camera }: Fields) {
  const isCameraOnly = [sourceType].flat().join() === 'camera';

  return isCameraOnly && { capture: [camera].flat()[0] === 'front' ? 'user' : 'environment' };
}

async function choose(accept: string, count: number, options: Fields = {}) {
  const { files } = await host.call('invoke', 'chooseFiles', {
    accept,
    count,
    ...cameraOf(options),
  });

  return asList(files)
    .slice(0, count)
    .map((file) => {
      const { name, type, bytes } = asFields(file);
      const content = toBytes(bytes);
      const kind = /^(image|video)\//.exec(asText(type))?.[1] ?? 'file';

      return {
        name,
        type: kind,
        size: content.length,
        path: addTemporaryFile(content, extensionOf(asText(name))),
      };
    });
}

export const imageApis: ApiGroup = {
  later: {
    async chooseImage(options) {
      const tempFiles = await choose('image/*', asNumber(options.count, 9), options);

      return { tempFiles, tempFilePaths: tempFiles.map(({ path }) => path) };
    },

    async chooseVideo(options) {
      const [file] = await choose('video/*', 1, options);

      if (!file) throw new Error('cancel');

      const measures = await view.call('measureVideo', file.path);

      return { ...measures, tempFilePath: file.path, size: file.size };
    },

    async chooseMedia(options) {
      const { count, mediaType } = options;
      const kinds = ['image', 'video'].filter((kind) => asList(mediaType).includes(kind));
      const accept = (kinds.length > 0 ? kinds : ['image', 'video'])
        .map((kind) => `${kind}/*`)
        .join();
      const files = await choose(accept, asNumber(count, 9), options);

      // A video that this device cannot read can still be uploaded, and must not cost the others.
      const describing = files.map(async ({ path, size, type }) => ({
        ...(type === 'video' && (await view.call('measureVideo', path).catch(() => {}))),
        tempFilePath: path,
        size,
        fileType: type,
      }));

      return { type: files[0]?.type, tempFiles: await Promise.all(describing) };
    },

    chooseMessageFile: async ({ count, type }) => ({
      tempFiles: await choose(
        type === 'image' || type === 'video' ? `${type}/*` : '',
        asNumber(count, 100),
      ),
    }),

    async getImageInfo({ src }) {
      const source = resolveSource(currentPage()?.route ?? '', asText(src));
      const bytes = await readBytes(source);
      const type = firstBytes[bytes[0] ?? 0] ?? 'unknown';
      const path = /^(\/[^/]|wxfile:)/.test(source) ? source : addTemporaryFile(bytes, `.${type}`);
      const { width, height } = await loadBitmap(path);

      return { width, height, path, type, orientation: 'up' };
    },

    async compressImage({ src, quality, compressedWidth, compressedHeight }) {
      const bitmap = await loadBitmap(asText(src));
      const factor =
        asNumber(compressedWidth) / bitmap.width || asNumber(compressedHeight) / bitmap.height || 1;
      const canvas = new OffscreenCanvas(
        bitmap.width * factor,
        asNumber(compressedHeight) || bitmap.height * factor,
      );

      contextOf(canvas).drawImage(bitmap, 0, 0, canvas.width, canvas.height);

      return { tempFilePath: await saveCanvas(canvas, true, asNumber(quality, 80) / 100) };
    },
  },
};
