import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import type { PackageFacts } from '@/toolchain/report';
import { ShortList } from './short-list';
import { usePermissionName } from './use-permission-name';

/** What a version may reach on a device and on the network. */
export function PackageAccess({ facts }: { facts: PackageFacts }) {
  const t = useTranslations('versions');
  const permissionName = usePermissionName();

  function names(kind: 'permissions' | 'hosts' | 'apis', label?: (name: string) => string) {
    return (
      <Fact label={t(`access.${kind}`)}>
        <Names names={facts[kind]} label={label} />
      </Fact>
    );
  }

  return (
    <Card title={t('access.title')}>
      <dl className="grid grid-cols-1 gap-4 text-compact">
        {names('permissions', permissionName)}
        {names('hosts')}
        {names('apis')}
        <Fact label={t('access.minContainer')}>{facts.minContainerVersion}</Fact>
      </dl>
    </Card>
  );
}

function Fact({ label, children }: { label: string; children: ReactNode }) {
  return (
    <div className="grid grid-cols-1 gap-1">
      <dt className="text-muted">{label}</dt>
      <dd>{children}</dd>
    </div>
  );
}

type NamesProps = { names: string[]; label?: (name: string) => string };

function Names({ names, label }: NamesProps) {
  const t = useTranslations('versions.access');

  if (names.length === 0) return t('none');

  return (
    <ShortList items={names} limit={12} className="flex flex-wrap gap-1">
      {(name) => (
        <li key={name} className="max-w-full">
          <Badge className="wrap-anywhere h-auto min-h-5.5 whitespace-normal">
            <span title={label && name}>{label?.(name) ?? name}</span>
          </Badge>
        </li>
      )}
    </ShortList>
  );
}
