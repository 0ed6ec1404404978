import type { z } from 'zod';
import { Refusal, type RefusalKey } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import type { Program } from '@/server/tenancy/programs/tables';

export interface OpenCallContext {
  platform: Platform;
  program: Program;
  /** The AppSecret that was presented, or that obtained the access token. */
  secretId: string;
  /** The query, and over it the JSON body. */
  params: Record<string, unknown>;
  /** As it arrived, for signatures. */
  body: Buffer;
}

/** One endpoint that partner backends call. */
export interface OpenCall {
  path: string;
  /** A GET endpoint answers POST too, as WeChat's do. */
  method: 'GET' | 'POST';
  credential: 'secret' | 'token';
  /** Most calls by one program. */
  quotas?: { perMinute: number; perDay?: number };
  /** WeChat's reply has no `errcode` on success. Under `/openserver` it always has. */
  bareSuccess?: boolean;
  /** Sent beside an error. */
  errorFields?: object;
  /** Sent empty beside an error under `/openserver`. */
  blankFields?: string[];
  /** Where WeChat has a number of its own for a body that is not JSON. */
  unparsableBody?: RefusalKey;
  run(context: OpenCallContext): Promise<Record<string, unknown> | OpenImage>;
}

export class OpenImage {
  constructor(
    readonly contentType: string,
    readonly bytes: Buffer,
  ) {}
}

/** A parameter as text; empty if it is absent or is something else. */
export function textOf(value: unknown): string {
  return typeof value === 'string' ? value : '';
}

const isFields = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Many clients send null or an empty text for an argument that they mean to leave out. */
export function withoutBlanks(params: object): Record<string, unknown> {
  const given = Object.entries(params).filter(([, value]) => value !== null && value !== '');
  return Object.fromEntries(
    given.map(([name, value]) => [name, isFields(value) ? withoutBlanks(value) : value]),
  );
}

export function parseArguments<Schema extends z.ZodType>(
  schema: Schema,
  params: object,
  refusal: RefusalKey = 'openserver.bad_argument',
): z.output<Schema> {
  const parsed = schema.safeParse(withoutBlanks(params));
  if (parsed.success) return parsed.data;

  throw new Refusal(refusal, {
    name: parsed.error.issues[0]?.path.join('.') ?? '',
  });
}
