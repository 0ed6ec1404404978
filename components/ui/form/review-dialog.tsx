'use client';

import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useState } from 'react';
import { Button } from '@/components/ui/button';
import type { DialogProps } from '@/components/ui/dialog';
import { Dialog, DialogClose, DialogFooter } from '@/components/ui/dialog';
import { isChangedMeanwhile } from '@/components/ui/failure';
import { toast } from '@/components/ui/toast';
import { Form, SubmitButton } from './form';
import type { FormContent } from './form-state';
import type { Edits } from './use-edits';

type Props<Values extends object, Review, Stored> = Pick<
  DialogProps,
  'title' | 'description' | 'trigger'
> & {
  defaultValues: Values;
  stored?: Stored;
  together?: readonly (keyof Values & string)[];
  /** Asks the server what these values would do. */
  onReview: (values: Values) => Promise<Review>;
  effect: (review: Review) => ReactNode;
  confirmLabel: (review: Review) => string;
  onConfirm: (values: Values, confirmed: { review: Review; expected: Stored }) => Promise<unknown>;
  success: string;
  tone?: 'danger';
  children: (content: FormContent<Values>) => ReactNode;
};

/** A form whose first submit shows the effect, and whose second acts. An edit goes back to the first. */
export function ReviewDialog<Values extends object, Review, Stored extends object>(
  props: Props<Values, Review, Stored>,
) {
  const { title, description, trigger, defaultValues, effect, confirmLabel, tone } = props;
  const t = useTranslations('ui');
  const [open, setOpen] = useState(false);
  const [busy, setBusy] = useState(false);
  const [reviewed, setReviewed] = useState<{ of: string; review: Review } | null>(null);

  const reviewOf = (values: Values) =>
    reviewed?.of === JSON.stringify(values) ? reviewed.review : null;

  function changeOpen(next: boolean) {
    setOpen(next);
    setReviewed(null);
  }

  async function submit(values: Values, { expected }: Edits<Stored>) {
    const review = reviewOf(values);

    setBusy(true);
    try {
      if (review === null) {
        setReviewed({ of: JSON.stringify(values), review: await props.onReview(values) });
        return;
      }

      await props.onConfirm(values, { review, expected }).catch((error) => {
        // The effect that was shown no longer holds, so the next submit shows it anew.
        if (isChangedMeanwhile(error)) setReviewed(null);
        throw error;
      });
      toast.success(props.success);
      changeOpen(false);
    } finally {
      setBusy(false);
    }
  }

  return (
    <Dialog
      sticky
      {...{ title, description, trigger, open }}
      onOpenChange={(next) => !busy && changeOpen(next)}
    >
      <Form
        defaultValues={defaultValues}
        stored={props.stored}
        together={props.together}
        onSubmit={submit}
      >
        {(content) => {
          const review = reviewOf(content.values);

          return (
            <>
              {props.children(content)}
              <div role="status" className="empty:-mt-5">
                {review !== null && effect(review)}
              </div>
              <DialogFooter>
                <DialogClose>
                  <Button disabled={busy}>{t('cancel')}</Button>
                </DialogClose>
                <SubmitButton variant={review !== null && tone ? tone : 'primary'}>
                  {review === null ? t('form.review') : confirmLabel(review)}
                </SubmitButton>
              </DialogFooter>
            </>
          );
        }}
      </Form>
    </Dialog>
  );
}
