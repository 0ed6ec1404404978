import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import type { Program } from '@/components/tenancy/programs/use-program';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { DialogFooter } from '@/components/ui/dialog';
import { FormError } from '@/components/ui/failure';
import { RadioCardsField } from '@/components/ui/form/choice-fields';
import { Form, SubmitButton } from '@/components/ui/form/form';
import type { FormField } from '@/components/ui/form/form-state';
import { TextareaField, TextField } from '@/components/ui/form/text-fields';
import { mayLeaveFor } from '@/components/ui/may-leave';
import { ProgressBar } from '@/components/ui/progress-bar';
import { paths } from '@/server/core/console-paths';
import { problemWith, type Source } from './source';
import { SourceField } from './source-field';
import { type Progress, useUpload } from './use-upload';

/** The description travels in the address, where a Chinese character takes nine bytes of 16 KB. */
const maxDescriptionLength = 1000;

type Values = { source: string; root: string; version: string; description: string };

export function UploadForm({ program, onClose }: { program: Program; onClose: () => void }) {
  const { appid, suggestedVersion, liveVersion } = program;
  const t = useTranslations('versions.upload');
  const router = useRouter();
  const { upload, progress, cancel } = useUpload(appid);
  const [source, setSource] = useState<Source | null>(null);
  const [choices, setChoices] = useState<string[]>([]);

  async function submit({ version, description, root }: Values) {
    if (!source || problemWith(source)) {
      throw new FormError(t('sourceNeeded'), { source: t('sourceNeeded') });
    }
    if (description.length > maxDescriptionLength) {
      const message = t('descriptionTooLong', { limit: maxDescriptionLength });
      throw new FormError(message, { description: message });
    }

    const outcome = await upload(source, { version, description, root });
    if (!outcome) return;
    if ('choices' in outcome) return setChoices(outcome.choices);

    const path = paths.version(appid, outcome.versionId);
    if (mayLeaveFor(path)) router.push(path);
    onClose();
  }

  return (
    <Form
      defaultValues={{ source: '', root: '', version: suggestedVersion, description: '' }}
      onSubmit={submit}
    >
      {({ fields }) => (
        <>
          <SourceField
            field={fields.source}
            source={source}
            disabled={!!progress}
            onChange={(chosen) => {
              setSource(chosen);
              setChoices([]);
              fields.root.resetField();
            }}
          />
          {choices.length > 0 && <RootField field={fields.root} choices={choices} />}
          <TextField
            field={fields.version}
            label={t('version')}
            hint={liveVersion ? t('versionHintWithLive', liveVersion) : t('versionHint')}
            autoComplete="off"
            spellCheck={false}
          />
          <TextareaField field={fields.description} label={t('changes')} rows={2} optional />
          {progress && <UploadProgress {...progress} />}

          <DialogFooter>
            <Button onClick={progress ? cancel : onClose}>{t(progress ? 'stop' : 'cancel')}</Button>
            <SubmitButton>{t('submit')}</SubmitButton>
          </DialogFooter>
        </>
      )}
    </Form>
  );
}

function RootField({ field, choices }: { field: FormField<string>; choices: string[] }) {
  const t = useTranslations('versions.upload');

  const options = choices.map((root) => ({
    value: root,
    label: root === '.' ? t('topFolder') : root,
  }));

  return (
    <>
      <Callout tone="warning" role="alert">
        {t('severalPrograms')}
      </Callout>
      <RadioCardsField
        field={field}
        label={t('root')}
        options={options}
        columns={1}
        className="wrap-anywhere"
        required
      />
    </>
  );
}

function UploadProgress({ phase, percent }: Progress) {
  const t = useTranslations('versions.upload');
  const isSent = phase === 'sending' && percent === 100;

  return (
    <div className="grid gap-1.5">
      <p className="flex justify-between text-compact text-muted tabular-nums">
        <span role="status">{t(isSent ? 'opening' : phase)}</span>
        {!isSent && <span>{percent}%</span>}
      </p>
      <ProgressBar label={t(phase)} value={isSent ? undefined : percent} />
    </div>
  );
}
