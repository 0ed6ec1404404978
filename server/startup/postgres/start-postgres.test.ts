import postgres from 'postgres';
import { expect, inject, test } from 'vitest';

test('folds the case of non-ASCII text', async () => {
  const sql = postgres(inject('postgresUrl'));
  const [row] = await sql`select lower('ÉЖΩ') as lowered, 'ÉCOLE' ilike 'école' as matches`;
  await sql.end();

  expect(row).toEqual({ lowered: 'éжω', matches: true });
});
