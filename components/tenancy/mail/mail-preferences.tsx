import { useMutation, useQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { Card } from '@/components/ui/card';
import { CheckboxField, SelectField } from '@/components/ui/form/choice-fields';
import { Form, SubmitButton } from '@/components/ui/form/form';
import { locales } from '@/messages/locales';

/** Shows nothing where mail is not set up. */
export function MailPreferences() {
  const t = useTranslations('mail.preferences');
  const trpc = useTRPC();
  const { data: preferences } = useQuery(trpc.mail.preferences.queryOptions({}));
  const save = useMutation(trpc.mail.setPreferences.mutationOptions());
  if (!preferences) return null;

  const nameOf = (locale: string) => new Intl.DisplayNames(locale, { type: 'language' }).of(locale);

  return (
    <Card title={t('title')}>
      <Form
        guarded
        stored={preferences}
        defaultValues={preferences}
        onSubmit={(values, { changes }) => save.mutateAsync(changes(values))}
        success={t('saved')}
      >
        {({ fields }) => (
          <>
            <CheckboxField
              field={fields.notifications}
              label={t('notifications')}
              hint={t('hint')}
            />
            <SelectField
              field={fields.locale}
              label={t('language')}
              options={locales.map((value) => ({ value, label: nameOf(value) ?? value }))}
            />
            <SubmitButton>{t('save')}</SubmitButton>
          </>
        )}
      </Form>
    </Card>
  );
}
