'use client';

import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { DialogProps } from './dialog';
import { FormDialog } from './form/form-dialog';
import { TextareaField } from './form/text-fields';

type Props<Facts> = Pick<DialogProps, 'title' | 'trigger' | 'open' | 'onOpenChange'> & {
  /** What will happen, in numbers where there are any. */
  effect: ReactNode;
  confirmLabel: string;
  tone?: 'danger';
  /** Asks for a reason. The server's errors for the field `name` show beside it. */
  reason?: { label?: string; hint?: string; optional?: boolean; name?: 'note' };
  /** What the decision rests on. `onConfirm` gets them as `expected`, as they were at the opening. */
  facts?: Facts;
  onConfirm: (values: { reason: string; expected: Facts }) => unknown;
  success?: string;
  children?: ReactNode;
};

export function ConfirmDialog<Facts extends object>({
  effect,
  confirmLabel,
  reason,
  facts,
  onConfirm,
  children,
  ...rest
}: Props<Facts>) {
  const t = useTranslations('ui.confirm');
  const name = reason?.name ?? 'reason';

  return (
    <FormDialog
      {...rest}
      size="sm"
      description={effect}
      submitLabel={confirmLabel}
      defaultValues={{ reason: '', note: '' }}
      stored={facts && { facts }}
      onSubmit={(values, { expected }) =>
        onConfirm({ reason: values[name].trim(), expected: expected.facts })
      }
    >
      {({ fields }) => (
        <>
          {children}
          {reason && (
            <TextareaField
              field={fields[name]}
              label={reason.label ?? t('reason')}
              hint={reason.hint}
              optional={reason.optional}
              required={!reason.optional}
              rows={3}
            />
          )}
        </>
      )}
    </FormDialog>
  );
}
