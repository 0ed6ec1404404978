'use client';

import { useQuery } from '@tanstack/react-query';
import { dequal } from 'dequal';
import { Plus } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { parseAsString, useQueryState } from 'nuqs';
import { useState } from 'react';
import { Loaded } from '@/components/analytics/usage/loaded';
import { useReport, useReportInput } from '@/components/core/reports/use-report';
import { useTRPC } from '@/components/core/trpc/client';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Select } from '@/components/ui/input';
import { FunnelActions } from './funnel-actions';
import { FunnelBuilder } from './funnel-builder';
import { blankFunnel, type Funnel, type SavedFunnel, withoutBlanks } from './funnel-draft';
import { FunnelResult } from './funnel-result';
import { QuestionPage } from './question-page';

export function FunnelsView({ appid }: { appid: string }) {
  const t = useTranslations('explore.funnels');
  const query = useQuery(useTRPC().funnels.list.queryOptions({ appid }));
  const events = useReport('events', { subject: { appid }, input: useReportInput() }).data;
  const [chosenId, choose] = useQueryState('funnel', parseAsString);

  const all = query.data?.items ?? [];
  const saved = chosenId ? all.find(({ id }) => id === chosenId) : all[0];

  return (
    <QuestionPage appid={appid} from={events?.from}>
      {all.length > 0 && (
        <div className="flex flex-wrap items-center gap-2">
          <Select
            aria-label={t('saved')}
            className="w-72 max-w-full"
            value={saved?.id ?? ''}
            placeholder={saved ? undefined : t('saved')}
            options={all.map(({ id, name }) => ({ value: id, label: name }))}
            onChange={(event) => choose(event.target.value)}
          />
          {saved && (
            <Button icon={<Plus />} onClick={() => choose('new')}>
              {t('new')}
            </Button>
          )}
        </div>
      )}

      <Loaded query={query}>
        {() => <FunnelEditor key={saved?.id} appid={appid} saved={saved} onChoose={choose} />}
      </Loaded>
    </QuestionPage>
  );
}

type EditorProps = { appid: string; saved?: SavedFunnel; onChoose: (id: string | null) => unknown };

function FunnelEditor({ appid, saved, onChoose }: EditorProps) {
  const t = useTranslations('explore.funnels');
  const stored = saved ? { steps: saved.steps, windowMinutes: saved.windowMinutes } : blankFunnel;

  // Until it is edited, the funnel follows what is stored. `seen` is what the edit began from.
  const [edit, setEdit] = useState<{ draft: Funnel; seen?: Funnel }>();
  const draft = edit?.draft ?? stored;
  const funnel = withoutBlanks(draft);

  return (
    <div className="grid grid-cols-1 items-start gap-4 lg:grid-cols-[24rem_minmax(0,1fr)]">
      <Card
        className={saved && 'max-lg:order-last'}
        title={saved?.name ?? t('new')}
        description={t('builderHint')}
        footer={
          <FunnelActions
            {...{ appid, saved, funnel, onChoose }}
            expected={edit?.seen ?? stored}
            isChanged={!dequal(funnel, stored)}
            onSaved={() => setEdit(undefined)}
            onConflict={() => setEdit({ draft })}
          />
        }
      >
        <FunnelBuilder
          appid={appid}
          funnel={draft}
          onChange={(changed) => setEdit({ draft: changed, seen: edit?.seen ?? stored })}
        />
      </Card>

      <FunnelResult appid={appid} funnel={funnel} />
    </div>
  );
}
