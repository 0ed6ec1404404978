import { useTranslations } from 'next-intl';
import { readCurrencies, readRate } from '@/components/commerce/payments/typed-values';
import { FormError } from '@/components/ui/failure';
import { FieldRow } from '@/components/ui/form/field';
import type { Fields } from '@/components/ui/form/form-state';
import { NumberField, TextField } from '@/components/ui/form/text-fields';

type Rates = { virtualRate: number | null; standardRate: number | null };

export type TermsValues = Rates & { currencies: string };

/** The form's values for stored terms: rates in percent, and currencies as one line. */
export function termsValues(terms: Rates & { currencies: string[] | null }): TermsValues {
  const percent = (rate: number | null) => (rate === null ? null : rate / 100);

  return {
    currencies: terms.currencies?.join(', ') ?? '',
    virtualRate: percent(terms.virtualRate),
    standardRate: percent(terms.standardRate),
  };
}

/** The reverse of `termsValues`. A rate that cannot be stored is refused beside its field. */
export function useTermsOf() {
  const t = useTranslations('payments.terms');

  return (values: TermsValues) => {
    function rateOf(field: keyof Rates) {
      const percent = values[field];
      if (percent === null) return null;

      const rate = readRate(percent);
      if (rate === null) throw new FormError(t('badRate'), { [field]: t('badRate') });
      return rate;
    }

    return {
      currencies: readCurrencies(values.currencies),
      virtualRate: rateOf('virtualRate'),
      standardRate: rateOf('standardRate'),
    };
  };
}

/** With `inherited`, a field may stay empty, and shows what then applies. */
export function TermsFields({
  fields,
  inherited,
  disabled,
}: {
  fields: Fields<TermsValues>;
  inherited?: TermsValues;
  disabled?: boolean;
}) {
  const t = useTranslations('payments.terms');

  return (
    <>
      <TextField
        field={fields.currencies}
        label={t('currencies')}
        hint={t('currenciesHint')}
        placeholder={inherited?.currencies}
        disabled={disabled}
      />
      <FieldRow>
        {(['virtualRate', 'standardRate'] as const).map((name) => (
          <NumberField
            key={name}
            field={fields[name]}
            label={t(name)}
            unit="%"
            required={!inherited}
            placeholder={inherited?.[name]?.toString()}
            disabled={disabled}
          />
        ))}
      </FieldRow>
    </>
  );
}
