import { z } from 'zod';
import { onProgram } from '@/server/access/guards';
import { operation } from '@/server/access/operation';
import { planEdit } from '@/server/db/plan-edit';
import { type Listing, listingInput, listingOf } from '@/server/programs/listing';
import { lockProgram } from '@/server/programs/program-row';
import { storeIcon } from '@/server/programs/store-icon';
import { editFields } from '@/server/refusals/expected';
import { idField } from '@/server/refusals/fields';
import { propose, readProposal } from '@/server/review/proposals';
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
      if (!needsReview) await publishListing(write, appid, after);

      const before = needsReview ? listingOf(program) : after;
      await propose(write, program, {
        type: 'listing',
        id: appid,
        title: program.name,
        before,
        after,
      });

      const waiting = await readProposal<Listing>(write.tx, 'listing', appid);
      return { ...(await lockProgram(write, appid)), pendingListing: waiting.pending ?? undefined };
    });
  },
});
