import { useFormatter } from 'next-intl';

/** A length of time in its one most telling unit. */
export function spanOf(milliseconds: number) {
  const seconds = Math.max(Math.round(milliseconds / 1000), 1);
  const minutes = seconds / 60;

  if (seconds < 60) return { unit: 'second', count: seconds };
  if (minutes < 90) return { unit: 'minute', count: Math.round(minutes) };
  if (minutes < 72 * 60) return { unit: 'hour', count: Math.round(minutes / 60) };
  return { unit: 'day', count: Math.round(minutes / 1440) };
}

/** Words a length of time, such as "5 hours". */
export function useSpan(): (milliseconds: number) => string {
  const format = useFormatter();

  return (milliseconds) => {
    const { unit, count } = spanOf(milliseconds);
    return format.number(count, { style: 'unit', unit, unitDisplay: 'long' });
  };
}
