import { useTranslations } from 'next-intl';
import { Card } from '@/components/ui/card';
import { DescriptionList } from '@/components/ui/description-list';
import { type DomainKind, domainKinds } from '@/toolchain/domains/match';
import type { SubjectProps } from './subject';

export function DomainsSubject({ request }: SubjectProps) {
  const t = useTranslations('domains');
  const domains = (request.snapshot?.domains ?? []) as { kind: DomainKind; pattern: string }[];

  const patternsOf = (kind: DomainKind) =>
    domains.filter((domain) => domain.kind === kind).map((domain) => domain.pattern);

  return (
    <Card title={t('asked')}>
      <DescriptionList
        items={domainKinds
          .filter((kind) => patternsOf(kind).length > 0)
          .map((kind) => ({
            label: t(`kinds.${kind}`),
            value: (
              <span className="wrap-anywhere whitespace-pre-line font-mono">
                {patternsOf(kind).join('\n')}
              </span>
            ),
          }))}
      />
    </Card>
  );
}
