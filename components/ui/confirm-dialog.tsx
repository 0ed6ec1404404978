'use client';

import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { DialogProps } from './dialog';
import { FormDialog } from './form/form-dialog';
import { TextareaField } from './form/text-fields';

type Props = Pick<DialogProps, 'title' | 'trigger' | 'open' | 'onOpenChange'> & {
  /** What will happen, in numbers where there are any. */
  effect: ReactNode;
  confirmLabel: string;
  tone?: 'danger';
  /** Asks for a reason. The server's errors for the field `name` show beside it. */
  reason?: { label?: string; hint?: string; optional?: boolean; name?: string };
  onConfirm: (values: { reason: string }) => unknown;
  success?: string;
  children?: ReactNode;
};

export function ConfirmDialog({
  effect,
  confirmLabel,
  reason,
  onConfirm,
  children,
  ...rest
}: Props) {
  const t = useTranslations('ui.confirm');
  const name = reason?.name ?? 'reason';

  return (
    <FormDialog
      {...rest}
      size="sm"
      description={effect}
      submitLabel={confirmLabel}
      defaultValues={{ [name]: '' }}
      onSubmit={(values) => onConfirm({ reason: values[name]?.trim() ?? '' })}
    >
      {children}
      {reason && (
        <TextareaField
          name={name}
          label={reason.label ?? t('reason')}
          hint={reason.hint}
          optional={reason.optional}
          required={!reason.optional}
          rows={3}
        />
      )}
    </FormDialog>
  );
}
