/** The inputs that the home page prefetches and its cards ask for. */
export const homeQueries = {
  failing: (superappId: string) => ({ superappId, status: 'failing' as const, limit: 5 }),
  waiting: (placeId: string) => ({ placeId, status: 'pending' as const, limit: 6 }),
  activity: (placeId: string) => ({ placeId, limit: 6 }),
};
