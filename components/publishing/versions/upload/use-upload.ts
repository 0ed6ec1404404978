import { useQueryClient } from '@tanstack/react-query';
import { useLocale, useTranslations } from 'next-intl';
import { useEffect, useRef, useState } from 'react';
import { FormError } from '@/components/ui/failure';
import { MB } from '@/toolchain/limits';
import { maxArchiveBytes } from '@/toolchain/report';
import { useFindingText } from '../report/use-finding-text';
import { packSource, UnreadableFile } from './pack-source';
import { sendArchive, type UploadRefusal } from './send-archive';
import type { Source } from './source';

export type Progress = { phase: 'packing' | 'sending'; percent: number };

type Details = Parameters<typeof sendArchive>[0]['details'];

/** A new version, the programs to choose among, or null after a cancellation. */
type Outcome = { versionId: string } | { choices: string[] } | null;

/** Packs and sends a source. What goes wrong is thrown as a `FormError`. */
export function useUpload(appid: string) {
  const t = useTranslations('versions.upload');
  const locale = useLocale();
  const textOf = useFindingText();
  const queryClient = useQueryClient();
  const running = useRef<AbortController>(null);
  const [progress, setProgress] = useState<Progress | null>(null);

  useEffect(() => () => running.current?.abort(), []);

  const aboutSource = (message: string) => new FormError(message, { source: message });

  function explain({ message, fields, finding }: UploadRefusal) {
    if (!finding) return new FormError(message, fields);
    return aboutSource(`${textOf(finding, 'message')} ${textOf(finding, 'fix')}`);
  }

  function watch(phase: Progress['phase'], signal: AbortSignal) {
    const onProgress = (share: number) => setProgress({ phase, percent: Math.floor(share * 100) });

    onProgress(0);
    return { signal, onProgress };
  }

  async function packAndSend(source: Source, details: Details, signal: AbortSignal) {
    const archive = await packSource(source, watch('packing', signal));
    if (archive.size > maxArchiveBytes) {
      throw aboutSource(t('problems.zipTooLarge', { zipLimit: maxArchiveBytes / MB }));
    }

    const sending = watch('sending', signal);
    const { status, body } = await sendArchive({ appid, archive, locale, details }, sending);

    if (body?.id) return { versionId: body.id };
    if (body?.error?.code === 'root_needed') return { choices: body.error.choices ?? [] };
    if (body?.error?.message) throw explain(body.error);

    // Not Atrium's own answer: the network failed, or a proxy in between refused.
    throw new FormError(status === 0 ? t('interrupted') : t('refusedOnTheWay', { status }));
  }

  async function upload(source: Source, details: Details): Promise<Outcome> {
    running.current = new AbortController();
    const { signal } = running.current;

    try {
      return await packAndSend(source, details, signal);
    } catch (error) {
      if (signal.aborted) return null;
      if (error instanceof UnreadableFile) throw aboutSource(t('unreadable', { path: error.path }));
      throw error;
    } finally {
      setProgress(null);
      // Even a cancelled upload may have arrived whole.
      queryClient.invalidateQueries();
    }
  }

  return { upload, progress, cancel: () => running.current?.abort() };
}
