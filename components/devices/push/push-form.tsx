import { useMutation } from '@tanstack/react-query';
import { KeyRound } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { CodeBlock } from '@/components/ui/code-block';
import { RadioCardsField, SelectField } from '@/components/ui/form/choice-fields';
import { FieldRow } from '@/components/ui/form/field';
import { Form, SubmitButton } from '@/components/ui/form/form';
import type { Fields } from '@/components/ui/form/form-state';
import { useFieldValue } from '@/components/ui/form/form-state';
import { TextField } from '@/components/ui/form/text-fields';
import { formatEnv } from '@/components/ui/format-env';
import { pushFormats, pushModes } from '@/server/devices/push/vocabulary';
import type { Outputs } from '@/server/entry/console/types';
import { generatePushSecrets } from './generate-secrets';

type Props = { appid: string; channel: Outputs['push']['get']; unavailable: string | null };

const asTyped = { autoComplete: 'off', autoCapitalize: 'none', spellCheck: false, mono: true };

export function PushForm({ appid, channel, unavailable }: Props) {
  const t = useTranslations('push');
  const save = useMutation(useTRPC().push.save.mutationOptions());

  const saved = {
    url: channel?.url ?? '',
    token: '',
    aesKey: '',
    mode: channel?.mode ?? 'safe',
    format: channel?.format ?? 'json',
  };

  return (
    <Form
      guarded
      stored={channel ?? { url: null }}
      defaultValues={saved}
      onSubmit={(values, { changes }) => save.mutateAsync({ appid, ...changes(values) })}
      success={t('saved')}
    >
      {({ fields }) => (
        <>
          <TextField
            field={fields.url}
            label={t('url')}
            hint={t('urlHint')}
            readOnly={!!unavailable}
            required
            {...asTyped}
          />

          {!unavailable && <SecretFields fields={fields} isSaved={channel !== null} />}

          <RadioCardsField
            field={fields.mode}
            label={t('mode')}
            columns={3}
            disabled={!!unavailable}
            options={pushModes.map((value) => ({
              value,
              label: t(`modes.${value}.name`),
              description: t(`modes.${value}.description`),
            }))}
          />
          <SelectField
            field={fields.format}
            label={t('format')}
            disabled={!!unavailable}
            options={pushFormats.map((value) => ({ value, label: value.toUpperCase() }))}
            className="max-w-40"
          />

          <SubmitButton unavailable={unavailable}>{t('save')}</SubmitButton>
        </>
      )}
    </Form>
  );
}

/** They are made in the browser because the partner's server needs them before it can be verified. */
function SecretFields({
  fields,
  isSaved,
}: {
  fields: Fields<{ token: string; aesKey: string }>;
  isSaved: boolean;
}) {
  const t = useTranslations('push');
  const [token, setToken] = useFieldValue(fields.token);
  const [aesKey, setAesKey] = useFieldValue(fields.aesKey);

  const field = {
    ...asTyped,
    required: !isSaved,
    placeholder: isSaved ? t('unchanged') : undefined,
  };

  function generate() {
    const secrets = generatePushSecrets();
    setToken(secrets.token);
    setAesKey(secrets.aesKey);
  }

  return (
    <div className="flex flex-col gap-3">
      <FieldRow>
        <TextField field={fields.token} label={t('token')} hint={t('tokenHint')} {...field} />
        <TextField field={fields.aesKey} label={t('aesKey')} hint={t('aesKeyHint')} {...field} />
      </FieldRow>

      <Button icon={<KeyRound />} onClick={generate} className="self-start">
        {t('generate')}
      </Button>

      {token && aesKey && (
        <>
          <Callout tone="warning">{t('deployFirst')}</Callout>
          <CodeBlock
            title=".env"
            code={formatEnv({
              ATRIUM_PUSH_TOKEN: token.trim(),
              ATRIUM_PUSH_AES_KEY: aesKey.trim(),
            })}
          />
        </>
      )}
    </div>
  );
}
