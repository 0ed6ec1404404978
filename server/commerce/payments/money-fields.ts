import { z } from 'zod';
import { pastedField } from '@/server/core/errors/fields';
import { because } from '@/server/core/errors/parse-input';
import { largestAmount } from './vocabulary';

const currencies = new Set(Intl.supportedValuesOf('currency'));

export const currencyField = pastedField.toUpperCase().superRefine((code, context) => {
  if (currencies.has(code)) return;

  context.addIssue({ code: 'custom', ...because('bad_currency', { code: code.slice(0, 20) }) });
});

/** Minor units. */
export const amountField = z.number().int().min(1).max(largestAmount);

/** Basis points: 250 is 2.5%. */
export const rateField = z.number().int().min(0).max(10_000);

export const currenciesField = z
  .array(currencyField)
  .max(30)
  .transform((codes) => [...new Set(codes)]);
