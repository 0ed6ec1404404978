'use client';

import { Check, Copy } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useEffect, useState } from 'react';
import { Button } from './button';
import { copyText } from './clipboard';
import { cn } from './cn';
import { toast } from './toast';

type Props = {
  value: string;
  /** What is copied, such as "AppID". The button is named "Copy AppID". */
  label?: string;
  className?: string;
};

export function CopyButton({ value, label, showText, className }: Props & { showText?: boolean }) {
  const t = useTranslations('ui.copy');
  const [copied, setCopied] = useState(false);

  useEffect(() => {
    if (!copied) return;
    const timer = setTimeout(() => setCopied(false), 2000);
    return () => clearTimeout(timer);
  }, [copied]);

  async function copy() {
    if (await copyText(value)) setCopied(true);
    else toast.error(t('failed'));
  }

  return (
    <span className={cn('relative inline-flex shrink-0 align-middle', className)}>
      <Button
        variant={showText ? 'secondary' : 'ghost'}
        size="sm"
        aria-label={label ? t('named', { name: label }) : t('action')}
        icon={copied ? <Check className="text-success" /> : <Copy />}
        onClick={copy}
        className={cn('[&_svg]:size-3.5', !showText && 'w-7 px-0')}
      >
        {showText && t('action')}
      </Button>
      <span aria-live="polite" className="sr-only">
        {copied && t('done')}
      </span>
    </span>
  );
}

/** A value to paste elsewhere. `inline` drops the frame, for a table or a description list. */
export function CopyField({ value, label, inline, className }: Props & { inline?: boolean }) {
  return (
    <span
      className={cn(
        'max-w-full items-center justify-between',
        inline ? 'inline-flex gap-1' : 'flex gap-2 rounded-lg border bg-canvas py-1.5 pr-1.5 pl-3',
        className,
      )}
    >
      <code className="min-w-0 select-all break-all text-compact">{value}</code>
      <CopyButton
        value={value}
        label={label}
        showText={!inline}
        className={cn(inline && '-my-1')}
      />
    </span>
  );
}
