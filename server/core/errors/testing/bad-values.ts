import fc from 'fast-check';

/* Bad values are JSON texts, since some are too deep for `JSON.stringify` to write. */

const json = (value) => JSON.stringify(value);

export const nested = (levels) => '['.repeat(levels) + ']'.repeat(levels);

const days = ['0000-01-01', '0001-01-01', '1000-01-01', '9998-12-31', '9999-12-31', '2027-02-30'];

const instants = [
  ...days.map((day) => `${day}T00:00:00Z`),
  '1000-01-01T00:00:00+23:00',
  '9999-12-31T23:00:00-23:00',
];

const cursorOf = (text) => Buffer.from(text).toString('base64url');

const cursors = [
  ...['0000-01-01T00:00:00Z', '2027-01-01T00:00:00+23:59'].map((at) => json([at, 'x', 'x'])),
  ...[2 ** 40, '\0', '\ud800', null].map((value) => json([value, value, value])),
  json([1, 1, 'x']),
  nested(300),
].map(cursorOf);

const numbers = ['-1', '0.5', '2147483648', '9007199254740991', '1e400'];

/** The edges of a field's own kind. All of them are tried. */
export function edgesOf({ name, schema }) {
  if (name === 'cursor') return cursors.map(json);
  if (name === 'limit') return [];
  if (schema.format === 'date') return days.map(json);
  if (schema.format === 'date-time') return instants.map(json);
  if (schema.type === 'integer' || schema.type === 'number') return numbers.slice(-3);
  return [];
}

/** Too deep, too large or of an odd kind, for any field. */
export const anyBadValue = fc.oneof(
  fc.constantFrom(
    nested(28),
    nested(8000),
    nested(450_000),
    `${'{"a":'.repeat(8000)}1${'}'.repeat(8000)}`,
    json(Array(40_000).fill({})),
    json(Array(300_000).fill(0)),
    json(Object.fromEntries(Array.from({ length: 40_000 }, (_, n) => [`k${n}`, n]))),
  ),
  fc
    .tuple(fc.constantFrom('x', ' ', '1', '.', '1.', '%', '\n'), fc.constantFrom(3000, 400_000))
    .map(([text, times]) => json(`${text.repeat(times)}!`)),
  fc
    .constantFrom('', '\0', '\ud800', '__proto__', null, true, [], [null], {}, { toString: 1 })
    .map(json),
  fc.constantFrom(...numbers, ...[...days, ...instants, ...cursors].map(json)),
);

/** Every field of a JSON schema, with those inside objects and lists. */
export function fieldsOf(schema, path = []) {
  const forms = schema.anyOf ?? schema.oneOf;
  if (forms) return forms.flatMap((form) => (form.type === 'null' ? [] : fieldsOf(form, path)));

  const inner = schema.items ? [[0, schema.items]] : Object.entries(schema.properties ?? {});
  return [
    ...(path.length > 0 ? [{ path, name: path.at(-1), schema }] : []),
    ...inner.flatMap(([name, field]) => fieldsOf(field, [...path, name])),
  ];
}

/** The JSON text of `input`, with `value` at each of the paths. */
export function withValue(input, paths, value) {
  const copy = structuredClone(input);

  for (const path of paths) {
    let parent = copy;
    for (const [index, name] of path.slice(0, -1).entries()) {
      parent[name] ??= path[index + 1] === 0 ? [] : {};
      parent = parent[name];
    }
    parent[path.at(-1)] = '<bad>';
  }
  return json(copy).replaceAll('"<bad>"', () => value);
}
