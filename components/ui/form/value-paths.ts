type Branch = Record<string, unknown> | undefined;

/** A path is dotted, as in the server's field errors: `fields.2.label`. */
export function valueAt(values: unknown, path: string): unknown {
  return path.split('.').reduce((branch, key) => (branch as Branch)?.[key], values);
}

/** A copy with one value changed. */
export function withValue<Values>(values: Values, path: string, value: unknown): Values {
  const [key = '', ...rest] = path.split('.');
  const inner =
    rest.length > 0 ? withValue((values as Branch)?.[key], rest.join('.'), value) : value;

  const copy: object = Array.isArray(values) ? [...values] : { ...(values as Branch) };

  return Object.assign(copy, { [key]: inner }) as Values;
}

/** When the list at `name` changes, what is noted for a row's paths moves with it, or goes with it. */
export function followRows<Note>(
  notes: ReadonlyMap<string, Note>,
  name: string,
  before: unknown,
  after: unknown,
): Map<string, Note> {
  const moved = [...notes].flatMap(([path, note]): [string, Note][] => {
    if (!path.startsWith(`${name}.`)) return [[path, note]];

    const [row = '', ...rest] = path.slice(name.length + 1).split('.');
    const index = Array.isArray(after) ? after.indexOf(valueAt(before, row)) : -1;
    return index < 0 ? [] : [[[name, index, ...rest].join('.'), note]];
  });

  return new Map(moved);
}
