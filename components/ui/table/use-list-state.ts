import { usePathname } from 'next/navigation';
import { parseAsString, useQueryStates } from 'nuqs';
import { useMemo } from 'react';
import type { FilterKinds, ListDefinition, ListInput } from './define-list';

/** What the table needs of a list, whatever its filters are. */
export type ListControls = {
  filters: FilterKinds;
  sorts: readonly string[];
  /** The search, filters, sort and cursor in force. */
  values: Record<string, string | undefined>;
  /** A search or text filter as it was typed, outer spaces and all. */
  typed: (name: string) => string;
  /** A search or filter differs from the list's defaults. */
  isFiltered: boolean;
  /** Changes the search, sort or a filter (null for none), and returns to the first page. */
  set: (name: string, value: string | null) => void;
  clear: () => void;
  next: (cursor: string) => void;
  previous: () => void;
  /** False on a page reached by a link or a reload, where `previous` goes to the first page. */
  knowsPrevious: boolean;
};

// Keyset cursors only lead forwards. The way back is kept here, where it outlives a visit to a row.
const earlierCursors = new Map<string, string | null>();

export function useListState<Filters extends FilterKinds, Sort extends string>(
  definition: ListDefinition<Filters, Sort>,
): ListControls & { input: ListInput<Filters, Sort> } {
  const { filters, defaults, sorts, param } = definition;
  const pathname = usePathname();

  const parsers = useMemo(() => {
    const names = ['search', 'sort', 'cursor', ...Object.keys(filters)];
    return Object.fromEntries(names.map((name) => [param(name), parseAsString]));
  }, [filters, param]);

  const [params, setParams] = useQueryStates(parsers);
  const input = definition.parse(params);
  const { limit: _limit, ...applied } = input;
  const values = applied as ListControls['values'];

  const pageKey = (cursor?: string) =>
    JSON.stringify([pathname, param('cursor'), { ...input, cursor: undefined }, cursor]);
  const goTo = (cursor: string | null) =>
    setParams({ [param('cursor')]: cursor }, { history: 'push' });

  function set(name: string, value: string | null) {
    const usual = (name === 'sort' ? sorts[0] : defaults[name]) ?? '';
    // An empty parameter is how the URL turns off a filter that has a default.
    const written = (value ?? '') === usual ? null : (value ?? '');
    setParams({ [param(name)]: written, [param('cursor')]: null });
  }

  function clear() {
    const names = ['search', 'cursor', ...Object.keys(filters)];
    setParams(Object.fromEntries(names.map((name) => [param(name), null])));
  }

  function next(cursor: string) {
    earlierCursors.set(pageKey(cursor), input.cursor ?? null);
    goTo(cursor);
  }

  return {
    input,
    filters,
    sorts,
    values,
    typed: (name) => params[param(name)] ?? defaults[name] ?? '',
    isFiltered:
      !!input.search || Object.keys(filters).some((name) => values[name] !== defaults[name]),
    set,
    clear,
    next,
    previous: () => goTo(earlierCursors.get(pageKey(input.cursor)) ?? null),
    knowsPrevious: !input.cursor || earlierCursors.has(pageKey(input.cursor)),
  };
}
