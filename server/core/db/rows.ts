/** The row that a query must have returned, such as an insert's or one behind a foreign key. */
export function only<T>(rows: T[]): T {
  const [row] = rows;
  if (row === undefined) throw new Error('The query returned no row.');
  return row;
}
