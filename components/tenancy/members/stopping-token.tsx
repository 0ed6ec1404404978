import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { useTRPC } from '@/components/core/trpc/client';
import { NewTokenDialog } from '@/components/tenancy/tokens/new-token-dialog';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { RelativeTime } from '@/components/ui/relative-time';
import { useAction } from '@/components/ui/use-action';
import type { Outputs } from '@/server/entry/console/types';
import { programTokenScopes } from '@/server/tenancy/access/roles';

type Token = Outputs['members']['previewChange']['tokens'][number];

/** Its copy is made in the reader's name while it still works, so that CI can switch with no gap. */
export function StoppingToken({ token }: { token: Token }) {
  const { appid, name, programName, lastUsedAt, lifetimeDays, canReissue } = token;
  const t = useTranslations('members.effects');
  const creation = useMutation(useTRPC().programs.createToken.mutationOptions());
  const { busy, run } = useAction();
  const [secret, setSecret] = useState<string | null>(null);

  async function reissue() {
    const scopes = programTokenScopes.filter((scope) => token.scopes.includes(scope));
    setSecret(
      (await creation.mutateAsync({ appid, name, scopes, expiresInDays: lifetimeDays })).token,
    );
  }

  return (
    <li className="flex items-center justify-between gap-3">
      <div>
        <p>{t('token', { name, program: programName })}</p>
        <p className="text-muted">
          {lastUsedAt
            ? t.rich('lastUsed', { time: () => <RelativeTime value={lastUsedAt} /> })
            : t('unused')}
        </p>
        {!canReissue && <p className="text-muted">{t('ownersReissue')}</p>}
      </div>

      {creation.isSuccess && <Badge tone="success">{t('reissued')}</Badge>}
      {canReissue && !creation.isSuccess && (
        <Button
          size="sm"
          loading={busy}
          aria-label={t('reissueNamed', { name })}
          onClick={() => run(reissue)}
        >
          {t('reissue')}
        </Button>
      )}
      <NewTokenDialog
        secret={secret}
        env={{ ATRIUM_APPID: appid }}
        onClose={() => setSecret(null)}
      />
    </li>
  );
}
