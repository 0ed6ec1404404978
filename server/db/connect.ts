import { drizzle } from 'drizzle-orm/postgres-js';
import postgres from 'postgres';

export function connect(url: string, connections = 10) {
  const client = postgres(url, {
    max: connections,
    onnotice: () => {},
    connect_timeout: 10,
    keep_alive: 10,
    // The driver's own wait grows to 20 s, in which a copy would not hear of a takedown.
    backoff: () => 0.25 + Math.random() / 4,
  });
  return drizzle(client, { casing: 'snake_case' });
}

export type Database = ReturnType<typeof connect>;
export type Transaction = Parameters<Parameters<Database['transaction']>[0]>[0];

/** Something to run a query on, inside a transaction or not. */
export type Queryable = Database | Transaction;
