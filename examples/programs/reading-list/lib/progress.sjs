export const percent = (read, pages) => (pages > 0 ? Math.round((100 * read) / pages) : 0);
