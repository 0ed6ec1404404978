import type { Finding } from '@/toolchain/report';
import type { Watch } from './pack-source';

export type UploadRefusal = {
  code: string;
  message: string;
  fields?: Record<string, string>;
  finding?: Finding;
  choices?: string[];
};

/** `body` is null when no JSON came back. `status` is 0 when nothing did. */
type Reply = { status: number; body: { id?: string; error?: UploadRefusal } | null };

type Upload = {
  appid: string;
  archive: Blob;
  locale: string;
  details: { version: string; description: string; root: string };
};

/** By XMLHttpRequest, because fetch does not report how much has been sent. */
export function sendArchive(upload: Upload, { signal, onProgress }: Watch): Promise<Reply> {
  const given = Object.entries(upload.details).filter(([, value]) => value.trim() !== '');
  const address = `/api/v1/programs/${upload.appid}/versions?${new URLSearchParams(given)}`;

  return new Promise((resolve, reject) => {
    signal.throwIfAborted();

    const request = new XMLHttpRequest();
    request.open('POST', address);
    request.responseType = 'json';
    request.setRequestHeader('content-type', 'application/zip');
    request.setRequestHeader('x-atrium-locale', upload.locale);

    request.upload.onprogress = ({ loaded, total }) => onProgress(total ? loaded / total : 1);
    request.onabort = () => reject(signal.reason);
    request.onloadend = () => resolve({ status: request.status, body: request.response });
    signal.addEventListener('abort', () => request.abort());

    request.send(upload.archive);
  });
}
