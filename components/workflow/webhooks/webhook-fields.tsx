import { useTranslations } from 'next-intl';
import { CheckboxGroupField } from '@/components/ui/form/choice-fields';
import type { Fields } from '@/components/ui/form/form-state';
import { TextField } from '@/components/ui/form/text-fields';
import { SecretDialog } from '@/components/ui/secret-dialog';
import { webhookEvents } from '@/server/workflow/webhooks/vocabulary';

type Values = { name: string; url: string; events: (typeof webhookEvents)[number][] };

export function WebhookFields({ fields }: { fields: Fields<Values> }) {
  const t = useTranslations('webhooks');

  return (
    <>
      <TextField field={fields.name} label={t('name')} required />
      <TextField field={fields.url} label={t('url')} hint={t('urlHint')} required />
      <CheckboxGroupField
        field={fields.events}
        label={t('events')}
        options={webhookEvents.map((value) => ({
          value,
          label: `${t(`eventNames.${value}`)} (${value})`,
        }))}
      />
    </>
  );
}

export function WebhookSecret({ secret, onClose }: { secret: string | null; onClose: () => void }) {
  const t = useTranslations('webhooks.secret');

  return (
    <SecretDialog
      secret={secret}
      title={t('title')}
      description={t('description')}
      label={t('label')}
      env={{ ATRIUM_WEBHOOK_SECRET: secret ?? '' }}
      onClose={onClose}
    />
  );
}
