import type { Operation } from '@/server/tenancy/access/operation';

interface Options {
  status?: 200 | 201;
  /** The body is a ZIP, which the operation gets as `archive`. Other input is in the query. */
  takesZip?: true;
  bodyLimit?: number;
  /** The reply is a download of this name. */
  csv?: string;
  png?: true;
}

/** All that the gateway needs to serve a route, and OpenAPI to describe it. */
export interface ManagementRoute<Result = unknown> extends Options {
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  path: string;
  operation: Operation<never, Result>;
}

export function route<Result>(
  method: ManagementRoute['method'],
  path: string,
  operation: Operation<never, Result>,
  options: Options = {},
): ManagementRoute<Result> {
  return { method, path, operation, ...options };
}
