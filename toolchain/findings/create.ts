import { IntlMessageFormat } from 'intl-messageformat';
import messages from '@/messages/en/findings.json' with { type: 'json' };
import type { Finding, Severity } from '../report';
import { catalog, type FindingCode } from './catalog';

export type Params = Finding['params'];

const maxParamLength = 600;

interface Details {
  file?: string | null;
  line?: number | null;
  excerpt?: string | null;
  severity?: Severity;
}

export function createFinding(code: FindingCode, raw: Params = {}, details: Details = {}): Finding {
  const params: Params = {};

  for (const [name, value] of Object.entries(raw)) {
    params[name] = typeof value === 'string' ? storable(shorten(value)) : value;
  }

  return {
    rule: catalog[code].rule,
    severity: details.severity ?? catalog[code].severity,
    file: details.file ? storable(shorten(details.file)) : null,
    line: details.line ?? null,
    excerpt: details.excerpt ? storable(details.excerpt) : null,
    message: format(messages[code].message, params),
    fix: format(messages[code].fix, params),
    code,
    params,
  };
}

/** Thrown when the input cannot be checked any further. */
export class FatalFinding extends Error {
  readonly finding: Finding;
  readonly choices: string[];

  constructor(code: FindingCode, params: Params = {}, choices: string[] = []) {
    const finding = createFinding(code, params);

    super(finding.message);
    this.finding = finding;
    this.choices = choices;
  }
}

/** Postgres refuses NUL and lone surrogates in jsonb. */
export function storable(text: string): string {
  return text.replace(/[\0\p{Surrogate}]/gu, '\uFFFD');
}

function shorten(text: string): string {
  return text.length > maxParamLength ? `${text.slice(0, maxParamLength)}…` : text;
}

function format(template: string, params: Params): string {
  return String(new IntlMessageFormat(template, 'en').format(params));
}
