import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import type { Messages } from '@/messages/catalogues';
import type { PackageFacts } from '@/toolchain/report';
import type { Version } from '../version-state';
import { ShortList } from './short-list';

type Props = { facts: PackageFacts; baseline?: Pick<Version, 'version' | 'facts'> };
type PermissionKey = keyof Messages['versions']['permissions'];

/** What a version may reach on a device and on the network. */
export function PackageAccess({ facts, baseline }: Props) {
  const t = useTranslations('versions');

  function permissionName(permission: string) {
    // A dot in a message's key would mean nesting.
    const key = `permissions.${permission.replaceAll('.', '_') as PermissionKey}` as const;
    return t.has(key) ? t(key) : permission;
  }

  function names(kind: 'permissions' | 'hosts' | 'apis', label?: (name: string) => string) {
    return (
      <Fact label={t(`access.${kind}`)}>
        <Names names={facts[kind]} known={baseline?.facts?.[kind]} label={label} />
      </Fact>
    );
  }

  return (
    <Card
      title={t('access.title')}
      description={baseline && t('access.comparedWith', { version: baseline.version })}
    >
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

type NamesProps = { names: string[]; known?: string[]; label?: (name: string) => string };

function Names({ names, known, label }: NamesProps) {
  const t = useTranslations('versions.access');

  if (names.length === 0) return t('none');

  const isNew = (name: string) => !!known && !known.includes(name);
  const newFirst = names.toSorted((a, b) => Number(isNew(b)) - Number(isNew(a)));

  return (
    <ShortList items={newFirst} limit={12} className="flex flex-wrap gap-1">
      {(name) => (
        <li key={name} className="max-w-full">
          <Badge
            tone={isNew(name) ? 'warning' : 'neutral'}
            className="wrap-anywhere h-auto min-h-5.5 whitespace-normal"
          >
            <span title={label && name}>{label?.(name) ?? name}</span>
            {isNew(name) && <strong className="shrink-0">{t('new')}</strong>}
          </Badge>
        </li>
      )}
    </ShortList>
  );
}
