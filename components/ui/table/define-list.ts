/** The allowed values of a choice, a `YYYY-MM-DD` date, or any text such as an id. */
export type FilterKind = readonly string[] | 'date' | 'text';
export type FilterKinds = Record<string, FilterKind>;

export type FilterValues<Filters extends FilterKinds> = {
  -readonly [Name in keyof Filters]?: Filters[Name] extends readonly string[]
    ? Filters[Name][number]
    : string;
};

export type ListInput<Filters extends FilterKinds, Sort extends string> = FilterValues<Filters> & {
  search?: string;
  sort?: Sort;
  cursor?: string;
  limit?: number;
};

type ListOptions<Filters extends FilterKinds, Sort extends string> = {
  filters?: Filters;
  /** Filters that apply until the viewer changes them. */
  defaults?: NoInfer<FilterValues<Filters>>;
  /** The first is the default. */
  sorts?: readonly Sort[];
  limit?: number;
  /** Keeps apart the parameters of two lists on one page. */
  prefix?: string;
};

type SearchParams = Record<string, string | string[] | null | undefined>;

export type ListDefinition<Filters extends FilterKinds, Sort extends string> = {
  filters: FilterKinds;
  defaults: Record<string, string | undefined>;
  sorts: readonly Sort[];
  /** The name in the URL of a filter, or of `search`, `sort` or `cursor`. */
  param: (name: string) => string;
  /** The query input for a URL. Values that the list does not know are dropped. */
  parse: (searchParams: SearchParams) => ListInput<Filters, Sort>;
};

/** One description of a list's URL, for the page that prefetches it and the view that shows it. */
export function defineList<
  const Filters extends FilterKinds = Record<never, never>,
  const Sort extends string = never,
>(options: ListOptions<Filters, Sort> = {}): ListDefinition<Filters, Sort> {
  const { sorts = [], limit, prefix } = options;
  const filters: FilterKinds = options.filters ?? {};
  const defaults: Record<string, string | undefined> = options.defaults ?? {};
  const param = (name: string) => (prefix ? `${prefix}.${name}` : name);

  function parse(searchParams: SearchParams) {
    const read = (name: string) => [searchParams[param(name)]].flat()[0]?.trim();

    const input: Record<string, string | number | undefined> = {
      search: read('search'),
      sort: sorts.find((sort) => sort === read('sort')) ?? sorts[0],
      cursor: read('cursor'),
      limit,
    };

    for (const [name, kind] of Object.entries(filters)) {
      const value = read(name) ?? defaults[name];
      if (value && accepts(kind, value)) input[name] = value;
    }

    const given = Object.entries(input).filter(([, value]) => value);
    return Object.fromEntries(given) as ListInput<Filters, Sort>;
  }

  return { filters, defaults, sorts, param, parse };
}

function accepts(kind: FilterKind, value: string): boolean {
  if (kind === 'text') return true;
  if (kind === 'date') return isCalendarDate(value);
  return kind.includes(value);
}

function isCalendarDate(value: string): boolean {
  // The round trip refuses 30 February, which Date would move into March.
  return (
    /^[1-9]\d{3}-\d\d-\d\d$/.test(value) && new Date(value).toJSON()?.startsWith(value) === true
  );
}
