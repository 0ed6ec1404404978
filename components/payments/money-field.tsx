import { useTranslations } from 'next-intl';
import { FormError } from '@/components/ui/failure';
import { SelectField } from '@/components/ui/form/choice-fields';
import { Field, FieldRow, useField } from '@/components/ui/form/field';
import { useFormValue } from '@/components/ui/form/form-state';
import { Input } from '@/components/ui/input';
import { decimalsOf, toDecimal } from '@/runtime/shared/money';
import { largestAmount } from '@/server/payments/vocabulary';
import { readAmount } from './typed-values';
import { useMoney } from './use-money';

type Props = { name: string; label: string; currency: string };

/** Holds the text as typed, and shows how it is read. `useAmountOf` gives the minor units. */
export function MoneyField({ currency, ...props }: Props) {
  const t = useTranslations('payments.amount');
  const money = useMoney();
  const {
    value = '',
    setValue,
    frame,
    control,
  } = useField<string>({ ...props, required: true, hint: true });
  const amount = currency ? readAmount(value, currency) : null;
  const hint = amount
    ? money(amount, currency)
    : t('example', { example: toDecimal(1250, currency) });

  return (
    <Field {...frame} hint={hint}>
      <Input
        {...control}
        inputMode="decimal"
        autoComplete="off"
        className="tabular-nums"
        value={value}
        onChange={(event) => setValue(event.target.value)}
      />
    </Field>
  );
}

/** Reads a `MoneyField` on submit, or refuses beside it. */
export function useAmountOf() {
  const t = useTranslations('payments.amount');

  return (field: string, text: string, currency: string): number => {
    const amount = readAmount(text, currency);
    if (amount && amount <= largestAmount) return amount;

    const message = amount
      ? t('tooLarge')
      : t('unreadable', { currency, decimals: decimalsOf(currency) });
    throw new FormError(message, { [field]: message });
  };
}

/** The fields `price` and `currency` of the form around them. */
export function PriceFields({ currencies }: { currencies: readonly string[] }) {
  const currency = useFormValue<string>('currency');
  const t = useTranslations('payments.amount');

  return (
    <FieldRow>
      <MoneyField name="price" label={t('price')} currency={currency} />
      <SelectField
        name="currency"
        label={t('currency')}
        required
        options={currencies.map((code) => ({ value: code, label: code }))}
      />
    </FieldRow>
  );
}
