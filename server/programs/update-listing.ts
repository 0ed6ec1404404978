import { onProgram } from '@/server/access/guards';
import { operation } from '@/server/access/operation';
import { planEdit } from '@/server/db/plan-edit';
import { idField } from '@/server/refusals/fields';
import { listingInput } from './listing';
import { lockProgram, programTarget, reviseProgram } from './revise-program';
import { storeIcon } from './store-icon';

export const updateListing = operation({
  input: listingInput.partial().extend({ appid: idField }),
  access: onProgram('program.edit'),
  async run({ platform, input: { appid, iconData, ...fields }, tenancy, transact }) {
    const changes = { ...fields, icon: await storeIcon(platform, iconData) };

    await transact(async (write) => {
      const changed = planEdit(await lockProgram(write, appid), changes);
      if (!changed) return;

      const target = programTarget(await reviseProgram(write, appid, changes));
      await write.audit({ action: 'program.update', tenancy, target, ...changed });
    });
  },
});
