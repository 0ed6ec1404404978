import { z } from 'zod';
import { itemStatuses } from '@/server/commerce/items/vocabulary';
import { identified, instant, localizedText, pageOf, strings } from '../common-replies';

const priced = z.object({ price: z.number(), currency: z.string() });

const itemFields = z.object({ name: z.string(), description: z.string(), ...priced.shape });

const revision = identified.extend({
  itemId: z.string(),
  number: z.number(),
  ...itemFields.shape,
  createdAt: instant,
  releasedAt: instant.nullable(),
});

export const revisions = z.array(revision);

const item = identified.extend({
  productId: z.string(),
  status: z.enum(itemStatuses),
  latest: revision,
  released: revision.nullable(),
  request: identified.extend({ answer: z.string().nullable() }).nullable(),
  digest: z.string(),
  updatedAt: instant,
  retiredAt: instant.nullable(),
});

export const itemPage = pageOf(item).extend({
  drafts: z.number(),
  approved: z.number(),
  digests: z.object({ drafts: z.string(), approved: z.string() }),
});

export const itemCount = z.object({ count: z.number() });

export const submittedItems = itemCount.extend({ requestId: z.string().nullable() });

const importQuestion = z.discriminatedUnion('about', [
  z.object({
    about: z.literal('encoding'),
    samples: z.array(z.object({ encoding: z.string(), text: z.string() })),
  }),
  z.object({
    about: z.literal('decimalMark'),
    line: z.number(),
    text: z.string(),
    readings: z.object({ point: z.string(), comma: z.string() }),
  }),
  z.object({
    about: z.literal('splitPrice'),
    line: z.number(),
    readings: z.object({ joined: z.string(), separate: z.string() }),
  }),
]);

const importRow = z.object({
  line: z.number(),
  productId: z.string(),
  name: z.string(),
  action: z.enum(['create', 'update', 'none', 'error']),
  item: itemFields.extend({ productId: z.string() }).nullable(),
  before: priced.nullable(),
  problem: localizedText.nullable(),
});

export const importPreview = z.object({
  rows: z.array(importRow),
  ignoredColumns: strings,
  question: importQuestion.nullable(),
  /** Null until the encoding is known. */
  digest: z.string().nullable(),
});

export const importedItems = z.object({
  created: z.number(),
  updated: z.number(),
  unchanged: z.number(),
});
