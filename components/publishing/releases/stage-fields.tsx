import { useTranslations } from 'next-intl';
import { useUnits } from '@/components/core/i18n/use-units';
import { CheckboxField, CheckboxGroupField } from '@/components/ui/form/choice-fields';
import { FieldRow } from '@/components/ui/form/field';
import type { Fields } from '@/components/ui/form/form-state';
import { NumberField, TextareaField, TextField } from '@/components/ui/form/text-fields';
import { type DevicePlatform, devicePlatforms } from '@/server/core/telemetry/vocabulary';
import type { Schedule } from '@/server/publishing/releases/vocabulary';

const splitList = (text: string) => text.split(/[\s,;，；、]+/).filter(Boolean);

export function scheduleValues(schedule: Schedule | null) {
  const { steps, hours } = schedule ?? { steps: [25, 50, 100], hours: 24 };
  return { isScheduled: schedule !== null, schedule: { steps: steps.join(', '), hours } };
}

const stepsIn = (text: string) => splitList(text.normalize('NFKC').replaceAll('%', '')).map(Number);

export function scheduleOf({ isScheduled, schedule }: ReturnType<typeof scheduleValues>) {
  return isScheduled ? { steps: stepsIn(schedule.steps), hours: schedule.hours } : null;
}

export const stageValues = {
  percent: 10,
  testers: '',
  platforms: [] as DevicePlatform[],
  minContainerVersion: '',
  ...scheduleValues(null),
};

export function stageOf(values: typeof stageValues) {
  return {
    percent: values.percent,
    testers: splitList(values.testers),
    platforms: values.platforms,
    minContainerVersion: values.minContainerVersion.trim(),
    schedule: scheduleOf(values),
  };
}

type Props<Values> = { fields: Fields<Values>; isScheduled: boolean };

export function ScheduleFields({ fields, isScheduled }: Props<ReturnType<typeof scheduleValues>>) {
  const t = useTranslations('rollouts.fields');

  return (
    <>
      <CheckboxField
        field={fields.isScheduled}
        label={t('isScheduled')}
        hint={t('isScheduledHint')}
      />
      {isScheduled && (
        <FieldRow>
          <TextField field={fields.schedule.select('steps')} label={t('steps')} required />
          <NumberField field={fields.schedule.select('hours')} label={t('hours')} required />
        </FieldRow>
      )}
    </>
  );
}

export function StageFields({ fields, isScheduled }: Props<typeof stageValues>) {
  const t = useTranslations('rollouts.fields');
  const { platform } = useUnits();

  return (
    <>
      <FieldRow>
        <NumberField
          field={fields.percent}
          label={t('percent')}
          hint={t('percentHint')}
          unit="%"
          required
        />
        <TextField field={fields.minContainerVersion} label={t('container')} optional />
      </FieldRow>
      <CheckboxGroupField
        field={fields.platforms}
        label={t('platforms')}
        hint={t('platformsHint')}
        columns={3}
        options={devicePlatforms.map((value) => ({ value, label: platform(value) }))}
        optional
      />
      <TextareaField
        field={fields.testers}
        label={t('testers')}
        hint={t('testersHint')}
        rows={2}
        mono
        optional
      />
      <ScheduleFields fields={fields} isScheduled={isScheduled} />
    </>
  );
}
