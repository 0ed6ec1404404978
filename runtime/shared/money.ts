// Amounts are whole minor units. The server, the console and payment sheets all use this file.

const noDecimals = 'BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX VND VUV XAF XOF XPF'.split(' ');
const threeDecimals = 'BHD IQD JOD KWD LYD OMR TND'.split(' ');

/** By ISO 4217. `Intl` follows everyday use instead, and would give the rupiah none. */
export function decimalsOf(currency: string): number {
  if (noDecimals.includes(currency)) return 0;
  return threeDecimals.includes(currency) ? 3 : 2;
}

/** Minor units as a plain decimal, such as `-12.50`. */
export function toDecimal(amount: number, currency: string): `${number}` {
  const decimals = decimalsOf(currency);
  const digits = String(Math.abs(amount)).padStart(decimals + 1, '0');
  const text = decimals === 0 ? digits : `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`;
  return `${amount < 0 ? '-' : ''}${text}` as `${number}`;
}

/** A plain decimal as minor units; null if it is anything else, or is finer than the currency. */
export function fromDecimal(text: string, currency: string): number | null {
  const decimals = decimalsOf(currency);
  const [, whole, fraction = ''] = /^(\d{1,15})(?:\.(\d*))?$/.exec(text) ?? [];
  if (whole === undefined || /[1-9]/.test(fraction.slice(decimals))) return null;

  return Number(whole + fraction.slice(0, decimals).padEnd(decimals, '0'));
}

/** Phones also name a language as `zh_CN` or `en_US.UTF-8`. An odd name must not stop a payment. */
function languageTagOf(locale: string): string | undefined {
  try {
    return new Intl.Locale(locale.replace(/[.@].*/, '').replaceAll('_', '-')).baseName;
  } catch {
    return undefined;
  }
}

export function formatMoney(amount: number, currency: string, locale: string): string {
  const digits = decimalsOf(currency);
  const options = { currency, minimumFractionDigits: digits, maximumFractionDigits: digits };
  return new Intl.NumberFormat(languageTagOf(locale), { style: 'currency', ...options }).format(
    toDecimal(amount, currency),
  );
}
