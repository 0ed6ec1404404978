import { useTranslations } from 'next-intl';
import { useEffect, useEffectEvent, useState } from 'react';
import { useErrorMessage } from '../use-error-message';
import { DestinationList } from './destination-list';
import { type Destination, type DestinationGroup, filterDestinations } from './destinations';

type Props = {
  /** Filtered here as the viewer types. */
  pages: readonly Destination[];
  /** Gets the trimmed text after a pause in typing; answer through `results`. */
  onSearch: (search: string) => void;
  results: readonly DestinationGroup[];
  loading: boolean;
  error: unknown;
  onLeave: () => void;
};

/** What the open palette holds. */
export function PaletteList({ pages, onSearch, results, loading, error, onLeave }: Props) {
  const t = useTranslations('ui.shell');
  const errorMessage = useErrorMessage();
  const [search, setSearch] = useState('');
  const [reported, setReported] = useState('');
  const text = search.trim();

  const report = useEffectEvent((settled: string) => {
    setReported(settled);
    onSearch(settled);
  });

  useEffect(() => {
    const timer = setTimeout(() => report(text), 150);
    return () => clearTimeout(timer);
  }, [text]);

  const matchingPages = filterDestinations([{ label: t('pages'), items: pages }], text);

  return (
    <DestinationList
      placeholder={t('searchHint')}
      search={search}
      onSearch={setSearch}
      groups={text ? [...matchingPages, ...results] : matchingPages}
      loading={!!text && (loading || reported !== text)}
      error={text && error ? errorMessage(error) : undefined}
      onLeave={onLeave}
    />
  );
}
