import { z } from 'zod';
import { planEdit } from '@/server/core/db/plan-edit';
import { editFields } from '@/server/core/errors/expected';
import { idField } from '@/server/core/errors/fields';
import { onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { type Listing, listingInput, listingOf } from '@/server/tenancy/programs/listing';
import { lockProgram } from '@/server/tenancy/programs/program-row';
import { storeIcon } from '@/server/tenancy/programs/store-icon';
import { propose, readProposal } from '@/server/workflow/review/proposals';
import { listingNeedsReview, publishListing } from './listing-review';

/** A change builds on the one that waits for review, if there is one. */
export const updateListing = operation({
  input: z.object({ appid: idField, ...editFields(listingInput.shape) }),
  access: onProgram('program.edit'),
  async run({ platform, input: { appid, ...edit }, transact }) {
    const iconData = await storeIcon(platform, edit.iconData);

    return transact(async (write) => {
      const program = await lockProgram(write, appid);
      const { pending } = await readProposal<Listing>(write.tx, 'listing', appid);

      // In an edit, the stored icon's name stands for its data.
      const { icon, ...words } = listingOf(pending ?? program);
      const latest = { ...words, iconData: icon };
      const { iconData: nextIcon, ...nextWords } = {
        ...latest,
        ...planEdit(latest, { ...edit, iconData })?.after,
      };
      const after = { ...nextWords, icon: nextIcon };

      const needsReview = await listingNeedsReview(write.tx, appid);
      const stored = needsReview ? program : await publishListing(write, program, after);

      const request = await propose(write, program, {
        type: 'listing',
        id: appid,
        title: program.name,
        before: listingOf(stored),
        after,
      });

      return { ...stored, pendingListing: request ? { ...request, ...after } : undefined };
    });
  },
});
