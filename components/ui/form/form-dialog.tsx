'use client';

import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { Button } from '../button';
import { Dialog, DialogClose, DialogFooter, type DialogProps } from '../dialog';
import { Form, type FormProps, SubmitButton } from './form';
import type { FormState } from './form-state';

type Props<Values extends object> = Omit<DialogProps, 'footer' | 'children' | 'sticky'> &
  Omit<FormProps<Values>, 'resetOnSuccess' | 'guarded' | 'className'> & {
    submitLabel?: string;
    tone?: 'danger';
  };

/** Starts afresh each time it opens, and closes when `onSubmit` resolves. */
export function FormDialog<Values extends object>(props: Props<Values>) {
  const { defaultValues, onSubmit, success, submitLabel, tone, children, ...dialog } = props;
  const t = useTranslations('ui');
  const [ownOpen, setOwnOpen] = useState(false);
  const [busy, setBusy] = useState(false);

  function setOpen(open: boolean) {
    setOwnOpen(open);
    dialog.onOpenChange?.(open);
  }

  async function submit(values: Values, form: FormState<Values>) {
    setBusy(true);
    try {
      await onSubmit(values, form);
      setOpen(false);
    } finally {
      setBusy(false);
    }
  }

  // It stays open while the request runs, or a refusal would have nowhere to show.
  return (
    <Dialog
      {...dialog}
      sticky
      open={dialog.open ?? ownOpen}
      onOpenChange={(open) => !busy && setOpen(open)}
    >
      <Form defaultValues={defaultValues} onSubmit={submit} success={success}>
        {(values, form) => (
          <>
            {typeof children === 'function' ? children(values, form) : children}
            <DialogFooter>
              <DialogClose>
                <Button disabled={busy}>{t('cancel')}</Button>
              </DialogClose>
              <SubmitButton variant={tone ?? 'primary'}>{submitLabel}</SubmitButton>
            </DialogFooter>
          </>
        )}
      </Form>
    </Dialog>
  );
}
