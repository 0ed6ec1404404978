import { updateListing } from '@/server/publishing/listings/update-listing';
import { approveRequest } from '@/server/workflow/review/settle-request';

/** Changes a listing that needs review, and has the change approved. */
export async function changeListing(platform, { appid, developer, reviewer }, changes) {
  const { pendingListing } = await updateListing(platform, developer, { appid, ...changes });
  await approveRequest(platform, reviewer, pendingListing);
}
