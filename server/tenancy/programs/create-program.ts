import { z } from 'zod';
import { newAppid } from '@/server/core/db/ids';
import { only } from '@/server/core/db/rows';
import { idField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import { inTeam } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { programKinds } from '@/toolchain/report';
import { listingInput, listingOf } from './listing';
import { programTarget } from './program-row';
import { storeIcon } from './store-icon';
import { programs } from './tables';

export const createProgram = operation({
  input: listingInput.extend({ teamId: idField, kind: z.enum(programKinds).default('program') }),
  access: inTeam('program.create'),
  async run({ platform, input: { iconData, ...values }, team, transact }) {
    if (team.status !== 'admitted') throw new Refusal('conflict.team_not_admitted');
    const icon = await storeIcon(platform, iconData);

    return transact(async ({ tx, now, audit }) => {
      const { superappId } = team;
      const program = only(
        await tx
          .insert(programs)
          .values({ ...values, appid: newAppid(), superappId, icon, createdAt: now })
          .returning(),
      );

      await audit({
        action: 'program.create',
        tenancy: program,
        target: programTarget(program),
        after: { kind: program.kind, ...listingOf(program) },
      });
      return { appid: program.appid };
    });
  },
});
