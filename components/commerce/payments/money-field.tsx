import { useTranslations } from 'next-intl';
import { useMoney } from '@/components/core/i18n/use-money';
import { FormError } from '@/components/ui/failure';
import { SelectField } from '@/components/ui/form/choice-fields';
import { Field, FieldRow, useField } from '@/components/ui/form/field';
import type { Fields, FormField } from '@/components/ui/form/form-state';
import { useFieldValue } from '@/components/ui/form/form-state';
import { Input } from '@/components/ui/input';
import { decimalsOf, toDecimal } from '@/runtime/shared/money';
import { largestAmount } from '@/server/commerce/payments/vocabulary';
import { readAmount } from './typed-values';

type Props = { field: FormField<string>; label: string; currency: string; storedCurrency?: string };

/** Holds the text as typed, and shows how it is read. `useAmountOf` gives the minor units. */
export function MoneyField({ currency, storedCurrency = currency, ...props }: Props) {
  const t = useTranslations('payments.amount');
  const money = useMoney();
  const { value, setValue, frame, control } = useField(
    { ...props, required: true, hint: true },
    { describe: (text) => `${text} ${storedCurrency}` },
  );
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

type PriceProps = {
  fields: Fields<{ price: string; currency: string }>;
  currencies: readonly string[];
};

export function PriceFields({ fields, currencies }: PriceProps) {
  const [currency] = useFieldValue(fields.currency);
  const t = useTranslations('payments.amount');

  return (
    <FieldRow>
      <MoneyField
        field={fields.price}
        label={t('price')}
        currency={currency}
        storedCurrency={fields.currency.formState.defaultValues}
      />
      <SelectField
        field={fields.currency}
        label={t('currency')}
        required
        options={currencies.map((code) => ({ value: code, label: code }))}
      />
    </FieldRow>
  );
}
