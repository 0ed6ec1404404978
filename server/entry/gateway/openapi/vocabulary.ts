import type { Role } from '@/server/tenancy/access/roles';

/** The part of OpenAPI 3.1 that Atrium writes, and its reference page reads. */

export interface Schema {
  $ref?: string;
  type?: string | string[];
  format?: string;
  enum?: unknown[];
  const?: unknown;
  default?: unknown;
  anyOf?: Schema[];
  oneOf?: Schema[];
  items?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema | boolean;
  minimum?: number;
  maximum?: number;
  maxLength?: number;
  maxItems?: number;
}

export type Content = Record<string, { schema: Schema }>;

export interface ApiOperation {
  operationId: string;
  summary: string;
  tags: string[];
  /** The scope that a token needs. Empty where any token will do. */
  security: { token: string[] }[];
  /** Who may call it. Absent where that depends on the request, or roles play no part. */
  'x-roles'?: readonly Role[];
  parameters: { name: string; in: string; required: boolean; schema: Schema }[];
  requestBody?: { required: boolean; content: Content };
  responses: Record<string, { description: string; content?: Content } | { $ref: string }>;
}

export interface ApiDocument {
  openapi: string;
  info: { title: string; version: string; description: string };
  servers: { url: string }[];
  tags: { name: string; description: string }[];
  paths: Record<string, Record<string, ApiOperation>>;
  webhooks: Record<string, { post: ApiOperation }>;
  components: { responses: object; securitySchemes: object };
}
