export type PlacedErrors = { beside: Map<string, string>; elsewhere: string[] };

/** Gives each error to the field at its path or the nearest one above it (`hosts.2` to `hosts`). */
export function placeErrors(errors: Record<string, string>, names: Iterable<string>): PlacedErrors {
  const longestFirst = [...names].sort((a, b) => b.length - a.length);
  const beside = new Map<string, string>();
  const elsewhere = new Set<string>();

  for (const [path, message] of Object.entries(errors)) {
    const name = longestFirst.find((own) => path === own || path.startsWith(`${own}.`));
    if (name === undefined) {
      elsewhere.add(message);
      continue;
    }

    const earlier = beside.get(name);
    if (!earlier?.includes(message)) beside.set(name, earlier ? `${earlier} ${message}` : message);
  }

  return { beside, elsewhere: [...elsewhere] };
}
