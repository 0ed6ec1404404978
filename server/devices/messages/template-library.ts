import { and, eq, isNull } from 'drizzle-orm';
import { z } from 'zod';
import { newId } from '@/server/core/db/ids';
import { byName, filterBy, keyset, listFields, matches } from '@/server/core/db/paging';
import { idField, nameField } from '@/server/core/errors/fields';
import { because } from '@/server/core/errors/parse-input';
import { found } from '@/server/core/errors/refusal';
import { guardOf, inPlace, inSuperapp } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { libraryTemplates, programTemplates } from './tables';
import { fieldTypes, maxFieldsPerTemplate, templateKinds } from './vocabulary';

const fieldInput = z
  .object({
    label: nameField,
    type: z.enum(fieldTypes),
    options: z.array(nameField).max(50).optional(),
  })
  .refine((field) => field.type !== 'enum' || field.options?.length, {
    ...because('list_too_short', { limit: 1 }),
    path: ['options'],
  });

/** A team reads its superapp's library too, to choose from it. */
export const listLibrary = operation({
  input: z.object({ placeId: idField, kind: z.enum(templateKinds).optional(), ...listFields }),
  access: inPlace('view'),
  async run({ db, input, place }) {
    const { id, title, kind, fields, createdAt, retiredAt } = libraryTemplates;
    const paging = keyset(byName(title, id), input);
    const uses = db.$count(programTemplates, eq(programTemplates.libraryId, id));

    const rows = await db
      .select({ id, title, kind, fields, createdAt, retiredAt, uses, pageKey: paging.key })
      .from(libraryTemplates)
      .where(
        and(
          eq(libraryTemplates.superappId, place.superappId),
          place.teamId ? isNull(retiredAt) : undefined,
          filterBy(kind, input.kind),
          matches(input.search, title),
          paging.where,
        ),
      )
      .orderBy(...paging.orderBy)
      .limit(paging.limit);
    return paging.page(rows);
  },
});

/** A template never changes, because users consent to its very wording. */
export const createLibraryTemplate = operation({
  input: z.object({
    superappId: idField,
    title: nameField,
    kind: z.enum(templateKinds),
    fields: z.array(fieldInput).min(1).max(maxFieldsPerTemplate),
  }),
  access: inSuperapp('policy.manage'),
  run: ({ input, tenancy, transact }) =>
    transact(async ({ tx, now, audit }) => {
      const id = newId('lib');
      const fields = input.fields.map((field, index) => ({
        ...field,
        key: `${field.type}${index + 1}`,
      }));
      await tx.insert(libraryTemplates).values({ ...input, id, fields, createdAt: now });

      await audit({
        action: 'template.create',
        tenancy,
        target: { id, name: input.title },
        after: { kind: input.kind, fields: fields.map((field) => field.label) },
      });
      return { id, fields };
    }),
});

const onLibraryTemplate = guardOf(async (db, input: { libraryId: string }) => {
  const [row] = await db
    .select()
    .from(libraryTemplates)
    .where(eq(libraryTemplates.id, input.libraryId));
  const template = found(row);
  return { template, tenancy: { superappId: template.superappId } };
});

/** No program can add or send a retired template. Users' consents are kept for its return. */
export const retireLibraryTemplate = operation({
  input: z.object({ libraryId: idField, retired: z.boolean() }),
  access: onLibraryTemplate('policy.manage'),
  run: ({ input: { retired }, template: { id, title }, tenancy, transact }) =>
    transact(async ({ tx, now, audit }) => {
      await tx
        .update(libraryTemplates)
        .set({ retiredAt: retired ? now : null })
        .where(eq(libraryTemplates.id, id));

      const action = retired ? 'template.retire' : 'template.restore';
      await audit({ action, tenancy, target: { id, name: title } });
    }),
});
