'use client';

import { clsx } from 'clsx';
import { useLocale, useTranslations } from 'next-intl';
import { useMemo, useState } from 'react';
import { Button } from '@/components/ui/button';
import { Input, Select } from '@/components/ui/input';
import { memoryStorage } from '@/runtime/host/storages';
import { type DeviceSize, devices, type Start } from './devices';
import { Panels } from './panels';
import { PreviewScreen } from './preview-screen';
import { usePreview } from './use-preview';

type Props = { appid: string; token: string; pages: string[]; onSpent: () => void };

/** A phone that runs the version, beside what it does. Storage lasts until the simulator is stopped. */
export default function Workbench({ appid, token, pages, onSpent }: Props) {
  const t = useTranslations('simulator');
  const language = useLocale();
  const [draft, setDraft] = useState<Start>({ size: 'standard', path: '', query: '' });
  const [start, setStart] = useState(draft);
  const [storage, setStorage] = useState(() => memoryStorage());

  const run = useMemo(() => {
    const { statusBarHeight, safeAreaBottom } = devices[start.size];
    const query = Object.fromEntries(new URLSearchParams(start.query.trim()));
    const device = { language, statusBarHeight, safeAreaBottom };
    return {
      appid,
      token,
      storage,
      device,
      inspect: true,
      launchOptions: { path: start.path, query },
    };
  }, [appid, token, storage, language, start]);

  const preview = usePreview(run);
  const { width, height } = devices[start.size];
  const { isLandscape } = preview.seen;

  function restart(changes: Partial<Start> = {}) {
    setDraft({ ...draft, ...changes });
    setStart({ ...draft, ...changes });
    if (preview.problem === 'preview_spent') onSpent();
  }

  return (
    <div className={clsx('flex flex-col gap-5', !isLandscape && 'lg:flex-row')}>
      <div className="max-w-full shrink-0 self-center overflow-x-auto lg:self-start">
        <div
          data-testid="phone"
          style={isLandscape ? { width: height, height: width } : { width, height }}
          className="box-content overflow-hidden rounded-[28px] border-8 border-ink max-sm:[zoom:0.8]"
        >
          <PreviewScreen preview={preview} onRestart={restart} />
        </div>
      </div>

      <div className="flex min-w-0 flex-1 flex-col gap-3">
        <form
          className="grid gap-2 sm:grid-cols-3"
          onSubmit={(event) => {
            event.preventDefault();
            restart();
          }}
        >
          <Select
            aria-label={t('device')}
            value={draft.size}
            onChange={({ target }) => restart({ size: target.value as DeviceSize })}
            options={Object.entries(devices).map(([value, size]) => ({
              value,
              label: `${size.width} × ${size.height}`,
            }))}
          />
          <Select
            aria-label={t('startPage')}
            value={draft.path}
            onChange={({ target }) => restart({ path: target.value })}
            options={[
              { value: '', label: t('firstPage') },
              ...pages.map((page) => ({ value: page, label: page })),
            ]}
          />
          <Input
            aria-label={t('query')}
            placeholder={t('queryExample')}
            value={draft.query}
            onChange={({ target }) => setDraft({ ...draft, query: target.value })}
          />

          <div className="flex flex-wrap items-center gap-2 sm:col-span-3">
            <Button type="submit" size="sm">
              {t('restart')}
            </Button>
            <Button size="sm" onClick={() => preview.setInFront(false)}>
              {t('toBackground')}
            </Button>
            <Button size="sm" onClick={() => setStorage(memoryStorage())}>
              {t('clearStorage')}
            </Button>
            {preview.seen.startMs !== null && (
              <span className="ml-auto text-compact text-muted">
                {t('startedIn', { ms: preview.seen.startMs })}
              </span>
            )}
          </div>
        </form>

        <Panels seen={preview.seen} />
      </div>
    </div>
  );
}
