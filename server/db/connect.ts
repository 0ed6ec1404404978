import { drizzle } from 'drizzle-orm/postgres-js';
import postgres from 'postgres';

export function connect(url: string, connections = 10) {
  const client = postgres(url, { max: connections, onnotice: () => {} });
  return drizzle(client, { casing: 'snake_case' });
}

export type Database = ReturnType<typeof connect>;
export type Transaction = Parameters<Parameters<Database['transaction']>[0]>[0];

/** Something to run a query on, inside a transaction or not. */
export type Queryable = Database | Transaction;
