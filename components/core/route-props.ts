export type SearchParams = Record<string, string | string[] | undefined>;

/** What Next gives a page whose path has these parameters. */
export type RouteProps<Param extends string = never> = {
  params: Promise<Record<Param, string>>;
  searchParams: Promise<SearchParams>;
};
