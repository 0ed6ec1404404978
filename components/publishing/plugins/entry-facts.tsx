'use client';

import { useFormatter, useTranslations } from 'next-intl';
import { Bytes } from '@/components/ui/bytes';
import { CopyField } from '@/components/ui/copy';
import { DescriptionList } from '@/components/ui/description-list';
import type { Outputs } from '@/server/entry/console/types';

export type Entry = Outputs['plugins']['entry'];

/** What a plug-in's newest version offers and reaches, for whoever asks for it or decides. */
export function EntryFacts({ entry }: { entry: Entry }) {
  const t = useTranslations('plugins');
  const format = useFormatter();

  const lists = (['components', 'pages', 'apis', 'permissions', 'domains'] as const).map((key) => ({
    label: t(`entry.${key}`),
    value:
      entry[key].length > 0 ? (
        <code className="wrap-anywhere">{entry[key].join(', ')}</code>
      ) : (
        t('none')
      ),
  }));

  return (
    <DescriptionList
      items={[
        { label: t('appid'), value: <CopyField inline value={entry.id} label={t('appid')} /> },
        { label: t('team'), value: entry.teamName },
        { label: t('entry.newest'), value: entry.versions[0]?.version ?? t('none') },
        { label: t('entry.size'), value: entry.size ? <Bytes value={entry.size} /> : t('none') },
        { label: t('users'), value: format.number(entry.users) },
        ...lists,
      ]}
    />
  );
}
