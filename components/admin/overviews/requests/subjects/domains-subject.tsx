import { useTranslations } from 'next-intl';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { Table } from '@/components/ui/table/table';
import type { SubjectProps } from '@/components/workflow/review/subject';
import type { DomainKind } from '@/toolchain/domains/match';

export function DomainsSubject({ request }: SubjectProps) {
  const t = useTranslations('domains');
  const domains = (request.snapshot?.domains ?? []) as { kind: DomainKind; pattern: string }[];
  const patterns = [...new Set(domains.map((domain) => domain.pattern))];

  const kindsOf = (pattern: string) =>
    domains.filter((domain) => domain.pattern === pattern).map((domain) => domain.kind);

  const blocked = (request.snapshot?.blocked ?? []) as string[];

  const remarksOn = (pattern: string) => [
    blocked.includes(pattern) && t('remarks.blocked'),
    pattern.startsWith('*.') && t('remarks.wildcard'),
    pattern.includes('xn--') && t('remarks.international'),
    kindsOf(pattern).includes('webView') && t('remarks.verified'),
  ];

  return (
    <Card flush title={t('asked')} description={t('askedHint')}>
      <Table
        label={t('asked')}
        rows={patterns}
        rowKey={(pattern) => pattern}
        columns={[
          {
            header: t('domain'),
            cell: (pattern) => (
              <>
                <code className="font-medium">{pattern}</code>
                <p className="text-muted text-xs">{remarksOn(pattern).filter(Boolean).join(' ')}</p>
              </>
            ),
          },
          {
            header: t('kind'),
            cell: (pattern) => (
              <span className="flex flex-wrap gap-1">
                {kindsOf(pattern).map((kind) => (
                  <Badge key={kind}>{t(`kinds.${kind}`)}</Badge>
                ))}
              </span>
            ),
          },
        ]}
      />
    </Card>
  );
}
