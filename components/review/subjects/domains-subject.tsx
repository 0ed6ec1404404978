import { useTranslations } from 'next-intl';
import { Card } from '@/components/ui/card';
import { DescriptionList } from '@/components/ui/description-list';
import { type DomainKind, domainKinds } from '@/toolchain/domains/match';
import type { SubjectProps } from './subject';

export function DomainsSubject({ request }: SubjectProps) {
  const t = useTranslations('domains');
  const domains = (request.snapshot?.domains ?? []) as { kind: DomainKind; pattern: string }[];

  const items = domainKinds.flatMap((kind) => {
    const patterns = domains
      .filter((domain) => domain.kind === kind)
      .map((domain) => domain.pattern);
    const value = (
      <span className="wrap-anywhere whitespace-pre-line font-mono">{patterns.join('\n')}</span>
    );
    return patterns.length > 0 ? [{ label: t(`kinds.${kind}`), value }] : [];
  });

  return (
    <Card title={t('asked')}>
      <DescriptionList items={items} />
    </Card>
  );
}
