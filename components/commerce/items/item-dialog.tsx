import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { PriceFields, useAmountOf } from '@/components/commerce/payments/money-field';
import { useProgramPayments } from '@/components/commerce/payments/program/use-program-payments';
import { useTRPC } from '@/components/core/trpc/client';
import type { DialogProps } from '@/components/ui/dialog';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { TextareaField, TextField } from '@/components/ui/form/text-fields';
import type { Edits } from '@/components/ui/form/use-edits';
import { toDecimal } from '@/runtime/shared/money';
import type { Item } from './item-list';

export type Opening = Pick<DialogProps, 'trigger' | 'open' | 'onOpenChange'>;

/** Creates an item or, given one, edits it. */
export function ItemDialog({ appid, item, ...dialog }: Opening & { appid: string; item?: Item }) {
  const t = useTranslations('items');
  const trpc = useTRPC();
  const amountOf = useAmountOf();
  const { currencies } = useProgramPayments(appid).terms;
  const create = useMutation(trpc.items.create.mutationOptions());
  const update = useMutation(trpc.items.update.mutationOptions());

  const latest = item?.latest;
  const defaultValues = {
    productId: item?.productId ?? '',
    name: latest?.name ?? '',
    description: latest?.description ?? '',
    price: latest ? toDecimal(latest.price, latest.currency) : '',
    currency: latest?.currency ?? currencies[0] ?? '',
  };

  function save({ productId, ...values }: typeof defaultValues, { changes }: Edits<object>) {
    const content = { ...values, price: amountOf('price', values.price, values.currency) };

    return item
      ? update.mutateAsync({ appid, itemId: item.id, ...changes(content) })
      : create.mutateAsync({ appid, productId, ...content });
  }

  return (
    <FormDialog
      {...dialog}
      title={item ? t('editTitle', { id: item.productId }) : t('create')}
      description={t(item?.released ? 'editReleased' : 'editDraft')}
      submitLabel={t('saveDraft')}
      stored={latest}
      together={['price', 'currency']}
      defaultValues={defaultValues}
      onSubmit={save}
      success={t('saved')}
    >
      {({ fields }) => (
        <>
          {!item && (
            <TextField
              field={fields.productId}
              label={t('productId')}
              hint={t('productIdHint')}
              mono
              required
            />
          )}
          <TextField field={fields.name} label={t('name')} required />
          <PriceFields fields={fields} currencies={currencies} />
          <TextareaField field={fields.description} label={t('about')} rows={2} optional />
        </>
      )}
    </FormDialog>
  );
}
