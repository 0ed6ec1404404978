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
