import { drizzle } from 'drizzle-orm/postgres-js';
import postgres from 'postgres';

/** `timeoutSeconds` bounds each query and each wait for a connection. Zero is no limit. */
export function connect(url: string, connections = 10, timeoutSeconds = 0) {
  const client = postgres(url, {
    max: connections,
    onnotice: () => {},
    connect_timeout: 10,
    query_timeout: timeoutSeconds,
    queue_timeout: timeoutSeconds,
    // A server that does not even answer the cancellation loses the connection.
    cancel_timeout: 2,
    keep_alive: 10,
    // The driver's own wait grows to 20 s, in which a replica would not hear of a takedown.
    backoff: () => 0.25 + Math.random() / 4,
  });
  return drizzle(client, { casing: 'snake_case' });
}

export type Database = ReturnType<typeof connect>;
export type Transaction = Parameters<Parameters<Database['transaction']>[0]>[0];

/** Something to run a query on, inside a transaction or not. */
export type Queryable = Database | Transaction;
