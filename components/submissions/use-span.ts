import { useFormatter } from 'next-intl';

const minuteMs = 60_000;

/** Words a length of time in its one most telling unit, such as "5 hours". */
export function useSpan(): (milliseconds: number) => string {
  const format = useFormatter();

  return (milliseconds) => {
    const minutes = Math.max(milliseconds / minuteMs, 1);
    const inHours = minutes < 72 * 60 ? (['hour', minutes / 60] as const) : undefined;
    const [unit, count] =
      minutes < 90 ? (['minute', minutes] as const) : (inHours ?? ['day', minutes / 1440]);

    return format.number(Math.round(count), { style: 'unit', unit, unitDisplay: 'long' });
  };
}
