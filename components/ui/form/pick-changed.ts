/** `changed` marks fields as react-hook-form's `dirtyFields` does. A list changes as a whole. */
export function pickChanged<Values extends object>(
  values: Values,
  changed: Record<string, unknown>,
): Partial<Values> {
  const picked = Object.entries(values).flatMap(([name, value]) => {
    const mark = changed[name];
    if (!mark) return [];

    const isGroup = mark !== true && !Array.isArray(mark);
    return [[name, isGroup ? pickChanged(value, mark as typeof changed) : value]];
  });

  return Object.fromEntries(picked);
}
