import type { PaymentMethod } from '@/server/commerce/payments/vocabulary';
import type { Refusal } from '@/server/core/errors/refusal';

/** The same numbers mean different things in the two calls. */
const errCodes: Record<string, readonly [game: number, program: number]> = {
  sign_data_malformed: [-15002, -15016],
  field_missing: [-15001, -15001],
  field_wrong_type: [-15011, -15001],
  field_invalid: [-15002, -15001],
  coins_unsupported: [-15013, -15009],
  test_user_live: [-15002, -15001],
  sandbox_in_release: [-15010, -15011],

  bad_pay_sig: [-15014, -15006],
  bad_signature: [-15012, -15005],
  session_expired: [-15015, -15007],

  payment_off: [1003, -15008],
  no_access: [1003, -15008],
  no_merchant: [1003, -15008],
  merchant_disabled: [1003, -15017],
  program_down: [-15005, -15017],
  currency_off: [-15006, -15004],

  item_unknown: [3017, -15010],
  item_not_on_sale: [3017, -15010],
  item_rejected: [3017, -15018],
  item_currency: [-15006, -15004],
  wrong_price: [-15016, -15013],

  number_used: [-15003, -15002],
  number_paid: [-15007, -15002],
  number_closed: [-15017, -15002],

  backend_unavailable: [-15004, -15012],
  backend_bad_reply: [-15004, -15012],
  backend_timeout: [-15004, -15012],
  backend_not_configured: [-15004, -15012],
};

export function errCodeOf(method: PaymentMethod, { code }: Refusal): number {
  const [game, program] = errCodes[code] ?? [-1, -15003];
  return method === 'requestMidasPaymentGameItem' ? game : program;
}
