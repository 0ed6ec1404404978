'use client';

import { useLocale } from 'next-intl';
import { useEffect, useState } from 'react';
import { browserStorage } from '@/runtime/host/storages';
import { PreviewScreen } from './preview-screen';
import { type PreviewRun, usePreview } from './use-preview';

function Running({ run }: { run: PreviewRun }) {
  const preview = usePreview(run);
  const restart = preview.problem === 'preview_spent' ? undefined : () => location.reload();

  return <PreviewScreen preview={preview} onRestart={restart} />;
}

/** The token is in the address's fragment, which no server or proxy sees. */
export function PhonePreview({ appid }: { appid: string }) {
  const language = useLocale();
  const [run, setRun] = useState<PreviewRun | null>(null);

  useEffect(() => {
    const token = location.hash.slice(1) || 'none';
    setRun({
      appid,
      token,
      device: { language },
      storage: browserStorage(appid, token.slice(0, 12)),
    });
  }, [appid, language]);

  return <main className="mx-auto h-dvh max-w-xl">{run && <Running run={run} />}</main>;
}
