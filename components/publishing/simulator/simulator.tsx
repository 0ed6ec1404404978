'use client';

import { useMutation } from '@tanstack/react-query';
import { Play } from 'lucide-react';
import dynamic from 'next/dynamic';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import type { Version } from '@/components/publishing/versions/version-state';
import { useRoleRefusal } from '@/components/tenancy/programs/use-role-refusal';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { toast } from '@/components/ui/toast';
import { useErrorMessage } from '@/components/ui/use-error-message';

const Workbench = dynamic(() => import('./workbench'), { ssr: false });

type Props = {
  kind: string;
  version: Pick<Version, 'id' | 'appid' | 'roles' | 'facts'>;
};

/** A game has no pages, but can start at an independent subpackage. */
function startsOf(kind: string, facts: Version['facts']): string[] {
  if (kind !== 'game') return facts?.pages ?? [];

  return (facts?.packages ?? []).filter(({ independent }) => independent).map(({ root }) => root);
}

/** Nothing of the program runs until someone asks for it. */
export function Simulator({ kind, version: { id: versionId, appid, roles, facts } }: Props) {
  const t = useTranslations('simulator');
  const messageOf = useErrorMessage();
  const refusal = useRoleRefusal(roles, 'version.preview');
  const session = useMutation(
    useTRPC().versions.simulate.mutationOptions({
      onError: (error) => toast.error(messageOf(error)),
    }),
  );

  const start = () => session.mutate({ versionId });

  const action = session.data ? (
    <Button onClick={session.reset}>{t('stop')}</Button>
  ) : (
    <Button icon={<Play />} loading={session.isPending} unavailable={refusal} onClick={start}>
      {t('run')}
    </Button>
  );

  return (
    <Card
      title={t('title')}
      description={t(kind === 'plugin' ? 'descriptionOfPlugin' : 'description')}
      actions={action}
    >
      {session.data && (
        <Workbench
          appid={appid}
          token={session.data.token}
          pages={startsOf(kind, facts)}
          onSpent={start}
        />
      )}
    </Card>
  );
}
