import type { inferRouterInputs, inferRouterOutputs } from '@trpc/server';
import type { AppRouter } from '@/server/entry/trpc/router';

export type { AppRouter };
export type Inputs = inferRouterInputs<AppRouter>;
export type Outputs = inferRouterOutputs<AppRouter>;

export type { ApiDocument, ApiOperation, Schema } from '@/server/entry/gateway/openapi/vocabulary';
