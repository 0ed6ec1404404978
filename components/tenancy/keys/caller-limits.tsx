import { useMutation } from '@tanstack/react-query';
import { Snowflake } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { StatusBadge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { Form, SubmitButton } from '@/components/ui/form/form';
import { TextareaField } from '@/components/ui/form/text-fields';
import { toast } from '@/components/ui/toast';
import type { KeyRow } from './key-row';
import { KeyUseNotice } from './key-traffic';

type Props = { appid: string; unavailable: string | null };

export function IpAllowlist({ appid, addresses, unavailable }: Props & { addresses: string[] }) {
  const t = useTranslations('keys.allowlist');
  const save = useMutation(useTRPC().appSecrets.setIpAllowlist.mutationOptions());
  const text = addresses.join('\n');

  return (
    <Card
      title={t('title')}
      description={t('description')}
      actions={
        <StatusBadge tone={text ? 'success' : 'neutral'}>
          {t('state', { count: addresses.length })}
        </StatusBadge>
      }
    >
      <Form
        guarded
        stored={{ addresses }}
        defaultValues={{ addresses: text }}
        onSubmit={(values, { expected }) => save.mutateAsync({ appid, ...values, expected })}
        success={t('saved')}
      >
        {({ fields }) => (
          <>
            <TextareaField
              field={fields.addresses}
              label={t('addresses')}
              hint={t('hint')}
              readOnly={!!unavailable}
              spellCheck={false}
              rows={3}
              mono
            />
            <SubmitButton variant="secondary" unavailable={unavailable}>
              {t('save')}
            </SubmitButton>
          </>
        )}
      </Form>
    </Card>
  );
}

export function FreezeCard(props: Props & { isFrozen: boolean; current: KeyRow | undefined }) {
  const { appid, isFrozen, current, unavailable } = props;
  const t = useTranslations('keys.freeze');
  const freeze = useMutation(useTRPC().appSecrets.freeze.mutationOptions());
  const step = isFrozen ? 'off' : 'on';

  return (
    <Card
      tone="danger"
      title={t('title')}
      description={t('description')}
      actions={
        <ConfirmDialog
          trigger={
            <Button
              variant={isFrozen ? 'secondary' : 'danger-outline'}
              icon={<Snowflake />}
              unavailable={unavailable}
            >
              {t(`${step}.action`)}
            </Button>
          }
          tone={isFrozen ? undefined : 'danger'}
          title={t(`${step}.title`)}
          effect={t(`${step}.effect`)}
          confirmLabel={t(`${step}.action`)}
          onConfirm={async () => {
            await freeze.mutateAsync({ appid, frozen: !isFrozen });
            toast.success(t(`${step}.done`));
          }}
        >
          {!isFrozen && current && <KeyUseNotice of={current} />}
        </ConfirmDialog>
      }
    />
  );
}
