'use client';

import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { Button } from '../button';
import { Dialog, DialogClose, DialogFooter, type DialogProps } from '../dialog';
import { Form, type FormProps, SubmitButton } from './form';
import type { Edits } from './use-edits';

type Props<Values extends object, Stored extends object> = Omit<
  DialogProps,
  'footer' | 'children' | 'sticky'
> &
  Omit<FormProps<Values, Stored>, 'resetOnSuccess' | 'guarded' | 'className'> & {
    submitLabel?: string;
    tone?: 'danger';
  };

/** Starts afresh each time it opens, and closes when `onSubmit` resolves. */
export function FormDialog<Values extends object, Stored extends object = object>(
  props: Props<Values, Stored>,
) {
  const {
    defaultValues,
    stored,
    together,
    onSubmit,
    success,
    submitLabel,
    tone,
    children,
    ...dialog
  } = props;
  const t = useTranslations('ui');
  const [ownOpen, setOwnOpen] = useState(false);
  const [busy, setBusy] = useState(false);

  function setOpen(open: boolean) {
    setOwnOpen(open);
    dialog.onOpenChange?.(open);
  }

  async function submit(values: Values, edits: Edits<Stored>) {
    setBusy(true);
    try {
      await onSubmit(values, edits);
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
      <Form
        defaultValues={defaultValues}
        stored={stored}
        together={together}
        onSubmit={submit}
        success={success}
      >
        {(content) => (
          <>
            {typeof children === 'function' ? children(content) : children}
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
