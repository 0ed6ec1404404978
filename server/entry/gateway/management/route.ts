import type { Readable } from 'node:stream';
import type { z } from 'zod';
import type { Operation } from '@/server/tenancy/access/operation';

interface Options {
  status?: 200 | 201;
  /** The body is a ZIP, which the operation gets as `archive`. Other input is in the query. */
  takesZip?: true;
  bodyLimit?: number;
}

interface FileOptions {
  /** The reply is a download of this name. */
  csv?: string;
  png?: true;
}

/** All that the gateway needs to serve a route, and OpenAPI to describe it. */
export interface ManagementRoute extends Options, FileOptions {
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  path: string;
  operation: Operation<never, unknown>;
  /** The result is sent through it, so only the fields that it names go out. A file has none. */
  reply?: z.ZodType;
}

/** A route that answers JSON. It compiles only if the operation's result fits `reply`. */
export function route<Reply extends z.ZodType>(
  method: ManagementRoute['method'],
  path: string,
  operation: Operation<never, NoInfer<z.input<Reply>>>,
  reply: Reply,
  options: Options = {},
): ManagementRoute & { reply: Reply } {
  return { method, path, operation, reply, ...options };
}

export function fileRoute(
  path: string,
  operation: Operation<never, Readable | Uint8Array>,
  file: { csv: string } | { png: true },
): ManagementRoute {
  return { method: 'GET', path, operation, ...file };
}
