import { z } from 'zod';
import { decimalsOf, toDecimal } from '@/runtime/shared/money';
import { csvOfRows, Figure } from '@/server/core/csv/write-csv';
import { idField } from '@/server/core/errors/fields';
import { onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { readItems } from './read-items';
import type { ItemRevision } from './tables';

/** Three decimals get a fourth, because `1.250` alone could be read as a thousand and more. */
function priceFigure({ price, currency }: ItemRevision): Figure {
  const decimal = toDecimal(price, currency);
  return new Figure(decimalsOf(currency) === 3 ? (`${decimal}0` as `${number}`) : decimal);
}

export const exportItems = operation({
  input: z.object({ appid: idField }),
  access: onProgram('view'),
  run: async ({ db, input }) =>
    csvOfRows(await readItems(db, input.appid), {
      product_id: ({ item }) => item.productId,
      name: ({ latest }) => latest.name,
      price: ({ latest }) => priceFigure(latest),
      currency: ({ latest }) => latest.currency,
      description: ({ latest }) => latest.description,
    }),
});
