import { and, eq, gt, isNull } from 'drizzle-orm';
import { z } from 'zod';
import type { Queryable } from '@/server/core/db/connect';
import { newId } from '@/server/core/db/ids';
import { idField, nameField } from '@/server/core/errors/fields';
import { found, Refusal } from '@/server/core/errors/refusal';
import { onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { lockProgram } from '@/server/tenancy/programs/program-row';
import { libraryTemplates, programTemplates, subscriptions } from './tables';
import { maxFieldsPerMessage } from './vocabulary';

const maxTemplates = 50;

export function templatesOf(db: Queryable, appid: string) {
  const { id, fields, purpose, createdAt } = programTemplates;
  const { title, kind, retiredAt } = libraryTemplates;

  return db
    .select({ id, fields, purpose, createdAt, title, kind, retiredAt })
    .from(programTemplates)
    .innerJoin(libraryTemplates, eq(libraryTemplates.id, programTemplates.libraryId))
    .where(eq(programTemplates.appid, appid))
    .orderBy(id);
}

export const listProgramTemplates = operation({
  input: z.object({ appid: idField }),
  access: onProgram('view'),
  async run({ db, input }) {
    const subscribersOf = (templateId: string) =>
      db.$count(
        subscriptions,
        and(eq(subscriptions.templateId, templateId), gt(subscriptions.remaining, 0)),
      );

    const templates = await templatesOf(db, input.appid);
    return Promise.all(
      templates.map(async (template) => ({
        ...template,
        subscribers: await subscribersOf(template.id),
      })),
    );
  },
});

export const addProgramTemplate = operation({
  input: z.object({
    appid: idField,
    libraryId: idField,
    /** In the order in which the message shows them. */
    keys: z.array(z.string().max(40)).min(1).max(maxFieldsPerMessage),
    purpose: nameField,
  }),
  access: onProgram('program.edit'),
  run: ({ input: { appid, libraryId, keys, purpose }, tenancy, transact }) =>
    transact(async (write) => {
      const { tx } = write;
      const [row] = await tx
        .select()
        .from(libraryTemplates)
        .where(
          and(
            eq(libraryTemplates.id, libraryId),
            eq(libraryTemplates.superappId, tenancy.superappId),
            isNull(libraryTemplates.retiredAt),
          ),
        );
      const library = found(row);

      const fields = [...new Set(keys)].map((key) => {
        const field = library.fields.find((candidate) => candidate.key === key);
        if (!field) throw new Refusal('invalid.no_such_field', { key }, { field: 'keys' });
        return field;
      });

      await lockProgram(write, appid);
      if ((await tx.$count(programTemplates, eq(programTemplates.appid, appid))) >= maxTemplates) {
        throw new Refusal('conflict.list_full', { most: maxTemplates });
      }

      const id = newId('tpl');
      await tx
        .insert(programTemplates)
        .values({ id, appid, libraryId, fields, purpose, createdAt: write.now });

      const after = { purpose, fields: fields.map((field) => field.label) };
      await write.audit({
        action: 'template.add',
        tenancy,
        target: { id, name: library.title },
        after,
      });
      return { id };
    }),
});

/** Users' consents to the template go with it. */
export const removeProgramTemplate = operation({
  input: z.object({ appid: idField, templateId: idField }),
  access: onProgram('program.edit'),
  run: ({ input, tenancy, transact }) =>
    transact(async ({ tx, audit }) => {
      const { id, title } = found(
        (await templatesOf(tx, input.appid)).find((one) => one.id === input.templateId),
      );

      await tx.delete(programTemplates).where(eq(programTemplates.id, id));
      await audit({ action: 'template.remove', tenancy, target: { id, name: title } });
    }),
});
