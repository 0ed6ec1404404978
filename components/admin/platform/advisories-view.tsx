'use client';

import { useMutation, useSuspenseQuery } from '@tanstack/react-query';
import { Upload } from 'lucide-react';
import { useFormatter, useLocale, useTranslations } from 'next-intl';
import { useRef } from 'react';
import { useTRPC } from '@/components/core/trpc/client';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { DescriptionList } from '@/components/ui/description-list';
import { PageHeader } from '@/components/ui/page-header';
import { RelativeTime } from '@/components/ui/relative-time';

type Counts = { imported: number; withdrawn: number; skipped: number };

function useImport() {
  const t = useTranslations('evidence.advisories');
  const locale = useLocale();

  return useMutation({
    async mutationFn(file: File): Promise<Counts> {
      const headers = { 'content-type': 'application/octet-stream', 'x-atrium-locale': locale };
      const body = await fetch('/api/v1/platform/advisories', {
        method: 'POST',
        headers,
        body: file,
      })
        .then((reply) => reply.json())
        .catch(() => ({ error: { message: t('failed') } }));

      if (body.error) throw new Error(body.error.message);
      return body;
    },
  });
}

export function AdvisoriesView() {
  const t = useTranslations('evidence.advisories');
  const format = useFormatter();
  const trpc = useTRPC();
  const sources = useSuspenseQuery(trpc.advisories.describe.queryOptions({})).data;
  const clear = useMutation(trpc.advisories.clear.mutationOptions());
  const upload = useImport();
  const picker = useRef<HTMLInputElement>(null);

  const importButton = (
    <Button
      variant="primary"
      icon={<Upload />}
      loading={upload.isPending}
      onClick={() => picker.current?.click()}
    >
      {t('import')}
    </Button>
  );

  const clearButton = (
    <ConfirmDialog
      trigger={sources.importedAt ? <Button size="sm">{t('clear')}</Button> : undefined}
      tone="danger"
      title={t('clearTitle')}
      effect={t('clearEffect', { count: sources.advisories })}
      confirmLabel={t('clear')}
      onConfirm={() => clear.mutateAsync({}).then(upload.reset)}
      success={t('cleared')}
    />
  );

  return (
    <>
      <PageHeader title={t('title')} description={t('description')} actions={importButton} />
      <input
        ref={picker}
        type="file"
        accept=".json,.jsonl,.zip"
        hidden
        onChange={({ target }) => {
          if (target.files?.[0]) upload.mutate(target.files[0]);
          target.value = '';
        }}
      />
      {upload.error && <Callout tone="danger" title={upload.error.message} />}
      {upload.data && <Callout tone="success" title={t('imported', upload.data)} />}

      <Card title={t('files')} description={t('filesHint')} actions={clearButton}>
        {sources.importedAt ? (
          <DescriptionList
            items={[
              { label: t('count'), value: format.number(sources.advisories) },
              { label: t('libraries'), value: format.number(sources.libraries) },
              { label: t('importedAt'), value: <RelativeTime value={sources.importedAt} /> },
            ]}
          />
        ) : (
          <p className="text-muted">{t('none')}</p>
        )}
      </Card>

      <Card title={t('registry')}>
        <p className={sources.registry ? undefined : 'text-muted'}>
          {sources.registry ? t('registryOn', { host: sources.registry }) : t('registryOff')}
        </p>
      </Card>
    </>
  );
}
