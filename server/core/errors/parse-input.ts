import type { z } from 'zod';
import english from '@/messages/en/fields.json';
import type { Locale } from '@/messages/locales';
import chinese from '@/messages/zh-CN/fields.json';
import { formatMessage, type Params, Refusal } from './refusal';

type FieldMessage = keyof typeof english;

const catalogues: Record<Locale, Record<FieldMessage, string>> = { en: english, 'zh-CN': chinese };

/** More than any form has fields. */
const maxProblems = 50;

interface Problem {
  field: string;
  message: FieldMessage;
  params?: Params;
}

class InvalidInput extends Refusal {
  constructor(private readonly problems: Problem[]) {
    super('invalid.invalid_input');
    this.message = this.describe('en').message;
  }

  override describe(locale: Locale) {
    const fields: Record<string, string> = {};
    for (const { field, message, params = {} } of this.problems) {
      fields[field] ??= formatMessage(catalogues[locale][message], params, locale);
    }

    const lines = Object.entries(fields).map(([field, text]) =>
      field ? `${field}: ${text}` : text,
    );
    return { message: lines.join(' '), fields };
  }
}

/** For a schema's `refine`: names the message in `messages/en/fields.json` that explains a failure. */
export function because(message: FieldMessage, params?: Params) {
  return { params: { message, params } };
}

function explain(issue: z.core.$ZodIssue): Omit<Problem, 'field'> {
  switch (issue.code) {
    case 'invalid_type':
      if (issue.input === undefined || issue.input === null) return { message: 'required' };
      return { message: 'wrong_type', params: { expected: issue.expected } };
    case 'too_small': {
      const params = { limit: Number(issue.minimum) };
      if (issue.origin === 'number') return { message: 'number_too_small', params };
      if (issue.origin === 'array') return { message: 'list_too_short', params };
      return { message: params.limit === 1 ? 'required' : 'text_too_short', params };
    }
    case 'too_big': {
      const params = { limit: Number(issue.maximum) };
      if (issue.origin === 'array') return { message: 'list_too_long', params };
      return { message: issue.origin === 'string' ? 'text_too_long' : 'number_too_big', params };
    }
    case 'invalid_value':
      return { message: 'not_a_choice', params: { choices: issue.values.join(', ') } };
    case 'invalid_format':
      if (issue.format === 'datetime') return { message: 'bad_instant' };
      return { message: issue.format === 'email' ? 'bad_email' : 'bad_format' };
    case 'custom':
      return { message: issue.params?.message ?? 'bad_format', params: issue.params?.params };
    default:
      return { message: 'bad_format' };
  }
}

/** PostgreSQL can store neither a NUL nor half of a surrogate pair. */
const unstorable = /[\0\p{Surrogate}]/u;

function findUnstorableText(value: unknown): string[] | undefined {
  if (typeof value === 'string') return unstorable.test(value) ? [] : undefined;
  if (typeof value !== 'object' || value === null) return undefined;
  if (!Array.isArray(value) && Object.getPrototypeOf(value) !== Object.prototype) return undefined;

  for (const [key, inner] of Object.entries(value)) {
    if (unstorable.test(key)) return [];

    const place = findUnstorableText(inner);
    if (place) return [key, ...place];
  }
  return undefined;
}

export function parseInput<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
): z.output<Schema> {
  const parsed = schema.safeParse(input ?? {}, { reportInput: true });
  if (!parsed.success) {
    throw new InvalidInput(
      parsed.error.issues
        .slice(0, maxProblems)
        .map((issue) => ({ field: issue.path.join('.').slice(0, 200), ...explain(issue) })),
    );
  }

  const place = findUnstorableText(parsed.data);
  if (place) throw new InvalidInput([{ field: place.join('.'), message: 'unstorable_text' }]);
  return parsed.data;
}
