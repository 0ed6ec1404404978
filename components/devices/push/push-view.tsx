'use client';

import { useMutation, useSuspenseQuery } from '@tanstack/react-query';
import { Send } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { useReaderText } from '@/components/core/i18n/use-reader-text';
import { useTRPC } from '@/components/core/trpc/client';
import { useProgram } from '@/components/tenancy/programs/use-program';
import { useRoleRefusal } from '@/components/tenancy/programs/use-role-refusal';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { RelativeTime } from '@/components/ui/relative-time';
import { SavingSwitch } from '@/components/ui/saving-switch';
import { useAction } from '@/components/ui/use-action';
import { DeliveryDialog } from '@/components/workflow/deliveries/delivery-dialog';
import { useDelivery } from '@/components/workflow/deliveries/use-delivery';
import { PushForm } from './push-form';

export function PushView({ appid }: { appid: string }) {
  const t = useTranslations('push');
  const trpc = useTRPC();
  const refusal = useRoleRefusal(useProgram(appid).roles, 'program.keys');

  const channel = useSuspenseQuery(trpc.push.get.queryOptions({ appid })).data;
  const turn = useMutation(trpc.push.switch.mutationOptions());

  return (
    <>
      {refusal && <Callout>{refusal}</Callout>}

      {channel && (
        <Card>
          <SavingSwitch
            label={t('enabled')}
            hint={t.rich(channel.enabled ? 'onHint' : 'offHint', {
              when: () => <RelativeTime value={channel.verifiedAt} />,
            })}
            checked={channel.enabled}
            unavailable={refusal}
            onSave={(enabled) => turn.mutateAsync({ appid, enabled })}
          />
        </Card>
      )}

      {channel && <TestPush appid={appid} unavailable={!channel.enabled && t('test.off')} />}

      <Card title={t('title')} description={t('description')}>
        {/* Each save starts the form afresh, which takes the secrets off the screen. */}
        <PushForm
          key={channel?.verifiedAt.getTime()}
          appid={appid}
          channel={channel}
          unavailable={refusal}
        />
      </Card>
    </>
  );
}

function TestPush({ appid, unavailable }: { appid: string; unavailable: string | false }) {
  const t = useTranslations('push.test');
  const read = useReaderText();
  const { busy, run } = useAction();
  const [isOpen, setOpen] = useState(false);

  const send = useMutation(useTRPC().push.sendTest.mutationOptions());
  const delivery = useDelivery(send.data?.deliveryId ?? null).data;
  const attempt = delivery?.attempts[0];

  return (
    <Card
      title={t('title')}
      description={t('description')}
      actions={
        <Button
          icon={<Send />}
          loading={busy || (send.isSuccess && !attempt)}
          unavailable={unavailable}
          onClick={() => run(() => send.mutateAsync({ appid }))}
        >
          {t('action')}
        </Button>
      }
    >
      {attempt && (
        <Callout
          role="status"
          tone={attempt.problem ? 'danger' : 'success'}
          action={
            <Button size="sm" onClick={() => setOpen(true)}>
              {t('details')}
            </Button>
          }
        >
          {attempt.problem ? read(attempt.problem) : t('passed', { ms: attempt.durationMs })}
          {isOpen && (
            <DeliveryDialog deliveryId={attempt.deliveryId} onClose={() => setOpen(false)} />
          )}
        </Callout>
      )}
    </Card>
  );
}
