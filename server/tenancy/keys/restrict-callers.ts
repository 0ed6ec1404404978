import { z } from 'zod';
import { checkExpected, expectedField } from '@/server/core/errors/expected';
import { idField } from '@/server/core/errors/fields';
import { pastedListField } from '@/server/core/errors/pasted-list';
import { Refusal } from '@/server/core/errors/refusal';
import { parseAddressRange } from '@/server/core/network/address-ranges';
import { onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { lockProgram, programTarget, setCallerLimits } from '@/server/tenancy/programs/program-row';

const maxAddresses = 200;

/** A frozen AppSecret obtains nothing. Access tokens that it has obtained run out by themselves. */
export const freezeAppSecret = operation({
  input: z.object({ appid: idField, frozen: z.boolean() }),
  access: onProgram('program.keys'),
  run: ({ input: { appid, frozen }, tenancy, transact }) =>
    transact(async (write) => {
      const program = await lockProgram(write, appid);
      if (frozen === (program.secretFrozenAt !== null)) return;

      const secretFrozenAt = frozen ? write.now : null;
      await setCallerLimits(write, appid, { secretFrozenAt });

      const action = frozen ? 'secret.freeze' : 'secret.unfreeze';
      await write.audit({ action, tenancy, target: programTarget(program) });
    }),
});

function readAddresses(entries: string[]): string[] {
  const beside = { field: 'addresses' };
  if (entries.length > maxAddresses)
    throw new Refusal('conflict.list_full', { most: maxAddresses }, beside);

  const ranges = entries.map((entry) => {
    const range = parseAddressRange(entry);
    if (!range) throw new Refusal('invalid.bad_address', { entry: entry.slice(0, 100) }, beside);
    return entry.includes('/') ? `${range[0]}/${range[1]}` : range[0].toString();
  });
  return [...new Set(ranges)];
}

/** An empty list lets every address call. */
export const setIpAllowlist = operation({
  input: z.object({
    appid: idField,
    addresses: pastedListField,
    expected: expectedField('addresses'),
  }),
  access: onProgram('program.keys'),
  run: ({ input: { appid, addresses, expected }, tenancy, transact }) =>
    transact(async (write) => {
      const ipAllowlist = readAddresses(addresses);
      const program = await lockProgram(write, appid);
      checkExpected({ addresses: program.ipAllowlist }, expected, { addresses: ipAllowlist });
      await setCallerLimits(write, appid, { ipAllowlist });

      await write.audit({
        action: 'secret.limit_addresses',
        tenancy,
        target: programTarget(program),
        before: { ipAllowlist: program.ipAllowlist },
        after: { ipAllowlist },
      });
      return { ipAllowlist };
    }),
});
