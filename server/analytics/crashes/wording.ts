/**
 * Engines word their own errors differently, and quote variables that a minifier renames. Each
 * form is reduced to what lasts, which is its kind and the name of a property or a global.
 */
const engineForms: [kind: string, forms: RegExp[]][] = [
  [
    'no object for',
    [
      /^Cannot (?:read|set) properties of \w+ \((?:reading|setting) '(.*)'\)/,
      /^Cannot (?:read|set|destructure) property '(.*?)' (?:of|from) /,
      /^(?:undefined|null) is not an object \(evaluating '(?:[^=]*\.([\w$]+)(?: ?=.*)?'\))?/,
      /^can't access property "(.*?)"/,
    ],
  ],
  ['no function', [/^(?:.*?\.([\w$]+)|.*?) is not a (?:function|constructor)/]],
  ['no global', [/^([\w$]+) is not defined/, /^Can't find variable: ([\w$]+)/]],
  ['not iterable', [/ is not iterable/]],
  ['not initialised', [/^(?:Cannot|can't) access .*(?:before initialization|uninitialized)/]],
];

const isFromEngine = (errorClass: string) => ['TypeError', 'ReferenceError'].includes(errorClass);

function reduceEngineText(text: string): string | undefined {
  for (const [kind, forms] of engineForms) {
    const match = forms.map((form) => form.exec(text)).find(Boolean);
    // JavaScriptCore does not say which index was read.
    if (match) return `${kind} ${match[1]?.replace(/^\d+$/, '') ?? ''}`;
  }
  return undefined;
}

/** A message without what differs from one occurrence of its fault to the next. */
export function wordingOf(message: string): string {
  const [, errorClass = '', text = ''] =
    /^(?:Uncaught )?(?:(\w*Error): )?(.*)/s.exec(message) ?? [];

  const reduced = isFromEngine(errorClass) ? reduceEngineText(text) : undefined;
  const lasting =
    reduced ??
    text.replace(
      /\?[\w%.-]{1,40}=\S*|(?<![\w.+-])[\w.+-]+@[\w.-]+|[0-9a-f-]{8,}|\d+(?:[.,]\d+)*/gi,
      '#',
    );

  return `${errorClass}: ${lasting}`;
}
