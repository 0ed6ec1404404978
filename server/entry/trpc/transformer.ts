import superjson, { type SuperJSONResult } from 'superjson';
import { z } from 'zod';

const annotation = z.tuple([z.enum(['undefined', 'number', 'Date'])]);

/**
 * No input needs more than this. With the rest of superjson, a few bytes could ask for a value
 * that contains itself, or for an array of gigabytes.
 */
const sentInput = z.object({
  json: z.unknown(),
  meta: z
    .object({
      values: z.union([annotation, z.record(z.string(), annotation)]).optional(),
      v: z.number().optional(),
    })
    .optional(),
});

export const transformer = {
  input: {
    serialize: superjson.serialize,
    deserialize: (sent: unknown) =>
      superjson.deserialize(sentInput.parse(sent) as SuperJSONResult, { inPlace: true }),
  },
  output: superjson,
};
