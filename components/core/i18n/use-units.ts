import { useFormatter, useTranslations } from 'next-intl';
import { devicePlatforms, other } from '@/server/core/telemetry/vocabulary';

type Value = number | null | undefined;

/** Formats figures with their units. No data is a dash. */
export function useUnits() {
  const t = useTranslations('analytics');
  const format = useFormatter();

  const orDash = (text: (value: number) => string) => (value: Value) =>
    value == null ? '—' : text(value);

  const duration = (ms: number) =>
    ms < 1000
      ? t('units.ms', { value: format.number(ms, { maximumFractionDigits: 0 }) })
      : t('units.s', { value: format.number(ms / 1000, { maximumFractionDigits: 2 }) });

  return {
    count: orDash((value) => format.number(value)),
    compact: orDash((value) => format.number(value, { notation: 'compact' })),

    percent: orDash((value) => {
      const isExtreme = value < 0.1 || value > 0.9;
      return format.number(value, { style: 'percent', maximumFractionDigits: isExtreme ? 2 : 1 });
    }),

    duration: orDash(duration),

    /** Of a person, which may be minutes and needs no fraction of a second. */
    timeSpent: orDash((ms) => {
      if (ms > 0 && ms < 1000) return duration(ms);

      const whole = Math.round(ms / 1000);
      const [minutes, seconds] = [Math.floor(whole / 60), whole % 60];
      const parts = [
        minutes > 0 && t('units.min', { value: format.number(minutes) }),
        (seconds > 0 || minutes === 0) && t('units.s', { value: format.number(seconds) }),
      ];
      return parts.filter(Boolean).join(' ');
    }),

    /** A version, container version or page. */
    label: (name: string) => (name === other ? t('other') : name),

    platform: (name: string) =>
      t(`platforms.${devicePlatforms.find((one) => one === name) ?? other}`),
  };
}
