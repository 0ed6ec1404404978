import { useMutation } from '@tanstack/react-query';
import { Pause, Pencil, Play, RefreshCw, Send, Trash2 } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useQueryState } from 'nuqs';
import { useState } from 'react';
import { useTRPC } from '@/components/core/trpc/client';
import { useOverlapName } from '@/components/tenancy/keys/overlap-field';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { DropdownMenu, MenuItem } from '@/components/ui/dropdown-menu';
import { SelectField } from '@/components/ui/form/choice-fields';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { useAction } from '@/components/ui/use-action';
import { deliveryParam } from '@/components/workflow/deliveries/delivery-lists';
import type { Outputs } from '@/server/entry/console/types';
import { WebhookFields } from './webhook-fields';

type Props = { webhook: Outputs['webhooks']['list'][number]; onSecret: (secret: string) => void };

export function WebhookActions({ webhook, onSecret }: Props) {
  const { id: webhookId, name, url, events, enabled } = webhook;
  const t = useTranslations('webhooks');
  const trpc = useTRPC();
  const overlapName = useOverlapName();
  const { run } = useAction();
  const [, openDelivery] = useQueryState(deliveryParam);
  const [dialog, setDialog] = useState<'edit' | 'rotate' | 'delete' | null>(null);

  const update = useMutation(trpc.webhooks.update.mutationOptions());
  const rotate = useMutation(trpc.webhooks.rotate.mutationOptions());
  const remove = useMutation(trpc.webhooks.delete.mutationOptions());
  const sendTest = useMutation(trpc.webhooks.sendTest.mutationOptions());

  const test = async () => openDelivery((await sendTest.mutateAsync({ webhookId })).deliveryId);
  const toggle = () => update.mutateAsync({ webhookId, enabled: !enabled, expected: { enabled } });
  const shown = (which: typeof dialog) => ({
    open: dialog === which,
    onOpenChange: () => setDialog(null),
  });

  return (
    <>
      <DropdownMenu label={t('actionsFor', { name })}>
        <MenuItem icon={<Send />} onSelect={() => run(test)}>
          {t('sendTest')}
        </MenuItem>
        <MenuItem icon={<Pencil />} onSelect={() => setDialog('edit')}>
          {t('edit')}
        </MenuItem>
        <MenuItem icon={<RefreshCw />} onSelect={() => setDialog('rotate')}>
          {t('rotate.action')}
        </MenuItem>
        <MenuItem icon={enabled ? <Pause /> : <Play />} onSelect={() => run(toggle, t('saved'))}>
          {t(enabled ? 'turnOff' : 'turnOn')}
        </MenuItem>
        <MenuItem icon={<Trash2 />} tone="danger" onSelect={() => setDialog('delete')}>
          {t('delete.action')}
        </MenuItem>
      </DropdownMenu>

      <FormDialog
        {...shown('edit')}
        title={t('editNamed', { name })}
        stored={webhook}
        defaultValues={{ name, url, events }}
        onSubmit={(values, { changes }) => update.mutateAsync({ webhookId, ...changes(values) })}
        success={t('saved')}
      >
        {({ fields }) => <WebhookFields fields={fields} />}
      </FormDialog>

      <FormDialog
        {...shown('rotate')}
        title={t('rotate.title', { name })}
        description={t('rotate.description')}
        submitLabel={t('rotate.action')}
        defaultValues={{ overlap: '24' }}
        onSubmit={async ({ overlap }) => {
          onSecret((await rotate.mutateAsync({ webhookId, overlapHours: Number(overlap) })).secret);
        }}
      >
        {({ fields }) => (
          <SelectField
            field={fields.overlap}
            label={t('rotate.overlap')}
            options={[0, 1, 24, 7 * 24].map((hours) => ({
              value: String(hours),
              label: overlapName(hours),
            }))}
          />
        )}
      </FormDialog>

      <ConfirmDialog
        {...shown('delete')}
        tone="danger"
        title={t('delete.title', { name })}
        effect={t('delete.effect')}
        confirmLabel={t('delete.action')}
        onConfirm={() => remove.mutateAsync({ webhookId })}
        success={t('delete.done')}
      />
    </>
  );
}
