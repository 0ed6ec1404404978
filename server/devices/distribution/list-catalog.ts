import { and, eq, ne } from 'drizzle-orm';
import { z } from 'zod';
import { cached } from '@/server/core/db/cached';
import { byName, filterBy, keyset, listFields, matches } from '@/server/core/db/paging';
import { idField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import { priceOf } from '@/server/devices/entitlements/entitlements';
import { programRating } from '@/server/devices/feedback/read-feedback';
import { optionalParameter } from '@/server/publishing/releases/device-fields';
import { versions } from '@/server/publishing/versions/tables';
import { anyone } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { programs } from '@/server/tenancy/programs/tables';
import { categories, iconPath } from '@/server/tenancy/programs/vocabulary';
import { superapps } from '@/server/tenancy/superapps/tables';
import { teams } from '@/server/tenancy/teams/tables';

/** It reads every live program, so it is not redone for each release, and may be a minute old. */
const categoriesInUse = cached(async ({ db }, superappId) => {
  const rows = await db
    .selectDistinct({ category: programs.category })
    .from(programs)
    .where(
      and(
        eq(programs.superappId, superappId),
        eq(programs.status, 'live'),
        ne(programs.kind, 'plugin'),
      ),
    );
  return categories.filter((category) => rows.some((row) => row.category === category));
});

export const listCatalog = operation({
  input: z.object({
    ...listFields,
    superappId: idField,
    category: optionalParameter(z.enum(categories)),
  }),
  access: anyone,
  async run({ platform, db, input }) {
    if ((await db.$count(superapps, eq(superapps.id, input.superappId))) === 0) {
      throw new Refusal('missing.not_found');
    }

    const { appid, name, kind, icon, description, category, ageRating, languages } = programs;
    const paging = keyset(byName(name, appid), input);

    const rows = await db
      .select({
        id: appid,
        appid,
        name,
        kind,
        icon,
        description,
        category,
        ageRating,
        languages,
        price: programs.price,
        priceCurrency: programs.priceCurrency,
        developer: teams.name,
        version: versions.version,
        rating: programRating,
        pageKey: paging.key,
      })
      .from(programs)
      .innerJoin(teams, eq(teams.id, programs.teamId))
      .innerJoin(versions, eq(versions.id, programs.liveVersionId))
      .where(
        and(
          eq(programs.superappId, input.superappId),
          eq(programs.status, 'live'),
          ne(kind, 'plugin'),
          filterBy(category, input.category),
          matches(input.search, name, description),
          paging.where,
        ),
      )
      .orderBy(...paging.orderBy)
      .limit(paging.limit);

    const { publicUrl } = platform.settings;
    const page = paging.page(
      rows.map(({ icon, price, priceCurrency, ...row }) => ({
        ...row,
        price: priceOf({ price, priceCurrency }),
        iconUrl: icon && (platform.settings.cdnUrl ?? publicUrl) + iconPath(icon),
      })),
    );
    return { ...page, categories: await categoriesInUse(platform, input.superappId) };
  },
});
