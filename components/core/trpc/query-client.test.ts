import { TRPCError } from '@trpc/server';
import { expect, test, vi } from 'vitest';
import { createQueryClient } from './query-client';

test('while a page renders on the server, a refused query is not tried again', async () => {
  const refusal = new TRPCError({ code: 'UNAUTHORIZED' });
  const queryFn = vi.fn().mockRejectedValue(refusal);

  await expect(createQueryClient().fetchQuery({ queryKey: ['a'], queryFn })).rejects.toBe(refusal);
  expect(queryFn).toHaveBeenCalledOnce();
});
