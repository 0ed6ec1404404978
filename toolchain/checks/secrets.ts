import type { SourcePosition, SourceText } from '@/toolchain/findings/position';
import type { FindingList } from '../findings/list';

/** Credentials that their issuers made recognisable. The secret is the first group. */
const tokenFormats: [string, RegExp][] = [
  [
    'PRIVATE KEY',
    /-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----(?:\\[rn]|[\s'"`+,\\])*([A-Za-z0-9+/]{32}(?:[A-Za-z0-9+/= '"`,]|\\[rn]){0,8000})/g,
  ],
  ['AWS', /(?<![\w+/])(AKIA[A-Z2-7]{16})(?![\w+/])/g],
  ['Alibaba Cloud', /(?<![\w+/])(LTAI[A-Za-z0-9]{12,20})(?![\w+/])/g],
  ['Tencent Cloud', /(?<![\w+/])(AKID[A-Za-z0-9]{32})(?![\w+/])/g],
  ['GitHub', /\b(gh[pousr]_[A-Za-z0-9]{36,255}|github_pat_\w{60,255})/g],
  ['Stripe', /\b([sr]k_live_[A-Za-z0-9]{20,255})/g],
  ['Slack', /\b(xox[abprs]-\d[\w-]{20,255})/g],
  ['sk-', /(?<![\w-])(sk-(?:(?:proj|ant)-[\w-]{40,255}|[A-Za-z0-9]{32,255}))/g],
  ['secret=', /[?&](?:app_?|client_)?secret=([A-Za-z0-9_-]{16,255})/gi],
];

const secretName =
  /(secret(key)?|password|passwd|(private|api|app|access|mch|merchant|pay|sign|session)key|(access|auth)token)$/;

/** In the text and not the syntax tree, because a secret in a comment is shipped too. */
export function findTokens(source: SourceText, findings: FindingList): void {
  for (const [name, pattern] of tokenFormats) {
    for (const { 0: whole, 1: secret = '', index } of source.text.matchAll(pattern)) {
      if (isPlaceholder(secret)) continue;

      findings.conceal(secret);
      findings.add('secretEmbedded', { source, offset: index + whole.indexOf(secret) }, { name });
    }
  }
}

/** Reports a random-looking string that is given to a name such as `appSecret`, and says so. */
export function checkNamedString(
  name: string,
  value: string,
  place: SourcePosition,
  findings: FindingList,
): boolean {
  if (!isSecret(name, value)) return false;

  findings.conceal(value);

  const isReported = tokenFormats.some(([, pattern]) => value.search(pattern) !== -1);

  if (!isReported) findings.add('secretEmbedded', place, { name });

  return true;
}

/** For files without a syntax tree: settings in plain text, and code that does not parse. */
export function findAssignedSecrets(source: SourceText, findings: FindingList): void {
  const assignment = /(?<![\w-])([\w-]{6,60})["']?\s{0,9}[:=]\s{0,9}["'`]?([^\s"'`<>]{8,512})/dg;

  for (const match of source.text.matchAll(assignment)) {
    const [, name = '', value = ''] = match;

    checkNamedString(name, value, { source, offset: match.indices?.[2]?.[0] ?? 0 }, findings);
  }
}

function isSecret(name: string, value: string): boolean {
  const bareName = name.toLowerCase().replace(/[_-]/g, '');
  const minLength = bareName.includes('passw') ? 8 : 16;

  return (
    secretName.test(bareName) &&
    value.length >= minLength &&
    /^[\x21-\x7e]+$/.test(value) &&
    /\d/.test(value) &&
    /[a-z]/i.test(value) &&
    !/^(\.{0,2}\/|\w+:\/\/)|\{\{|\(/.test(value) &&
    !isPlaceholder(value)
  );
}

function isPlaceholder(value: string): boolean {
  return (
    new Set(value).size < 6 ||
    (value.length < 100 && /your|example|placeholder|xxxx|\*\*\*/i.test(value))
  );
}
