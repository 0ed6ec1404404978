import { decimalsOf, fromDecimal } from '@/runtime/shared/money';
import { Refusal } from '@/server/core/errors/refusal';
import type { Cell } from '@/server/core/sheets/sheet';
import type { DecimalMark } from '../vocabulary';

const localSigns: Record<string, string[]> = {
  CNY: ['元', 'RMB', '人民币'],
  JPY: ['円', '日元'],
  KRW: ['원'],
  USD: ['US$', '美元'],
  SGD: ['S$'],
  EUR: ['欧元'],
};

function signsOf(currency: string): string[] {
  const signs = (['symbol', 'narrowSymbol'] as const).map((currencyDisplay) => {
    const parts = new Intl.NumberFormat('en', {
      style: 'currency',
      currency,
      currencyDisplay,
    }).formatToParts(1);
    return parts.find((part) => part.type === 'currency')?.value ?? currency;
  });
  return [currency, ...signs, ...(localSigns[currency] ?? [])].map((sign) => sign.toUpperCase());
}

/** The plain decimal that a number is with this decimal mark; undefined if it cannot be written so. */
function readAs(mark: DecimalMark, digits: string): string | undefined {
  const pointed =
    mark === 'point' ? digits : digits.replace(/[.,]/g, (sign) => (sign === '.' ? ',' : '.'));
  const isWellFormed = /^(\d*|[1-9]\d{0,2}([, '’]\d{3})+|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?$/.test(
    pointed,
  );
  return isWellFormed && /\d/.test(pointed) ? `0${pointed.replace(/[, '’]/g, '')}` : undefined;
}

/** `1,234` is a thousand and more in one country, and a little over one in another. */
export class AmbiguousAmount extends Refusal {
  constructor(
    readonly text: string,
    readonly readings: Record<DecimalMark, string>,
  ) {
    super('invalid.amount_ambiguous', { text, ...readings });
  }
}

function readDecimal(text: string, digits: string, mark: DecimalMark | undefined): string {
  const [point, comma] = [readAs('point', digits), readAs('comma', digits)];

  if (point && comma && Number(point) !== Number(comma)) {
    if (!mark) throw new AmbiguousAmount(text, { point: point.slice(1), comma: comma.slice(1) });
    return { point, comma }[mark];
  }

  const decimal = point ?? comma;
  if (!decimal) throw new Refusal('invalid.not_a_price', { text });
  return decimal;
}

/** A workbook keeps a currency's sign in the cell's format, as `[$€-407]` or `"$"`. */
function signInFormat(format: string): string {
  const bracketed = /\[\$([^\]-]+)/.exec(format)?.[1];
  return (
    bracketed ?? /\p{Sc}/u.exec(format.replace(/\[[^\]]*\]|_./g, '').normalize('NFKC'))?.[0] ?? ''
  );
}

export interface PriceContext {
  enabled: string[];
  /** From the price column's heading: a currency, its sign, or a word for minor units. */
  unit: string;
  mark: DecimalMark | undefined;
}

/** Makes a reader of one file's prices. */
export function priceReader({ enabled, unit, mark }: PriceContext) {
  const signs = new Map(enabled.map((currency) => [currency, signsOf(currency)]));
  const isMinor = /^(cents?|fen|minor( units?)?|分)$/i.test(unit);

  /** Whatever the row says of its currency must point at exactly one that is enabled. */
  function chooseCurrency(clues: string[]): string {
    const given = clues.map((clue) => clue.normalize('NFKC').trim().toUpperCase()).filter(Boolean);
    const [currency, ...others] = enabled.filter((code) =>
      given.every((clue) => signs.get(code)?.includes(clue)),
    );
    const params = { given: given.join(', '), currencies: enabled.join(', ') };

    if (!currency) throw new Refusal('invalid.currency_unfit', params);
    if (others.length > 0) throw new Refusal('invalid.currency_unclear', params);
    return currency;
  }

  return (cell: Cell, currencyText: string) => {
    const text = cell.text
      .normalize('NFKC')
      .replace(/\p{Format}/gu, '')
      .trim()
      .slice(0, 60);
    const [, before = '', digits = '', after = ''] =
      /^([^\d.,(−-]*)([\d., '’]*\d[.,]?)([^\d)−%-]*)$/.exec(text) ?? [];
    const isPlain = /^[\p{L}\p{Sc}\s]*$/u.test(before + after);
    if (!digits || !isPlain) throw new Refusal('invalid.not_a_price', { text });

    const format = cell.numberFormat;
    const currency = chooseCurrency([
      currencyText,
      isMinor ? '' : unit,
      before,
      after,
      signInFormat(format ?? ''),
    ]);
    const decimal = format ? digits : readDecimal(text, digits.trim(), mark);

    const price = isMinor ? Number(decimal) : fromDecimal(decimal, currency);
    if (price === null || !Number.isInteger(price)) {
      throw new Refusal('invalid.price_too_fine', {
        text,
        currency,
        decimals: isMinor ? 0 : decimalsOf(currency),
      });
    }
    return { price, currency };
  };
}
