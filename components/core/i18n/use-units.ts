import { useFormatter, useTranslations } from 'next-intl';
import { devicePlatforms, other } from '@/server/core/telemetry/vocabulary';

type Value = number | null | undefined;

/** Formats figures with their units. No data is a dash. */
export function useUnits() {
  const t = useTranslations('analytics');
  const format = useFormatter();

  const orDash = (text: (value: number) => string) => (value: Value) =>
    value == null ? '—' : text(value);

  return {
    count: orDash((value) => format.number(value)),
    compact: orDash((value) => format.number(value, { notation: 'compact' })),

    percent: orDash((value) => {
      const isExtreme = value < 0.1 || value > 0.9;
      return format.number(value, { style: 'percent', maximumFractionDigits: isExtreme ? 2 : 1 });
    }),

    duration: orDash((ms) =>
      ms < 1000
        ? t('units.ms', { value: format.number(ms, { maximumFractionDigits: 0 }) })
        : t('units.s', { value: format.number(ms / 1000, { maximumFractionDigits: 2 }) }),
    ),

    /** A version, container version or page. */
    label: (name: string) => (name === other ? t('other') : name),

    platform: (name: string) =>
      t(`platforms.${devicePlatforms.find((one) => one === name) ?? other}`),
  };
}
