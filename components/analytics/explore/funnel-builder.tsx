import { ArrowUp, Plus, X } from 'lucide-react';
import { useFormatter, useTranslations } from 'next-intl';
import { useId } from 'react';
import { useReport, useReportInput } from '@/components/core/reports/use-report';
import { Button, IconButton } from '@/components/ui/button';
import { Input, Select } from '@/components/ui/input';
import { type FunnelStep, maxFunnelSteps, targetOf } from '@/server/analytics/explore/vocabulary';
import { other } from '@/server/core/telemetry/vocabulary';
import { type Funnel, stepOf } from './funnel-draft';

const minutesIn = { day: 24 * 60, hour: 60, minute: 1 };
const usualWindows = [10, 30, 60, minutesIn.day, 7 * minutesIn.day, 30 * minutesIn.day];
const stepTypes = ['page', 'custom'] as const;

type Props = { appid: string; funnel: Funnel; onChange: (funnel: Funnel) => void };

export function FunnelBuilder({ appid, funnel: { steps, windowMinutes }, onChange }: Props) {
  const t = useTranslations('explore.funnels');
  const format = useFormatter();
  const id = useId();

  const asked = { subject: { appid }, input: useReportInput() };
  const suggestions = {
    custom: useReport('events', asked).data?.items.map(({ name }) => name),
    page: useReport('pages', asked).data?.flatMap(({ path }) => (path === other ? [] : [path])),
  };

  const setSteps = (changed: FunnelStep[]) => onChange({ steps: changed, windowMinutes });
  const windows = [...new Set([...usualWindows, windowMinutes])].sort((a, b) => a - b);

  function windowName(minutes: number) {
    const [unit, size = 1] = Object.entries(minutesIn).find(([, one]) => minutes % one === 0) ?? [];
    return format.number(minutes / size, { style: 'unit', unit, unitDisplay: 'long' });
  }

  function row(step: FunnelStep, index: number) {
    const { type, name } = targetOf(step);
    const number = index + 1;
    const without = steps.toSpliced(index, 1);

    return (
      <li key={number} className="grid grid-cols-1 gap-1.5 rounded-lg border bg-canvas p-2">
        <div className="flex items-center gap-1.5">
          <span className="pl-1 font-medium text-compact">{t('step', { number })}</span>
          <Select
            aria-label={t('typeOf', { number })}
            className="mr-auto ml-1 h-8 w-28"
            value={type}
            options={stepTypes.map((value) => ({ value, label: t(`types.${value}`) }))}
            onChange={({ target }) => setSteps(steps.with(index, stepOf(target.value, '')))}
          />
          {index > 0 && (
            <IconButton
              size="sm"
              label={t('moveUp', { number })}
              icon={<ArrowUp />}
              onClick={() => setSteps(without.toSpliced(index - 1, 0, step))}
            />
          )}
          {steps.length > 1 && (
            <IconButton
              size="sm"
              label={t('remove', { number })}
              icon={<X />}
              onClick={() => setSteps(without)}
            />
          )}
        </div>
        <Input
          aria-label={t('step', { number })}
          list={`${id}-${type}`}
          placeholder={t(`placeholders.${type}`)}
          maxLength={type === 'page' ? 200 : 65}
          autoComplete="off"
          spellCheck={false}
          value={name}
          onChange={({ target }) => setSteps(steps.with(index, stepOf(type, target.value)))}
        />
      </li>
    );
  }

  return (
    <div className="grid grid-cols-1 gap-3">
      <ol className="grid grid-cols-1 gap-2">{steps.map(row)}</ol>

      {stepTypes.map((type) => (
        <datalist key={type} id={`${id}-${type}`}>
          {suggestions[type]?.map((name) => (
            <option key={name} value={name} />
          ))}
        </datalist>
      ))}

      <Button
        icon={<Plus />}
        unavailable={steps.length >= maxFunnelSteps && t('tooManySteps', { max: maxFunnelSteps })}
        onClick={() => setSteps([...steps, { event: '' }])}
      >
        {t('addStep')}
      </Button>

      <div className="flex items-center justify-between gap-3 text-compact">
        <label htmlFor={id} className="font-medium">
          {t('window')}
        </label>
        <Select
          id={id}
          className="w-36"
          value={windowMinutes}
          options={windows.map((value) => ({ value: String(value), label: windowName(value) }))}
          onChange={({ target }) => onChange({ steps, windowMinutes: Number(target.value) })}
        />
      </div>
    </div>
  );
}
