import { IntlMessageFormat } from 'intl-messageformat';
import english from '@/messages/en/errors.json';
import type { Locale } from '@/messages/locales';
import chinese from '@/messages/zh-CN/errors.json';

type Catalogue = typeof english;
type RefusalKind = keyof Catalogue;

/** `kind.code`, as in `messages/en/errors.json`. The code is public and stable. */
export type RefusalKey = {
  [Kind in RefusalKind]: `${Kind}.${keyof Catalogue[Kind] & string}`;
}[RefusalKind];

export type Params = Record<string, string | number>;

const catalogues: Record<Locale, Record<RefusalKind, Record<string, string>>> = {
  en: english,
  'zh-CN': chinese,
};

const statuses = {
  invalid: 400,
  unauthenticated: 401,
  unpaid: 402,
  payment: 409,
  forbidden: 403,
  missing: 404,
  conflict: 409,
  gone: 410,
  too_large: 413,
  unsupported: 415,
  bad_range: 416,
  outdated: 426,
  throttled: 429,
  internal: 500,
  upstream: 502,
  unavailable: 503,
  timeout: 504,
  // Partner backends get these with HTTP 200 and WeChat's numbers.
  openserver: 400,
} as const satisfies Record<RefusalKind, number>;

export type RefusalStatus = (typeof statuses)[RefusalKind];

/** By locale and template, which come from the catalogues. Compiling costs far more than formatting. */
const formats = new Map<string, IntlMessageFormat>();

export function formatMessage(template: string, params: Params, locale: Locale): string {
  const key = `${locale} ${template}`;
  const format =
    formats.get(key) ?? new IntlMessageFormat(template, locale, {}, { ignoreTag: true });
  formats.set(key, format);

  return String(format.format(params));
}

interface Extras {
  /** The input field to show the message beside. */
  field?: string;
  /** Added to the reply, for programs to act on. */
  details?: Record<string, unknown>;
  /** Seconds, for the Retry-After header. */
  retryAfter?: number;
  /** What lies behind it, for the console and never for the caller. */
  cause?: Refusal;
}

/** An expected "no", with a message that is safe to show to the caller. */
export class Refusal extends Error {
  readonly kind: RefusalKind;
  readonly code: string;
  readonly status: RefusalStatus;

  constructor(
    key: RefusalKey,
    private readonly params: Record<string, Params[string] | Refusal> = {},
    readonly extras: Extras = {},
  ) {
    super();
    [this.kind, this.code] = key.split('.') as [RefusalKind, string];
    this.status = statuses[this.kind];
    this.message = this.template('en');
  }

  private template(locale: Locale): string {
    const params = Object.entries(this.params).map(([name, value]) => [
      name,
      value instanceof Refusal ? value.template(locale) : value,
    ]);
    const template = catalogues[locale][this.kind][this.code] ?? '';
    return formatMessage(template, Object.fromEntries(params), locale);
  }

  /** For storing, or for a reply that carries a problem as data. */
  inEveryLanguage(): Record<Locale, string> {
    return { en: this.describe('en').message, 'zh-CN': this.describe('zh-CN').message };
  }

  describe(locale: Locale): { message: string; fields?: Record<string, string> } {
    const message = this.template(locale);
    return { message, fields: this.extras.field ? { [this.extras.field]: message } : undefined };
  }
}

/** Something in another tenant answers exactly like something that does not exist. */
export function found<T>(row: T | undefined | null): T {
  if (row === undefined || row === null) throw new Refusal('missing.not_found');
  return row;
}
