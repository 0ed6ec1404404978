import {
  initTRPC,
  TRPCError,
  type TRPCMutationProcedure,
  type TRPCQueryProcedure,
} from '@trpc/server';
import type { Locale } from '@/messages/locales';
import { asRefusal } from '@/server/core/errors/as-refusal';
import { Refusal, type RefusalStatus } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import type { Actor } from '@/server/tenancy/access/actor';
import type { Operation } from '@/server/tenancy/access/operation';
import { transformer } from './transformer';

export interface Context {
  platform: Platform;
  actor: Actor;
  locale: Locale;
  requestId?: string;
}

interface Meta {
  /** Lets the access test find the input and the guard behind each procedure. */
  operation: Pick<Operation<never, unknown>, 'input' | 'needs'>;
}

const trpcCodes: Record<RefusalStatus, TRPCError['code']> = {
  400: 'BAD_REQUEST',
  401: 'UNAUTHORIZED',
  402: 'PAYMENT_REQUIRED',
  403: 'FORBIDDEN',
  404: 'NOT_FOUND',
  409: 'CONFLICT',
  410: 'NOT_FOUND',
  413: 'PAYLOAD_TOO_LARGE',
  415: 'UNSUPPORTED_MEDIA_TYPE',
  416: 'BAD_REQUEST',
  426: 'PRECONDITION_FAILED',
  429: 'TOO_MANY_REQUESTS',
  500: 'INTERNAL_SERVER_ERROR',
  502: 'BAD_GATEWAY',
  503: 'SERVICE_UNAVAILABLE',
  504: 'GATEWAY_TIMEOUT',
};

export function toTrpcError(platform: Platform, error: unknown, requestId?: string): TRPCError {
  const cause = asRefusal(platform, error, requestId);
  return new TRPCError({ code: trpcCodes[cause.status], cause });
}

const t = initTRPC
  .context<Context>()
  .meta<Meta>()
  .create({
    transformer,
    isDev: false,
    errorFormatter({ shape, error, ctx }) {
      const refusal = error.cause instanceof Refusal ? error.cause : null;
      const { message, fields } = refusal?.describe(ctx?.locale ?? 'en') ?? {
        message: shape.message,
        fields: undefined,
      };
      const reason = refusal?.code ?? 'bad_request';
      return { ...shape, message, data: { ...shape.data, reason, fields } };
    },
  });

export const router = t.router;

/** The operation parses its own input; `Definition` gives the client its type. */
function procedureFor<Input>(operation: Operation<Input, unknown>) {
  return t.procedure.meta({ operation }).input((input) => input);
}

async function call<Input, Result>(
  operation: Operation<Input, Result>,
  { ctx, input }: { ctx: Context; input: unknown },
): Promise<Result> {
  try {
    return await operation(ctx.platform, ctx.actor, input as Input);
  } catch (error) {
    throw toTrpcError(ctx.platform, error, ctx.requestId);
  }
}

type Definition<Input, Result> = {
  // biome-ignore lint/suspicious/noConfusingVoidType: void is how tRPC marks an input that may be left out
  input: object extends Input ? Input | void : Input;
  output: Result;
  meta: Meta;
};

export function query<Input, Result>(operation: Operation<Input, Result>) {
  const procedure: unknown = procedureFor(operation).query((options) => call(operation, options));
  return procedure as TRPCQueryProcedure<Definition<Input, Result>>;
}

/** A page always knows what it showed, so a console write that can say so must. */
type SayingExpected<Input> = string extends keyof Input
  ? Input
  : 'expected' extends keyof Input
    ? Input & Required<Pick<Input, 'expected'>>
    : Input;

export function mutation<Input, Result>(operation: Operation<Input, Result>) {
  const procedure: unknown = procedureFor(operation).mutation((options) =>
    call(operation, options),
  );
  return procedure as TRPCMutationProcedure<Definition<SayingExpected<Input>, Result>>;
}
