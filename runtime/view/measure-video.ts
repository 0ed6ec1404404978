import type { VideoMeasures } from '@/runtime/shared/protocol';
import { loadBytes } from './assets';

const patienceMs = 10_000;

export async function measureVideo(path: string): Promise<VideoMeasures> {
  const content = new Blob([new Uint8Array(await loadBytes(path))], {
    type: /\.webm$/i.test(path) ? 'video/webm' : 'video/mp4',
  });
  const video = Object.assign(document.createElement('video'), { preload: 'metadata' });
  const url = URL.createObjectURL(content);

  try {
    await new Promise((resolve, reject) => {
      const fail = () => reject(new Error('this device cannot read the video'));

      // A file that was recorded as a stream tells its length only once its end has been sought.
      const look = () => {
        if (Number.isFinite(video.duration)) resolve(null);
        else video.currentTime = Number.MAX_SAFE_INTEGER;
      };

      video.onloadedmetadata = () => {
        video.ondurationchange = look;
        look();
      };
      video.onerror = fail;
      video.src = url;
      setTimeout(fail, patienceMs);
    });

    return { duration: video.duration, width: video.videoWidth, height: video.videoHeight };
  } finally {
    video.removeAttribute('src');
    video.load();
    URL.revokeObjectURL(url);
  }
}
