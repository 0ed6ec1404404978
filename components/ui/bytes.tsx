import { useLocale } from 'next-intl';
import { formatBytes } from './format-bytes';

export function Bytes({ value }: { value: number }) {
  const locale = useLocale();

  return (
    <span title={`${value.toLocaleString(locale)} B`} className="whitespace-nowrap tabular-nums">
      {formatBytes(value, locale)}
    </span>
  );
}
