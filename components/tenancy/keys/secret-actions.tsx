import { useMutation } from '@tanstack/react-query';
import { Ban, Clock } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { useTRPC } from '@/components/core/trpc/client';
import { DropdownMenu, MenuItem } from '@/components/ui/dropdown-menu';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { EndKey } from './end-key';
import type { KeyRow } from './key-row';
import { keyName } from './key-row';
import { KeyUseNotice } from './key-traffic';
import { OverlapField, overlapHoursOf, overlapValue } from './overlap-field';

type Props = {
  appid: string;
  secret: KeyRow;
  /** The secrets that work, newest first. */
  active: readonly KeyRow[];
  unavailable: string | null;
};

export function SecretActions({ appid, secret, active, unavailable }: Props) {
  const t = useTranslations('keys');
  const trpc = useTRPC();
  const [dialog, setDialog] = useState<'overlap' | 'revoke' | null>(null);

  const changeOverlap = useMutation(trpc.appSecrets.changeOverlap.mutationOptions());
  const revoke = useMutation(trpc.appSecrets.revoke.mutationOptions());

  const input = { appid, secretId: secret.id };
  const isCurrent = secret === active[0];
  const place = isCurrent ? 'successor' : 'previous';

  return (
    <>
      <DropdownMenu label={t('actionsFor', { name: keyName(secret) })}>
        {secret.active && !isCurrent && (
          <MenuItem
            icon={<Clock />}
            unavailable={unavailable}
            onSelect={() => setDialog('overlap')}
          >
            {t('secret.changeOverlap')}
          </MenuItem>
        )}
        <MenuItem
          icon={<Ban />}
          tone="danger"
          unavailable={unavailable}
          onSelect={() => setDialog('revoke')}
        >
          {t('secret.revoke')}
        </MenuItem>
      </DropdownMenu>

      <FormDialog
        open={dialog === 'overlap'}
        onOpenChange={() => setDialog(null)}
        title={t('secret.changeOverlap')}
        description={t('secret.changeOverlapHint')}
        defaultValues={{ overlap: overlapValue(24) }}
        onSubmit={({ overlap }) =>
          changeOverlap.mutateAsync({ ...input, overlapHours: overlapHoursOf(overlap) })
        }
        success={t('secret.overlapChanged')}
      >
        {({ fields }) => (
          <>
            <OverlapField field={fields.overlap} />
            <KeyUseNotice of={secret} />
          </>
        )}
      </FormDialog>

      <EndKey
        open={dialog === 'revoke'}
        onOpenChange={() => setDialog(null)}
        of={secret}
        action={t('secret.revoke')}
        effect={t('secret.revokeEffect', {
          place: isCurrent && active.length === 1 ? 'only' : place,
        })}
        onEnd={() => revoke.mutateAsync(input)}
      />
    </>
  );
}
