'use client';

import { useQuery } from '@tanstack/react-query';
import { Download, KeyRound, SearchX } from 'lucide-react';
import { useLocale, useTranslations } from 'next-intl';
import { useQueryState } from 'nuqs';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { CopyField } from '@/components/ui/copy';
import { EmptyState } from '@/components/ui/empty-state';
import { PageHeader } from '@/components/ui/page-header';
import { SearchInput } from '@/components/ui/search-input';
import { Skeleton } from '@/components/ui/skeleton';
import { paths } from '@/server/core/console-paths';
import type { ApiDocument } from '@/server/entry/console/types';
import { ApiEntry, type Entry } from './api-entry';

/** Drawn from the OpenAPI document, so the two cannot differ. */
export function ApiReference() {
  const t = useTranslations('reference');
  const url = `/api/v1/openapi.json?lang=${useLocale()}`;

  const { data: api, isError } = useQuery({
    queryKey: [url],
    staleTime: Number.POSITIVE_INFINITY,
    async queryFn(): Promise<ApiDocument> {
      const response = await fetch(url);
      if (!response.ok) throw new Error(`HTTP ${response.status}`);
      return response.json();
    },
  });

  return (
    <>
      <PageHeader
        title={t('title')}
        description={t('description')}
        actions={
          <>
            <Button icon={<KeyRound />} href={`${paths.account}/tokens`}>
              {t('tokens')}
            </Button>
            <Button asChild>
              <a href={url} download="atrium-openapi.json">
                <Download aria-hidden />
                OpenAPI
              </a>
            </Button>
          </>
        }
      />
      {api && <Areas api={api} />}
      {!api && isError && <Callout tone="danger">{t('failed')}</Callout>}
      {!api && !isError && <Skeleton className="h-96" />}
    </>
  );
}

function Areas({ api }: { api: ApiDocument }) {
  const t = useTranslations('reference');
  const [search, setSearch] = useQueryState('search', { defaultValue: '' });
  const base = api.servers[0]?.url ?? '';

  const routes: Entry[] = Object.entries(api.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({
      method: method.toUpperCase(),
      path,
      operation,
    })),
  );
  const events = Object.entries(api.webhooks).map(([path, { post }]) => ({
    path,
    operation: post,
  }));

  const terms = search.toLowerCase().split(/\s+/);
  const isFound = ({ method = '', path, operation }: Entry) =>
    terms.every((term) => `${method} ${path} ${operation.summary}`.toLowerCase().includes(term));

  const areas: { title: string; entries: Entry[] }[] = [
    ...api.tags.map(({ name, description }) => ({
      title: description,
      entries: routes.filter((entry) => entry.operation.tags.includes(name) && isFound(entry)),
    })),
    { title: t('events'), entries: events.filter(isFound) },
  ].filter(({ entries }) => entries.length > 0);

  return (
    <>
      <Card title={t('base')} description={api.info.description}>
        <CopyField value={base} label={t('base')} />
      </Card>

      <SearchInput label={t('search')} value={search} onSearch={(text) => void setSearch(text)} />
      {areas.length === 0 && <EmptyState icon={<SearchX />} title={t('noMatch')} />}

      {areas.map(({ title, entries }) => (
        <Card key={title} flush title={title}>
          <div className="divide-y">
            {entries.map((entry) => (
              <ApiEntry key={entry.operation.operationId} entry={entry} base={base} />
            ))}
          </div>
        </Card>
      ))}
    </>
  );
}
