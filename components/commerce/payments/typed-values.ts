import { fromDecimal } from '@/runtime/shared/money';

/** Minor units; null unless the text is a plain amount that the currency can hold. */
export function readAmount(text: string, currency: string): number | null {
  return fromDecimal(text.normalize('NFKC').replace('。', '.').trim(), currency);
}

/** Basis points; null unless the percentage is from 0 to 100, with at most two decimals. */
export function readRate(percent: number): number | null {
  const rate = Math.round(percent * 100);
  return rate / 100 === percent && rate >= 0 && rate <= 10_000 ? rate : null;
}

export function readCurrencies(text: string): string[] {
  return text
    .normalize('NFKC')
    .split(/[\s,;、]+/)
    .filter(Boolean);
}
